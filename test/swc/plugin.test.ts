import { readFileSync } from "node:fs";
import { type Options as SwcConfig, parseSync, transformSync } from "@swc/core";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { print } from "graphql";
import { describe, expect, test } from "vitest";
import { evaluate } from "../support/hosts.js";
import { swcConfig, swcHost } from "./host.js";

const IMPORT = 'import { gql } from "@apollo/client";\n';

function compile(file: string, code: string, change: (config: any) => void, options: unknown = {}) {
  const config: SwcConfig = swcConfig(file, options);
  change(config);
  return transformSync(code, config);
}

const withRawOptions = (code: string, options: unknown) =>
  transformSync(code, swcConfig("a.js", options)).code;

describe.for([false, true])("all of the language, with runPluginFirst: %s", (runPluginFirst) => {
  const language = readFileSync(new URL("language.txt", import.meta.url), "utf8");
  const spell = (header: string, tag: string) =>
    language.replace("import type", `${header}import type`).replaceAll("TAG", tag);
  const through = (code: string, experimental: object) =>
    transformSync(code, swcConfig("a.tsx", {}, { runPluginFirst, ...experimental })).code;
  const withoutMarks = (code: string) => code.replaceAll("/*#__PURE__*/ ", "");

  test("changes nothing but the tags", () => {
    const runtime = 'import { compiled as _gqlAot } from "gql-aot/runtime";\n';
    const expected = through(spell(runtime, `_gqlAot(2, '[[0,0,["a"]]]', '[11,["",""]]')`), { plugins: [] });
    expect(withoutMarks(through(spell(IMPORT, "gql`query { a }`"), {}))).toBe(withoutMarks(expected));
  });

  test.for(["", IMPORT])("changes nothing in a file without tags", (header) => {
    const code = spell(header, "other`{ a }`");
    expect(through(code, {})).toBe(through(code, { plugins: [] }));
  });
});

describe("CommonJS output", () => {
  const body = `
    const Part = gql\`fragment Part on T { a(s: "é😀 '</script>") }\`;
    const make = (require: unknown, hole: unknown) => gql\`query Q { ...Part ...Row } \${hole}\`;
    export const out = make(0, Part);`;
  const fragments = { Row: "fragment Row on T { id }" };
  const headers = [
    'import gql from "graphql-tag";',
    'import * as all from "graphql-tag"; const { gql } = all;',
    'import gql = require("graphql-tag");',
    'const { gql } = require("graphql-tag");',
  ];
  const targets = [{ target: "esnext" }, { target: "es5" }, { minify: { compress: true, mangle: true } }];

  test.for(headers.flatMap((header) => targets.map((jsc) => ({ header, jsc }))))(
    "$header, $jsc",
    ({ header, jsc }) => {
      for (const strict of [true, false]) {
        const toCommonJs = (config: any) => {
          Object.assign(config, { module: { type: "commonjs" }, minify: "minify" in jsc });
          Object.assign(config.jsc, jsc, { transform: {} });
        };
        const { code } = compile("a.ts", header + body, toCommonJs, { strict, fragments });
        expect(code.includes("graphql-tag")).toBe(!strict);
        expect(code).not.toContain("query Q");
        expect(print(evaluate(code).out).replace(/\s+/g, " ")).toBe(
          `query Q { ...Part ...Row } fragment Part on T { a(s: "é😀 '</script>") } fragment Row on T { id }`,
        );
      }
    },
  );
});

test("SWC's minifier drops an unused document, with its registered fragments", () => {
  const code = `${IMPORT}const unused = gql\`query Unused { ...Row }\`; export const used = gql\`query Used { a }\`;`;
  const minify = (config: any) => (config.jsc.minify = { compress: true });
  const output = compile("a.js", code, minify, { fragments: { Row: "fragment Row on T { id }" } }).code;
  expect(output).toContain("Used");
  expect(output).not.toMatch(/Unused|Row/);
});

test.for(["", 'import "./first";\n'])("a JSX pragma on the removed import still applies", (before) => {
  const code = `${before}/** @jsxImportSource preact */\n${IMPORT}export default <a b={gql\`query { a }\`} />;`;
  const automatic = (config: any) => (config.jsc.transform.react = { runtime: "automatic" });
  expect(compile("a.jsx", code, automatic).code).toContain("preact/jsx-runtime");
});

test("a comment before a returned tag does not end the statement", () => {
  const code =
    'const gql = require("graphql-tag");\nexports.make = () => { return ( // why\ngql`query { a }`); };';
  expect(evaluate(swcHost.compile("a.cjs", code, {})).make().kind).toBe("Document");
});

test("the source map leads from a document to its tag", () => {
  const { code, map } = compile(
    "a.js",
    `${IMPORT}\n\nuse(  gql\`query { a }\`);`,
    (it) => (it.sourceMaps = true),
  );
  const lines = code.slice(0, code.indexOf("'[[")).split("\n");
  const generated = { line: lines.length, column: lines.at(-1)!.length };
  expect(originalPositionFor(new TraceMap(map!), generated)).toMatchObject({ line: 4, column: 6 });
});

test("an error comes with SWC's own code frame, also after a byte-order mark", () => {
  expect(() => swcHost.compile("a.js", `\uFEFF${IMPORT}gql\`{ a(b) }\`;`, {})).toThrow(
    /a\.js:2:10: gql-aot: Syntax Error[^]*\n 2 \| gql`\{ a\(b\) \}`;\n {3}: {10}\^\n/,
  );
});

test("compiles a tree that comes without its text", () => {
  const tree = parseSync(`${IMPORT}export default gql\`query { a }\`;`);
  expect(transformSync(tree, swcConfig("a.js", {})).code).toContain(`[[0,0,["a"]]]`);
});

test.for([
  [null, "The options must be an object"],
  [{ stirct: true }, 'Unknown option "stirct". Did you mean "strict"?'],
  [{ strict: 1 }, 'The option "strict" must be true or false.'],
  [{ sources: [{ module: "a" }] }, 'The option "sources" must be'],
  [{ fragments: "src/**" }, "use swcPlugin"],
  [{ fragments: { Row: "{" } }, 'must give "Row" the text of that one fragment'],
] as const)("reports the options %j of a .swcrc", ([options, message]) => {
  expect(() => withRawOptions(`${IMPORT}use(gql\`{ ...Row }\`);`, options)).toThrow(message);
});

describe.for(
  Object.entries({
    sums: (depth: number) => `x = ${"a + ".repeat(depth)}a;`,
    calls: (depth: number) => `a${".b()".repeat(depth / 2)};`,
    "else if": (depth: number) => `if (a) {}${" else if (a) {}".repeat(depth / 2)}`,
    conditions: (depth: number) => `x = ${"a ? b : ".repeat(depth)}c;`,
    arrows: (depth: number) => `x = ${"() => ".repeat(depth)}c;`,
  }),
)("long chains of %s", ([, chain]) => {
  const code = (depth: number) =>
    `${IMPORT}use(gql\`query { a }\`); const y = ${chain(depth).replace("if", "0; if")}`;

  test("compile up to the limit", () => {
    expect(withRawOptions(code(1480), {})).toContain("_gqlAot(");
  });

  test("are left to run time past it, or fail under strict", () => {
    expect(withRawOptions(code(1600), {})).toContain("gql`query { a }`");
    expect(() => withRawOptions(code(1600), { strict: true })).toThrow("nests too deeply");
  });
});

test("constants that chain or double without end overflow nothing", () => {
  const chain = (first: string, next: (previous: string) => string, length: number) =>
    Array.from({ length }, (_, index) => {
      const value = index ? next(`c${index - 1}`) : first;
      return `const c${index} = ${value}; gql\`{ a \${c${index}} }\`;`;
    }).join("\n");
  for (const code of [
    chain('"b"', (it) => `\`\${${it}}\``, 1000),
    chain('""', (it) => `${it} + ${it}`, 200),
  ]) {
    expect(withRawOptions(IMPORT + code, { strict: true })).not.toContain("gql");
  }
});
