// Plays one history on a list of one page and on a plain query, and throws where the two first differ.
import assert from "node:assert/strict";
import { withOrderedTimers } from "../model/clock.js";
import { App, POLL } from "./app.js";

const plainData = (data) => JSON.parse(JSON.stringify(data ?? null));

/** But for two differences, which the manual lists. */
function assertSameData(list, query) {
  // A query goes on showing the last user's data until something renders it again.
  if (list.isCleared) assert.equal(list.result.data, undefined, "no data after clearStore");
  // A list keeps what the cache has, where a query shows what it last had, or nothing.
  else if (list.hasFailed) assert.ok(list.result.data || !list.hasCachedPage(), "the rows stay");
  else assert.deepEqual(plainData(list.result.data), plainData(query.result.data), "the data");
}

/** Steps in which a list does more than a query. */
function isExcused({ type, form }, query, isDeaf) {
  // A list's own refetch does not share a request that is under way, which may have been answered already.
  if (type === "refetch") return query.held.length > 0;
  // It is a new query, so which of these changes clears its error differs.
  if ((type === "rename" || type === "switchTopic") && query.hasFailed) return true;
  // An update that `onQueryUpdated` has declined shows in a list with the next call of the cache, or beside an error.
  if ((type === "mutate" && query.result.error) || (form === "declined" && query.hasMutated)) return true;
  // `clearStore` leaves a query deaf to the cache for good, and a list hears it again.
  if (isDeaf)
    return !["reply", "refetch", "changeServer", "remount", "wait"].includes(type) && form !== "name";
  // While the list is evicted, a `modify` of it may be an edit that the request under way does not count.
  const isEvicted = !Object.keys(query.client.extract().ROOT_QUERY ?? {}).some((name) =>
    name.startsWith("feed"),
  );
  return (form === "invalidate" || form === "declined") && isEvicted;
}

export const play = (setup, history, trace?) =>
  withOrderedTimers(async (flush) => {
    const apps = [new App(setup, history, false), new App(setup, history, true)];
    const [query, list] = apps;
    let isDeaf = false;
    try {
      for (const step of history.steps) {
        await flush();
        if (isExcused(step, query, isDeaf)) continue;
        isDeaf = step.type === "clearStore" || (isDeaf && step.type !== "remount");
        const wasLoading = query.held.length > 0;
        for (const app of apps) app[step.type]?.(step);
        await flush(step.type === "wait" ? POLL : 0);
        trace?.(step, apps);
        assert.deepEqual(list.log, query.log, "the requests");
        // What is left of a request from before `clearStore` can still reach a query, and must not reach a list.
        if (step.type === "clearStore" && wasLoading) return assert.equal(list.result.data, undefined);
        assert.ok(list.held.length <= query.held.length, "a request that nobody waits for is aborted");
        // Apollo 3 lets a query's refetch run on, and then stores its reply.
        if (list.held.length < query.held.length) return;
        if (query.held.length) continue;
        assert.equal(list.result.error?.message, query.result.error?.message, "the error");
        assertSameData(list, query);
      }
    } finally {
      for (const app of apps) app.stop();
    }
  });
