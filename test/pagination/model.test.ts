// Random histories of paging through a list that changes. The rules are in model/play.ts.
import fc from "fast-check";
import { describe, test } from "vitest";
import * as pagination from "../../runtime/apollo/pagination/index.js";
import { fuzzSettings } from "../support/fuzz.js";
import { histories } from "./model/history.js";
import { policiesOf } from "./model/lists.js";
import { play } from "./model/play.js";
import { setups } from "./setup.js";

function check(setup, fields, settings) {
  const app = { ...setup, watchPages: pagination.watchPages, fields };
  return fc.assert(
    fc.asyncProperty(histories, (history) => play(app, history)),
    settings,
  );
}

describe.each(setups.map((setup, index) => ({ ...setup, index })))("$name", ({ index, ...setup }) => {
  test("the list keeps the rules in every history", async () => {
    const { seed, numRuns } = fuzzSettings(60);
    await check(setup, () => policiesOf(pagination), { seed: seed + index, numRuns });
  });
});
