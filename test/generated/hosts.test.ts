import { describe, expect, test } from "vitest";
import { hosts } from "../support/hosts.js";
import { appWith, bundle, run } from "./app.js";
import { asTemplate, generateDocuments, lookupModule, TEXTS } from "./output.js";

const SHELVES = asTemplate(TEXTS.ShelvesDocument);
const ALL = 'export * from "./gql/graphql";';
const documents = await generateDocuments();
const preset = {
  "src/gql/graphql.ts": documents,
  "src/gql/gql.ts": lookupModule(),
  "src/gql/index.ts": 'export * from "./gql";',
};

const count = (code: string, text: string) => code.split(text).length - 1;

describe.each(hosts)("$name", (host) => {
  /** Gives the compiled bundle, once its exports are found to be those of the app as it is. */
  async function expectSame(files: Record<string, string>, options?: object) {
    const app = appWith(files);
    const [plain, compiled] = [await bundle(app), await bundle(app, host, options)];
    expect(run(compiled)).toStrictEqual(run(plain));
    expect(JSON.stringify(run(compiled))).toBe(JSON.stringify(run(plain)));
    return compiled;
  }

  test.each([
    { name: "as it is", config: {} },
    { name: "with `dedupeFragments`", config: { dedupeFragments: true } },
    { name: "without `optimizeDocumentNode`", config: { optimizeDocumentNode: false } },
    { name: "with `__typename` added", config: { addTypenameToSelectionSets: true } },
  ])("the generator's output $name gives the same documents", async ({ config }) => {
    const code = await expectSame({
      "src/gql/graphql.ts": await generateDocuments(config),
      "src/main.ts": ALL,
    });
    expect(code).not.toMatch(/kind: "Document", definitions/);
  });

  test("each definition is stored once, as tuples", async () => {
    const code = await expectSame({ ...preset, "src/main.ts": ALL });
    expect([count(code, '[3,"Book"'), count(code, '[3,"Shelf"')]).toEqual([1, 1]);
  });

  test("a document that nothing uses is dropped", async () => {
    const code = await expectSame({
      ...preset,
      "src/main.ts": 'export { ShelvesDocument } from "./gql/graphql";',
    });
    expect([code.includes('"Shelves"'), code.includes('"Unused"')]).toEqual([true, false]);
  });

  const FIELD = '{ kind: "Field", name: { kind: "Name", value: "a" } }';
  const FRAGMENT = `{ kind: 'FragmentDefinition', name: { kind: 'Name', value: 'A' },
    typeCondition: { kind: 'NamedType', name: { kind: 'Name', value: 'T' } },
    selectionSet: { kind: 'SelectionSet', selections: [${FIELD}] } }`;

  test.each(
    Object.entries({
      "extras, in their order": `{ __meta__: { hash: "é\\ud800'", n: 1, on: [true, null] }, kind: "Document", definitions: [${FRAGMENT}], z: 0 }`,
      "another's definitions": `{ kind: "Document", definitions: [...A.definitions, ${FRAGMENT}, ...all.A.definitions] } as const`,
      "no definitions": '{ kind: "Document", definitions: [] }',
      "a definition with keys of its own": `{ kind: "Document", definitions: [${FRAGMENT.replace("{", "{ loc: { start: 0 },")}] }`,
      "a definition that is no syntax tree":
        '{ kind: "Document", definitions: [{ kind: "FragmentDefinition", name: null }, {}] }',
      "a part of a schema":
        '{ kind: "Document", definitions: [{ kind: "ScalarTypeDefinition", name: { kind: "Name", value: "A" } }] }',
    }),
  )("a literal with %s is compiled", async (_, literal) => {
    const module = `export const A = { kind: "Document", definitions: [${FRAGMENT}] };\nconst all = { A };\nexport const B = ${literal};`;
    const code = await expectSame({ "src/gql/graphql.ts": module, "src/main.ts": ALL });
    expect(code).not.toMatch(/kind: "Document", definitions/);
  });

  test.each([
    `{ kind: "Document", definitions: [${FRAGMENT.replace("'A'", "String(1)")}] }`,
    `{ kind: "Document", definitions: [${FRAGMENT}].concat([]) }`,
    `{ kind: "Document", definitions: [...[${FRAGMENT}]] }`,
    `{ kind: "Document", definitions: [${FRAGMENT}], loc: undefined }`,
    `{ kind: "Document", definitions: [${FRAGMENT}], ["a"]: 1 }`,
    `{ kind: "Document", definitions: [${FRAGMENT}], __proto__: null }`,
    '{ kind: "Document" }',
  ])("a literal that is not plain data stays: %#", async (literal) => {
    const code = await expectSame({
      "src/gql/graphql.ts": `export const B = ${literal};`,
      "src/main.ts": ALL,
    });
    expect(code).not.toContain("generatedDocument");
  });

  test("a file that the option does not name stays", async () => {
    const code = await expectSame({
      ...preset,
      "src/own.ts": documents,
      "src/main.ts": 'export * from "./own";',
    });
    expect(code).not.toContain("generatedDocument");
  });

  test("CommonJS output requires the runtime", async () => {
    const module = `"use strict";\nexports.A = { kind: "Document", definitions: [${FRAGMENT}] };`;
    const code = await expectSame({
      "src/gql/graphql.cjs": module,
      "src/main.ts": 'export { A } from "./gql/graphql.cjs";',
    });
    expect(code).toContain('[3,"A"');
  });

  const barrels = {
    "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
    "src/api.ts": `import { graphql } from "./gql/index.js"; export * from "./other"; export * as all from "./gql";
      export { graphql as query } from "./gql"; export const gql = graphql; export default graphql;`,
    "src/other.ts": 'export * from "./api"; export const graphql = (text: string) => text.length;',
  };

  test.each(
    Object.entries({
      "its own name": `import { graphql } from "./gql"; const found = graphql(/* GraphQL */ ${SHELVES});`,
      "a string": `import { graphql } from "./gql/gql"; const found = graphql(${JSON.stringify(TEXTS.ShelvesDocument)});`,
      "a tagged template": `import { graphql } from "./gql"; const found = (graphql as any)${SHELVES};`,
      "a text of several lines with a type": `import { graphql } from "./gql"; const found = graphql(${SHELVES} as const);`,
      "an alias of tsconfig": `import { graphql as g } from "@/gql"; const found = g(${SHELVES});`,
      "a namespace": `import * as api from "./gql"; const found = api.graphql(${SHELVES});`,
      "`require`": `const { graphql } = require("./gql"); const found = graphql(${SHELVES});`,
      "a barrel that renames it": `import { query } from "./api"; const found = query(${SHELVES});`,
      "a barrel's constant": `import { gql } from "./other"; const found = gql(${SHELVES});`,
      "a barrel's default": `import g from "./api"; const found = g(${SHELVES});`,
      "a barrel's namespace": `import { all } from "./api"; const found = all.graphql(${SHELVES});`,
    }),
  )("a call by %s loses its text, and gives the generated object", async (_, call) => {
    const main = `import { ShelvesDocument } from "./gql/graphql"; ${call}\nexport const isSame = found === ShelvesDocument;`;
    const code = await expectSame({ ...preset, ...barrels, "src/main.ts": main });
    expect([run(code).isSame, /query Shelves|fragment Book/.test(code)]).toEqual([true, false]);
  });

  test.each(
    Object.entries({
      "a text that the generator has not seen":
        'import { graphql } from "./gql"; export const found = graphql(`query New { a }`);',
      "a file that is not compiled": 'export { found } from "./uncompiled";',
      "a text in a variable": `import { graphql } from "./gql"; const text = ${SHELVES}; export const found = graphql(text);`,
      "another function of that name": `import { graphql } from "./api"; export const found = graphql(${SHELVES});`,
      "a parameter of that name": `import { graphql } from "./gql"; export const found = [graphql, String].map((graphql: any) => graphql(${SHELVES}));`,
    }),
  )("a call with %s gives what it did", async (_, main) => {
    const uncompiled = `import { graphql } from "./gql"; export const found = graphql(${SHELVES});`;
    await expectSame({ ...preset, ...barrels, "src/uncompiled.ts": uncompiled, "src/main.ts": main });
  });

  const CALLER = `import { graphql } from "./gql"; export const found = graphql(${SHELVES});`;

  test("a function that does more with its argument keeps its texts", async () => {
    const lookup = lookupModule()
      .replace("?? {}", "?? source")
      .replace(/^"#.*\n/gm, "");
    expect(run(await expectSame({ ...preset, "src/gql/gql.ts": lookup, "src/main.ts": CALLER })).found).toBe(
      TEXTS.ShelvesDocument,
    );
  });

  test("so does one that the option does not name", async () => {
    expect(
      await expectSame({ ...preset, "src/main.ts": CALLER }, { generated: "src/gql/graphql.ts" }),
    ).toContain("query Shelves");
  });

  test("a caller's output is the same before and after the generator has seen its text", async () => {
    const app = appWith({ ...preset, "src/gql/gql.ts": lookupModule("graphql", {}), "src/main.ts": CALLER });
    const compile = () => host.compile(app.path("src/main.ts"), CALLER, { generated: ["src/gql/*.ts"] });
    const before = await compile();
    app.write(preset);
    expect([await compile(), before.includes("Shelves")]).toEqual([before, false]);
  });

  test("the option wins over `sources`", async () => {
    const options = { generated: "src/gql", sources: [{ module: "./gql", exports: ["graphql"] }] };
    await expectSame({ ...preset, "src/main.ts": CALLER }, options);
  });

  test("a path that matches nothing is an error", async () => {
    const app = appWith({ ...preset, "src/main.ts": CALLER });
    await expect(async () =>
      host.compile(app.path("src/main.ts"), CALLER, { generated: "src/graphql" }),
    ).rejects.toThrow(/"generated".*"src\/graphql" matches no script.*run the generator/);
  });
});
