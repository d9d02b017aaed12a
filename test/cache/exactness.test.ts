import { describe, test } from "vitest";
import { fuzzSettings } from "../support/fuzz.js";
import { versions } from "./apollo.js";
import { documentKinds, expectSameAsApollo, expectSameStoreAsApollo } from "./model/suite.js";
import { productionBuild } from "./bundled.js";

const { numRuns, seed } = fuzzSettings(15);
let played = 0;

describe.each([...versions, productionBuild()])("$name", (version) => {
  test.each(documentKinds)(
    `${numRuns} histories of $kind documents look the same on both caches`,
    ({ docs }) => expectSameAsApollo({ version, docs }, { numRuns, seed: seed + played++ }),
  );

  test(`${numRuns * 6} histories of generated queries, policies and faulty responses do too`, () =>
    expectSameStoreAsApollo(version, { numRuns: numRuns * 6, seed }));
});
