// Random apps, run twice: as written, through Apollo's registry, and compiled, without it.
import fc from "fast-check";
import { print } from "graphql";
import { expect, test } from "vitest";
import { resolveFragments } from "../../compiler/fragments/index.js";
import { fuzzSettings } from "../support/fuzz.js";
import type { Host } from "../support/host-fixtures.js";
import { babelHost } from "../support/babel.js";
import { swcHost } from "../swc/host.js";
import { CREATE, entry, GQL, runApp, scratch, tag } from "./support.js";

const NAMES = ["A", "B", "C", "D", "E"];
const name = fc.constantFrom(...NAMES);
/** Any name may be spread anywhere, which gives diamonds and cycles. Nothing defines the last. */
const spreads = fc.array(fc.constantFrom(...NAMES, "Unknown"), { maxLength: 3 });

/** A fragment of the app, or one that takes its name. */
const hole = fc.oneof(
  name.map((shared) => ({ shared })),
  fc.record({ name, spreads }),
);

const fragment = fc.record({
  spreads,
  /** Only earlier fragments can be interpolated, or their modules would import each other. */
  interpolates: fc.subarray(NAMES),
  isInterpolating: fc.boolean(),
  registeredBy: fc.constantFrom("argument", "barrel", "component", "register", "nothing"),
});

const operation = fc.record({
  spreads,
  locals: fc.uniqueArray(fc.record({ name, spreads }), { maxLength: 2, selector: (local) => local.name }),
  holes: fc.array(hole, { maxLength: 2 }),
  holesFirst: fc.boolean(),
});

const app = fc.record({
  fragments: fc.tuple(...NAMES.map(() => fragment)),
  operations: fc.array(operation, { minLength: 12, maxLength: 12 }),
});

type App = typeof app extends fc.Arbitrary<infer Value> ? Value : never;

const selections = (field: string, names: string[]) =>
  `{ ${field} ${names.map((spread, index) => (index === 1 ? `nested { ...${spread} }` : `...${spread}`)).join(" ")} }`;
const local = (definition: { name: string; spreads: string[] }) =>
  `fragment ${definition.name} on T ${selections("local", definition.spreads)}`;
const imports = (names: string[]) =>
  names.map((other) => `import { ${other} } from "./${other}";\n`).join("");

function filesOf({ fragments, operations }: App): Record<string, string> {
  const files: Record<string, string> = {};
  const by = (way: string) => NAMES.filter((_, index) => fragments[index]!.registeredBy === way);
  fragments.forEach(({ spreads, interpolates, isInterpolating }, index) => {
    const own = NAMES[index]!;
    const holes = isInterpolating ? interpolates.filter((other) => other < own) : [];
    files[`${own}.js`] = `${GQL}${imports(holes)}
      export const ${own} = gql\`fragment ${own} on T ${selections(own.toLowerCase(), spreads)} ${holes.map((other) => `\${${other}}`).join(" ")}\`;`;
  });
  files["barrel.js"] = `export {}; ${by("barrel")
    .map((own) => `export * from "./${own}";`)
    .join("")}`;
  files["card.js"] =
    `${imports(by("component"))} export default function Card() {} Card.fragments = { ${by("component")} };`;
  files["registry.js"] =
    `${CREATE}${imports(by("argument"))} import * as barrel from "./barrel"; import Card from "./card";
    export const registry = createFragmentRegistry(...[${by("argument")}], ...Object.values(barrel), ...Object.values(Card.fragments));`;
  files["register.js"] =
    `${imports(by("register"))} import { registry } from "./registry"; registry.register(${by("register")});`;
  const tags = operations.map(({ spreads, locals, holes, holesFirst }, index) => {
    const own = `query Q${index} ${selections("q", spreads)} ${locals.map(local).join(" ")}`;
    const linked = holes
      .map((item) => `\${${"shared" in item ? item.shared : `gql\`${local(item)}\``}}`)
      .join(" ");
    return `gql\`${holesFirst ? `${linked} ${own}` : `${own} ${linked}`}\``;
  });
  files["operations.js"] =
    `${GQL}${imports(NAMES)} export default [\n${tags.join(",\n")}]; export const fragments = [${NAMES}];`;
  return files;
}

const ENTRIES = ["register.js", "operations.js"];

test.each<Host>([babelHost, swcHost])(
  "$name: every operation prints as registry.transform gives it",
  ({ compile }) => {
    const project = scratch({});
    const warn = console.warn;
    console.warn = () => {};
    let appended = 0;
    const property = fc.property(app, (generated) => {
      const files = filesOf(generated);
      project.write(files);
      const { table } = resolveFragments({ fragments: "regist*.js" }, project.root);
      const original = runApp(files, ENTRIES);
      const compiledFiles = Object.entries(files).map(([file, code]) => [
        file,
        code.includes("gql`") ? compile(file, code, { fragments: table }) : code,
      ]);
      const compiled = runApp(Object.fromEntries(compiledFiles), ENTRIES).exports[1];

      const { default: operations, fragments } = original.exports[1];
      operations.forEach((document: any, index: number) => {
        const expected = original.registry.transform(document);
        if (expected !== document) appended++;
        expect(print(compiled.default[index])).toBe(print(expected));
      });
      expect(compiled.fragments.map(print)).toEqual(fragments.map(print));
    });
    try {
      fc.assert(property, fuzzSettings(25));
    } finally {
      console.warn = warn;
    }
    expect(appended).toBeGreaterThan(50);
  },
);

test("a name with two bodies is left to the registry, which appends it after those that were inlined", () => {
  const main = `${GQL}${CREATE}createFragmentRegistry(${tag("A", "old")}, ${tag("A", "new")}, ${tag("B")});
    export default gql\`{ ...A ...B }\`;`;
  const { table } = resolveFragments({ fragments: "main.js" }, scratch({ "main.js": main }).root);
  const code = babelHost.compile("main.js", main, { fragments: table });
  const { exports, registry } = runApp({ "main.js": code }, ["main.js"]);
  const fragmentsOf = (document: any) => document.definitions.slice(1).map(print);
  expect(fragmentsOf(exports[0].default)).toEqual([entry("B")]);
  expect(fragmentsOf(registry.transform(exports[0].default))).toEqual([entry("B"), entry("A", "new")]);
});
