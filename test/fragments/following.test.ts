import { print } from "graphql";
import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { resolveFragments } from "../../compiler/fragments/index.js";
import { CREATE, entry, type Files, GQL, runApp, scratch, tag, textsOf } from "./support.js";

const [A, B, C] = [tag("A"), tag("B"), tag("C")];
const PARTS = { "parts.js": `${GQL}export const A = ${A}, B = ${B}; export default ${C};` };
const REGISTRY = { "registry.js": `${CREATE}export const registry = createFragmentRegistry();` };
const USE = `${GQL}import { registry } from "./registry";\n`;

const tableOf = (files: Files, globs = ["main.*"]) =>
  textsOf(resolveFragments({ fragments: globs }, scratch(files).root).table);
const namesOf = (files: Files, globs?: string[]) => Object.keys(tableOf(files, globs)).join("");

/** `main.js` or `main.ts`, the names it registers, and its other files. */
const RUNNABLE: Record<string, [main: string, names: string, others?: Record<string, string>]> = {
  "inline tags": [`createFragmentRegistry(${A}, ${B})`, "AB"],
  "constants, but not their neighbours": [`const a = ${A}, b = ${B}; createFragmentRegistry(a)`, "A"],
  "the call form": ['createFragmentRegistry(gql("fragment A on T { id }"))', "A"],
  "a renamed factory": [
    `import { createFragmentRegistry as make } from "@apollo/client/cache"; make(${A})`,
    "A",
  ],
  "a namespace's factory": [
    `import * as cache from "@apollo/client/cache"; cache.createFragmentRegistry(${A})`,
    "A",
  ],
  "named and default imports": [
    'import C, { A as X } from "./parts"; createFragmentRegistry(X, C)',
    "AC",
    PARTS,
  ],
  "a namespace's member": [
    'import * as ns from "./parts"; createFragmentRegistry(ns.B, ns["default"])',
    "BC",
    PARTS,
  ],
  "a namespace's values": [
    'import * as ns from "./parts"; createFragmentRegistry(...Object.values(ns))',
    "ABC",
    PARTS,
  ],
  "barrels, which pass on no default": [
    'import * as ns from "./barrel"; createFragmentRegistry(...Object.values(ns))',
    "AB",
    {
      ...PARTS,
      "barrel/index.js": 'export * from "./inner";',
      "barrel/inner.js": 'export * from "../parts";',
    },
  ],
  "barrels in a cycle": [
    'import { B } from "./one"; createFragmentRegistry(B)',
    "B",
    {
      ...PARTS,
      "one.js": 'export * from "./two";',
      "two.js": 'export * from "./one"; export * from "./parts";',
    },
  ],
  "a barrel's own export before its star's": [
    'import { A } from "./barrel"; createFragmentRegistry(A)',
    "B",
    { ...PARTS, "barrel.js": 'export * from "./parts"; export { B as A } from "./parts";' },
  ],
  "re-exports": [
    'import { X, all, "a b" as Y } from "./barrel"; createFragmentRegistry(X, all.A, Y)',
    "ABC",
    {
      ...PARTS,
      "barrel.js": 'export { default as X, B as "a b" } from "./parts"; export * as all from "./parts";',
    },
  ],
  "a function's fragments": [
    'import Card from "./card"; createFragmentRegistry(Card.fragments.a)',
    "A",
    { "card.js": `${GQL}export default function Card() {}\nCard.fragments = { a: ${A}, b: ${B} };` },
  ],
  "a wrapped component's fragments": [
    'import { Card } from "./card"; createFragmentRegistry(...Object.values(Card.fragments))',
    "AB",
    {
      "card.js": `${GQL}export const Card = Object(() => <p />); Card.fragments = { a: ${A} }; Card.fragments.b = ${B};`,
    },
  ],
  "a class's fragments, inherited too": [
    `class Base { static fragments = { a: ${A} }; other = ${B} } class Card extends Base {} createFragmentRegistry(Card.fragments.a)`,
    "A",
  ],
  "Object.assign": [
    `const One = Object.assign(() => {}, { f: ${A} }); function Two() {} Object.assign(Two, { f: ${B} }); createFragmentRegistry(One.f, Two.f)`,
    "AB",
  ],
  "the last of an object's entries": [
    `const base = { a: ${A}, b: ${tag("B", "old")} }; createFragmentRegistry(...Object.values({ a: ${C}, ...base, b: ${B} }))`,
    "AB",
  ],
  destructuring: [
    'import * as ns from "./parts"; const { A, B: b } = ns; createFragmentRegistry(A, b)',
    "AB",
    PARTS,
  ],
  "arrays in arrays": [
    `const inner = Object.freeze([${A}]); const all = [...inner, ${B}]; createFragmentRegistry(...all)`,
    "AB",
  ],
  "push, concat and flat": [
    `const all = []; all.push(${A}); createFragmentRegistry(...all.concat([[${B}]].flat(), ${C}).filter(Boolean))`,
    "ABC",
  ],
  "a tag made only of holes": [
    'import { A, B } from "./parts"; createFragmentRegistry(gql`${A} ${B}`)',
    "AB",
    PARTS,
  ],
  "an operation's fragments": [`const a = ${A}; createFragmentRegistry(gql\`query { ...A } \${a}\`)`, "A"],
  "strings of other files": [
    'import { fields, text } from "./text"; createFragmentRegistry(gql`fragment A on T { ${fields} } ${text}`)',
    "AB",
    { "text.js": 'export const fields = "id name"; export const text = `fragment B on T { ${fields} }`;' },
  ],
  "register, chained": [
    `import { registry } from "./registry"; registry.register(${A})?.register(${B})`,
    "AB",
    REGISTRY,
  ],
  "loops and callbacks": [
    `const r = createFragmentRegistry(); for (const f of [${A}]) r.register(f); [${B}].forEach((f) => r.register(f))`,
    "AB",
  ],
  "the innermost binding": [`const f = ${A}; { const f = ${B}; createFragmentRegistry(f) }`, "B"],
  CommonJS: [
    'const { a } = require("./one"); import two from "./two"; createFragmentRegistry(a, two, require("./three").c)',
    "ABC",
    {
      "one.js": `const gql = require("graphql-tag"); exports.a = ${A};`,
      "two.js": `const gql = require("graphql-tag"); module.exports = ${B};`,
      "three.js": `const gql = require("graphql-tag"); module.exports = { c: ${C} };`,
    },
  ],
  "type syntax": [
    'import { a, type T } from "./typed"; createFragmentRegistry(a)',
    "A",
    { "typed.ts": `${GQL}export type T = 1; export const a = <any>(${A} satisfies object as unknown)!;` },
  ],
  "a namespace's values, but not its types": [
    'import * as ns from "./typed"; createFragmentRegistry(...Object.values(ns))',
    "B",
    {
      ...PARTS,
      "typed.ts": `export type { A } from "./parts"; export { type default as C, B } from "./parts";
        export type * from "./parts"; export declare const D: object; export interface E {}`,
    },
  ],
  "a registry outside the globs": [
    `import { registry } from "./registry"; registry.register(${A})`,
    "AB",
    { "registry.js": `${GQL}${CREATE}export const registry = createFragmentRegistry(${B});` },
  ],
  "one body, spelled twice": [`createFragmentRegistry(${A}, ${tag("A", "# why\n id,")})`, "A"],
};

describe("the table is what Apollo's registry holds after the app has run", () => {
  test.each(Object.entries(RUNNABLE))("%s", (_, [main, names, others]) => {
    const name = main.includes("type T") ? "main.ts" : "main.js";
    const files = { ...others, [name]: GQL + CREATE + main };
    const held = Object.entries<any>(runApp(files, [name]).registry.registry);
    const table = tableOf(files);
    expect(table).toEqual(Object.fromEntries(held.map(([key, node]) => [key, print(node)])));
    expect(Object.keys(table).join("")).toBe(names);
  });
});

describe("it follows imports into", () => {
  const main = (specifier: string) => ({
    "main.ts": `${CREATE}import { A } from "${specifier}"; createFragmentRegistry(A);`,
  });

  test("GraphQL files, with what they #import", () => {
    const files = {
      "main.js": `${CREATE}import a from "./a.graphql"; import { D } from "./d.gql"; createFragmentRegistry(a, D);`,
      "a.graphql": '#import "./deep/b.graphql"\nfragment A on T { s(x: """\n#import "./e.graphql"\n""") }',
      "deep/b.graphql": "# import C from '../c.graphql'\n#import \"../a.graphql\"\nfragment B on T { id }",
      "c.graphql": "fragment C on T { id }",
      "d.gql": "fragment D on T { id }",
      "e.graphql": "fragment E on T { id }",
    };
    expect(namesOf(files)).toBe("ABCD");
    expect(namesOf(files, ["{a,e}.graphql"])).toBe("ABCE");
  });

  test("Vue and Svelte components", () => {
    const files = {
      ...REGISTRY,
      "One.vue": `<template><template v-if="a > b" /><script>not code</script></template>
        <!-- <script>registry.register(${tag("X")})</script> -->
        <script lang="ts">${USE}export default { fragments: { a: ${A} } }</script>
        <script setup lang="ts" generic="T extends Array<string>">(registry as any).register(${B})</script>`,
      "Two.svelte": `<script module>${USE}import One from "./One.vue"; registry.register(One.fragments.a, ${C})</script><p>{x}</p>`,
    };
    expect(namesOf(files, ["*.svelte"])).toBe("ABC");
  });

  test("tsconfig paths, through extends", () => {
    const configs = {
      "tsconfig.json": '{ /* comment */ "extends": "./config/base.json", }',
      "config/base.json": '{ "compilerOptions": { "paths": { "@/*": ["../lib/*"] } } }',
    };
    expect(namesOf({ ...main("@/parts"), ...configs, "lib/parts.tsx": PARTS["parts.js"] })).toBe("A");
  });

  test("the paths of a referenced tsconfig, as in Vite's templates", () => {
    const configs = {
      "tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
      "tsconfig.app.json": '{ "compilerOptions": { "paths": { "@/*": ["./lib/*"] } } }',
    };
    expect(namesOf({ ...main("@/parts"), ...configs, "lib/parts.ts": PARTS["parts.js"] })).toBe("A");
  });

  test("jsconfig's baseUrl", () => {
    const files = {
      "main.js": main("parts")["main.ts"],
      "jsconfig.json": '{ "compilerOptions": { "baseUrl": "lib" } }',
    };
    expect(namesOf({ ...files, "lib/parts.js": PARTS["parts.js"] })).toBe("A");
  });

  test("TypeScript files that are imported as .js", () => {
    expect(namesOf({ ...main("./parts.js"), "parts.ts": PARTS["parts.js"] })).toBe("A");
  });

  test("package.json's imports", () => {
    expect(
      namesOf({ ...main("#parts"), ...PARTS, "package.json": '{ "imports": { "#parts": "./parts.js" } }' }),
    ).toBe("A");
  });

  test("workspace packages", () => {
    const project = scratch({
      ...main("shared/fragments"),
      "packages/shared/package.json":
        '{ "name": "shared", "exports": { "./fragments": { "import": "./src/parts.ts" } } }',
      "packages/shared/src/parts.ts": PARTS["parts.js"],
    });
    symlinkSync(project.path("packages/shared"), project.path("node_modules/shared"), "junction");
    const { table, files } = resolveFragments({ fragments: "main.ts" }, project.root);
    expect(textsOf(table)).toEqual({ A: entry("A") });
    expect(files).toEqual(
      expect.arrayContaining(
        ["package.json", "src/parts.ts"].map((file) => project.path(`packages/shared/${file}`)),
      ),
    );
  });

  test('a tag of one of the "sources"', () => {
    const { root } = scratch({
      "main.js": `${CREATE}import { gql } from "~/api"; createFragmentRegistry(${A});`,
    });
    expect(resolveFragments({ fragments: "main.js" }, root).table).toEqual({});
    expect(resolveFragments({ fragments: "main.js", sources: ["~/api"] }, root).table).toEqual({
      A: entry("A"),
    });
  });
});

describe("A is left to the run-time registry, and B is not, if A is", () => {
  const OTHER = tag("A", "other");
  test.each<[string, string, Files?]>([
    ["registered with two bodies", `registry.register(${OTHER})`],
    ["given another body under a condition", `const f = flag ? ${A} : ${OTHER}; registry.register(f)`],
    ["given another body in a function", `export const later = () => registry.register(${OTHER})`],
    ["also text that is made at run time", "registry.register(gql`fragment A on T { ${fields()} }`)"],
    ["given to something that may be a registry", `getCache().fragments.register(${OTHER})`],
    [
      "defined otherwise, and some variable is reassigned",
      `let f = ${A}; f = ${OTHER}; registry.register(f)`,
    ],
    [
      "defined otherwise, and some call's result is registered",
      `const make = () => ${OTHER}; registry.register(make())`,
    ],
    ["defined otherwise, and register is applied", `registry.register.apply(registry, [${OTHER}])`],
    ["overwritten in an object", `const o = { f: ${A} }; o.f = ${OTHER}; registry.register(o.f)`],
    [
      "defined in a file that cannot be parsed",
      "",
      { "main.flow.js": `${USE}opaque type X = 1; registry.register(${OTHER})` },
    ],
    [
      "different on another platform",
      'import f from "./f"; registry.register(f)',
      { "f.js": `${GQL}export default ${A}`, "f.native.js": `${GQL}export default ${OTHER}` },
    ],
  ])("%s", (_, code, others) => {
    expect(
      namesOf({ ...REGISTRY, ...others, "main.js": `${USE}registry.register(${A}, ${B});\n${code}` }),
    ).toBe("B");
  });
});

test("a body that is not registered is no rival, while every registration can be followed", () => {
  const main = `${USE}const local = ${tag("A", "other")}; registry.register(${A}); form.register("name"); form.register(field);`;
  expect(tableOf({ ...REGISTRY, "main.js": main })).toEqual({ A: entry("A") });
});

test("other things' register methods register nothing", () => {
  expect(
    namesOf({
      "main.js": `${GQL}function createFragmentRegistry() {} createFragmentRegistry(${A}); plugins.register(${B});`,
    }),
  ).toBe("");
});

test("__proto__ and constructor are ordinary names", () => {
  const main = `${GQL}${CREATE}const o = { constructor: ${tag("constructor")} }; createFragmentRegistry(${tag("__proto__")}, o.constructor, o.toString);`;
  expect(Object.entries(tableOf({ "main.js": main }))).toEqual(
    ["__proto__", "constructor"].map((name) => [name, entry(name)]),
  );
});

test("long chains, doubling constants and self-reference neither hang nor overflow", () => {
  const lines = (count: number, line: (index: number) => string) =>
    Array.from({ length: count }, (_, index) => line(index + 1)).join("\n");
  const main = `${GQL}${CREATE}
    const t0 = ${A}; ${lines(3000, (n) => `const t${n} = gql\`\${t${n - 1}} \${t${n - 1}}\`;`)}
    const l0 = [${B}]; ${lines(20, (n) => `const l${n} = [...l${n - 1}, ...l${n - 1}];`)}
    const v0 = ${C}; ${lines(5000, (n) => `const v${n} = v${n - 1};`)}
    const self = { ...self, list: [...self.list] };
    createFragmentRegistry(t3000, ...l20, v5000, ...self.list, self.x, ...Object.values(self));`;
  expect(namesOf({ "main.js": main })).toBe("AB");
});
