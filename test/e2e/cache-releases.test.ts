// CI plays the models on the oldest release that has layers. `npm run test:apollo` names one of each minor version.
import { describe, expect, test, vi } from "vitest";
import { accelerated } from "../cache/classes.js";
import { explain } from "../../cache/diagnostics/index.js";
import { release } from "../cache/release.js";
import { countingClient, LIST, makeRows } from "../cache/list.js";
import { documentKinds, expectSameAsApollo, expectSameStoreAsApollo } from "../cache/model/suite.js";
import { fuzzSettings } from "../support/fuzz.js";

const numbers = (process.env.APOLLO_RELEASES ?? "3.9.11").split(",");

async function layersOn(number: string) {
  const version = release(number);
  const { cache, client, edit, workOf } = countingClient(version, accelerated(version.core.InMemoryCache));
  client.writeQuery({ query: LIST, data: { rows: makeRows(3) } });
  const list = client.watchQuery({ query: LIST });
  list.subscribe(() => {});
  await workOf(() => edit(1, "new"));
  expect(list.getCurrentResult().data.rows[1].title).toBe("new");
  return explain(cache)[0]!.servedBy;
}

describe.each(numbers)("Apollo Client %s", (number) => {
  test("has the layers that docs/cache.md lists", async () => {
    const canSkip = !/^3\.(9|10|11|12)\./.test(number);
    expect(await layersOn(number)).toEqual([
      "writing",
      "reading",
      "lists",
      "watchQueue",
      ...(canSkip ? ["skipping"] : []),
    ]);
  });

  test.each(documentKinds)("histories of $kind documents look the same on both caches", ({ kind, docs }) => {
    const { numRuns, seed } = fuzzSettings(40);
    return expectSameAsApollo({ version: release(number), docs }, { numRuns, seed: seed + kind.length });
  });

  test("histories of a bare store do too", () => expectSameStoreAsApollo(release(number), fuzzSettings(250)));
});

test("on 3.8 the cache is a plain InMemoryCache, and says so once", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  expect([await layersOn("3.8.10"), await layersOn("3.8.10")]).toEqual([[], []]);
  expect(warn.mock.calls).toEqual([[expect.stringContaining("It needs 3.9 or later")]]);
  warn.mockRestore();
});
