// Random modules: ways to get `gql`, constants, holes, and places for a tag to stand.
import fc from "fast-check";

const PROVIDERS = [
  'import gql from "graphql-tag";',
  'import { useQuery, gql } from "@apollo/client";',
  'import { "gql" as gql } from "@apollo/client/core";',
  'import * as all from "@apollo/client"; const { gql } = all;',
  'import * as all from "graphql-tag"; const gql = all["default"], other = all.resetCaches;',
  'import first from "graphql-tag"; const second = first; export const gql = second;',
  'const gql = require("graphql-tag");',
  'var { gql, ...rest } = require("@apollo/client");',
  'let { ["gql"]: gql, useQuery } = require("@apollo/client"), more = 1;',
  'const client = require("@apollo/client"), gql = (0, client.gql);',
  'const { gql = 0 } = require("@apollo/client");',
  'import { gql } from "elsewhere"; import "graphql-tag";',
  'import { graphql as gql } from "./api";',
];

const CONSTANTS = `
const text = "a b", number = -1.50, huge = 1e21, sum = 1 + "x" + 2, added = 1 + 2, blank = \` \\n\`;
const nested = \`\${text} c(n: \${number})\`, broken = 'a \\x7b\\u{1F600}\\
  \\u0029';
const Part = gql\`fragment Part on T { p ...Row }\`, alias = Part;
let unknown;`;

const HOLES = [
  ..."text number huge sum added blank nested broken Part alias unknown later -0 (text) text+text".split(" "),
  "unknown ? Part : ''",
  "unknown ? alias : unknown",
  "gql`fragment In on T { i }`",
  "unknown.fragments.row",
];

const TEMPLATES = [
  "query Q { a ...Row } %",
  "% { a % }",
  "%%",
  "{ a(n: %) } # %",
  "fragment Row on T { id ...Cell }",
  "fragment F(%) on T { a }",
  "query % { a }\r\n%\n",
  "{ é😀: % }",
  '{ a(s: "😀\\u00e9\\\\n%") b) }',
  "type T %",
  "{ a \\u{zz} } %",
];

const PLACES = [
  "export default [%];",
  "%;",
  "(%);",
  "use(%, %);",
  "function f(gql) { return %; }",
  "function g(a = %) { const text = 'inner'; return () => %; }",
  "{ const later = %; }",
  "new (class { field = %; static { %; } [%]() {} })();",
  "use({ get a() { return %; },\n// gql-aot-ignore\nb:\n%,\nc: % });",
  "// gql-aot-ignore\nuse(\n%, %);",
  "use(%); /* gql-aot-ignore */",
  "use('// gql-aot-ignore',\n%);",
  "gql: for (;;) { use(%.definitions); break gql; }",
  "switch (0) { case 0: const tag = gql; tag`{ a }`; }",
  "{ const tag = gql; use(tag`{ a }`); }",
  "use(gql(text), gql(`{ ${text} }`), gql(), gql?.('{ a }'), gql(...text));",
  "use(gql('{ a }'), { gql: 1 }.gql);",
  "use({ gql });",
  "[gql] = [];",
  "use(function require() { return require('graphql-tag')`{ a }`; });",
  "use(_gqlAot_Row, _gqlAot2);",
];

/** Puts a pick from `fill` in place of each `%`. */
const filled = (frames: string[], fill: fc.Arbitrary<string>) =>
  fc
    .tuple(fc.constantFrom(...frames), fc.infiniteStream(fill))
    .map(([frame, picks]) => frame.replaceAll("%", () => picks.next().value));

const hole = fc.constantFrom(...HOLES).map((expression) => `\${${expression}}`);
const tag = filled(TEMPLATES, hole).map((template) => `gql\`${template}\``);

const FRAGMENTS = {
  Row: "fragment Row on T { id ...Cell }",
  Cell: "fragment Cell on T { cell @nonreactive ...Row }",
};

export function randomModules(count: number, seed: number) {
  const modules = fc.record({
    code: fc
      .tuple(
        fc.constantFrom(...PROVIDERS),
        fc.uniqueArray(filled(PLACES, tag), {
          minLength: 1,
          maxLength: 2,
          selector: (it) => it.slice(0, 10),
        }),
      )
      .map(([provider, places]) => [provider, CONSTANTS, ...places, "const later = 'z';"].join("\n")),
    options: fc.record(
      { strict: fc.constantFrom(false, false, true), fragments: fc.constant(FRAGMENTS) },
      { requiredKeys: [] },
    ),
  });
  const sources = [{ module: "./api", exports: ["graphql"] }];
  return fc
    .sample(fc.noBias(modules), { numRuns: count, seed })
    .map(({ code, options }) => ({ code, options: { ...options, sources } }));
}
