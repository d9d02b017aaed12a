import { expect, test } from "vitest";
import { checkOptions, mentionsSource } from "../../compiler/options.js";
import { babelHost } from "../support/babel.js";

test.for<[unknown, string]>([
  [{ strcit: true }, 'Unknown option "strcit". Did you mean "strict"?'],
  [{ fragment: [] }, 'Did you mean "fragments"?'],
  [{ importSources: [] }, 'Did you mean "sources"?'],
  [{ engine: "wasm" }, 'Unknown option "engine".'],
  [{ strict: "yes" }, '"strict" must be true or false'],
  [{ sources: "./api" }, '"sources" must be a list'],
  [{ sources: [{ module: "./api", export: "gql" }] }, '"sources" must be a list'],
  [{ fragments: [1] }, '"fragments" must be a list of globs'],
  [{ fragments: null }, '"fragments" must be a list of globs'],
  [[], "The options must be an object"],
])("%j is refused", ([options, message]) => {
  expect(() => checkOptions(options)).toThrow(message);
});

test("a table entry must be the fragment it names", () => {
  const code = 'import gql from "graphql-tag"; export default gql`{ ...A }`;';
  for (const A of ["fragment B on T { b }", "fragment A on T {", "{ a }", "fragment A on T { a } { b }"]) {
    expect(() => babelHost.compile("a.js", code, { fragments: { A } })).toThrow(
      'must give "A" the text of that one',
    );
  }
});

test.for<[string, boolean]>([
  ['import { gql } from "@apollo/client"', true],
  ['import tag from "graphql-tag"', true],
  ['require("@apollo/client").gql`{ a }`', true],
  ['require("@apollo/client")["gql"]', true],
  ['import { useQuery } from "@apollo/client"', false],
  [
    'import { useQuery } from "@apollo/client"; import Q from "./cart.gql.js"; import R from "./r.gql"',
    false,
  ],
  ['import { gql } from "urql"', false],
])("%s may hold a tag: %s", ([code, expected]) => {
  expect(mentionsSource(code, checkOptions())).toBe(expected);
});
