import gql, { disableFragmentWarnings } from "graphql-tag";
import { describe, expect, test } from "vitest";
import { withSkipMask } from "../../../runtime/apollo/cache/index.js";
import { compiledGql } from "../../support/compile.js";
import { versions } from "../apollo.js";
import { documents } from "./documents.js";
import { compare } from "./play.js";

disableFragmentWarnings();
export const parsedDocuments = documents(gql);
const kinds = [
  { kind: "parsed", docs: parsedDocuments },
  { kind: "compiled", docs: documents(compiledGql) },
];

/** `CACHE_HISTORIES` and `CACHE_SEED` override the size and the seed. */
export function testExactness(histories: number, seed: number) {
  const numRuns = Number(process.env.CACHE_HISTORIES ?? histories);
  let nextSeed = Number(process.env.CACHE_SEED ?? seed);
  describe.each(versions)("$name", (version) => {
    test.each(kinds)(
      `${numRuns} histories of $kind documents look the same on both caches`,
      { timeout: 60_000 + numRuns * 1000 },
      async ({ docs }) => {
        const Cache = withSkipMask(version.core.InMemoryCache);
        const outcome = await compare({ version, docs, Cache }, { numRuns, seed: nextSeed++ });
        const report = `seed ${outcome.seed}: ${JSON.stringify(outcome.counterexample)}\n${outcome.errorInstance}`;
        expect(outcome.failed, report).toBe(false);
      },
    );
  });
}
