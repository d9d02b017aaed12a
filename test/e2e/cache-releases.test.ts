// CI plays the models on the oldest release that has layers. `npm run test:apollo` plays them on every release that the cache trusts.
import { describe, expect, test, vi } from "vitest";
import { accelerated } from "../cache/classes.js";
import { explain } from "../../cache/diagnostics/index.js";
import { LAST_TESTED_PATCH } from "../../internals/release.js";
import { release } from "../cache/release.js";
import { countingClient, LIST, makeRows } from "../cache/list.js";
import { documentKinds, expectSameAsApollo, expectSameStoreAsApollo } from "../cache/model/suite.js";
import { fuzzSettings } from "../support/fuzz.js";

const NEVER_PUBLISHED = "3.12.1";
const trusted = Object.entries(LAST_TESTED_PATCH)
  .flatMap(([minor, last]) => Array.from({ length: last + 1 }, (_, patch) => `${minor}.${patch}`))
  .filter((number) => number !== NEVER_PUBLISHED);
const asked = process.env.APOLLO_RELEASES ?? "3.9.11";
const numbers = asked === "all" ? trusted : asked.split(",");
/** The more releases, the fewer histories on each. */
const share = (count: number) => Math.ceil(count / Math.sqrt(numbers.length));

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
    const canSkip = !/^3\.(9\.|1[012]\.|13\.[0-6]$)/.test(number);
    expect(await layersOn(number)).toEqual([
      "writing",
      "reading",
      "lists",
      "watchQueue",
      ...(canSkip ? ["skipping"] : []),
    ]);
  });

  test.each(documentKinds)("histories of $kind documents look the same on both caches", ({ kind, docs }) => {
    const { numRuns, seed } = fuzzSettings(share(40));
    return expectSameAsApollo(
      { version: release(number), docs },
      { numRuns, seed: seed + kind.length + numbers.indexOf(number) * 10 },
    );
  });

  test("histories of a bare store do too", () =>
    expectSameStoreAsApollo(release(number), fuzzSettings(share(250))));
});

test("on 3.8 the cache is a plain InMemoryCache, and says so once", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  expect([await layersOn("3.8.10"), await layersOn("3.8.10")]).toEqual([[], []]);
  expect(warn.mock.calls).toEqual([[expect.stringContaining("It needs 3.9 or later")]]);
  warn.mockRestore();
});
