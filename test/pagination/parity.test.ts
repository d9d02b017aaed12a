// Whatever the client does to a query, it does to a list.
import fc from "fast-check";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { versions } from "../cache/apollo.js";
import { accelerated } from "../cache/classes.js";
import { fuzzSettings } from "../support/fuzz.js";
import { histories } from "./parity/history.js";
import { play } from "./parity/play.js";

// Apollo warns of `no-cache` under `dataMasking`.
beforeEach(() => vi.spyOn(console, "warn").mockImplementation(() => {}).mockRestore);

describe.each(versions)("$name", ({ core: apollo, clientOptions }) => {
  const check = (Cache, settings) =>
    fc.assert(
      fc.asyncProperty(histories, (history) => play({ apollo, clientOptions, Cache }, history)),
      settings,
    );

  test("a list of one page shows and asks for what a plain query does", async () => {
    const { seed, numRuns } = fuzzSettings(60);
    await expect(check(apollo.InMemoryCache, { seed, numRuns })).resolves.toBeUndefined();
    await expect(
      check(accelerated(apollo.InMemoryCache), { seed: seed + 1, numRuns }),
    ).resolves.toBeUndefined();
  });

  test("the model catches a list that the client cannot refetch", async () => {
    const { watchQuery } = apollo.ApolloClient.prototype;
    const spy = vi.spyOn(apollo.ApolloClient.prototype, "watchQuery").mockImplementation(function (
      this: any,
      options: any,
    ) {
      const query = watchQuery.call(this, options);
      if (options.refetchWritePolicy) query.refetch = () => Object.assign(Promise.resolve(), { retain() {} });
      return query;
    });
    await expect(
      check(apollo.InMemoryCache, { seed: 1, numRuns: 100, endOnFailure: true }),
    ).rejects.toMatchObject({ cause: { name: "AssertionError" } });
    spy.mockRestore();
  });
});
