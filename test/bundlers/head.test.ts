// Parsing only the head of a module must never change what is emitted.
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { parseHead } from "../../bundlers/head.js";
import { transform } from "../../bundlers/transform.js";
import { checkOptions, type Options } from "../../compiler/options.js";
import { parseModule } from "../../compiler/parse-module.js";
import { fuzzSettings } from "../support/fuzz.js";
import { fixtures } from "../support/fixtures.js";

vi.mock(import("../../bundlers/head.js"), { spy: true });

const COMPONENT = `\nexport function Padding() { return "${"-".repeat(4000)}"; }\n`;

function outcome(file: string, code: string, options: Options) {
  try {
    return transform(file, code, { ...checkOptions(options), warn() {} })?.code;
  } catch (error) {
    return String(error);
  }
}

/** Returns whether the head was enough. */
function expectSameAsWhole(file: string, code: string, options: Options = {}): boolean {
  const spy = vi.mocked(parseHead).mockReset();
  const actual = outcome(file, code, options);
  const wasEnough = !!spy.mock.results[0]?.value;
  spy.mockReturnValue(undefined);
  expect(actual, code).toBe(outcome(file, code, options));
  spy.mockReset();
  return wasEnough;
}

test("each fixture compiles the same above a component", () => {
  const shortened = fixtures.filter(({ entry, files, options }) =>
    expectSameAsWhole(entry, files[entry] + COMPONENT, options),
  );
  expect(shortened.length).toBeGreaterThan(fixtures.length / 2);
});

const TAGS = [
  "export const A = gql`fragment A on T { a }`",
  "export const B = () => gql`{ ...A } ${A}`",
  "export const C = () => gql`{ a ${FIELD} }`",
  "export const D = () => gql`{ ...F } ${TEXT}`",
  "export const E = () => { const own = FIELD; return gql(`{ ${own} }`) }",
  "export const F = () => later.gql`{ f }`",
  "export const G = gql`\ntype G { g: ID }\n`",
  "var tag = gql",
  "const _gqlAot = 1",
];
const OTHERS = [
  'const FIELD = "field"',
  'const TEXT = ""',
  'const \\u0046IELD = "escaped"',
  "export const H = tag`{ h }`",
  "export const I = t\\u0061g`{ i }`",
  "export const J = api`{ j }`",
  "function reassign() { tag = String.raw }",
  "export { tag }",
  'import * as later from "@apollo/client"',
  'import api from "api"',
  "/*\nconst inComment = 1 */",
  "function outer() {\nconst inFunction = A }",
  "type Props = { a: typeof A }",
  "export default [A, B]",
];

test("so do modules whose parts depend on each other", () => {
  let shortened = 0;
  const statements = (pool: string[]) => fc.shuffledSubarray(pool, { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(statements(TAGS), statements(OTHERS), fc.boolean(), (tags, others, strict) => {
      const code = ['import { gql } from "@apollo/client"', ...tags, ...others, COMPONENT].join("\n");
      fc.pre(!parseModule(code, "ts").failure);
      shortened += Number(expectSameAsWhole("a.ts", code, { strict, sources: ["api"] }));
    }),
    fuzzSettings(500),
  );
  expect(shortened).toBeGreaterThan(100);
});
