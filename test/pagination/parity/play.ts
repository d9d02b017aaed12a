// Plays one history on a list of one page and on a plain query, and throws where the two first differ.
import assert from "node:assert/strict";
import { withOrderedTimers } from "../model/clock.js";
import { App, POLL } from "./app.js";

const plainData = (data) => JSON.parse(JSON.stringify(data ?? null));

export const play = (setup, history, trace?) =>
  withOrderedTimers(async (flush) => {
    const apps = [new App(setup, history, false), new App(setup, history, true)];
    const [query, list] = apps;
    try {
      for (const step of history.steps) {
        await flush();
        // The manual lists it: a list's own refetch waits for a request that is under way, and does not share it.
        if (step.type === "refetch" && query.held.length) continue;
        for (const app of apps) app[step.type]?.(step);
        await flush(step.type === "wait" ? POLL : 0);
        trace?.(step, apps);
        assert.deepEqual(list.log, query.log, "the requests");
        if (query.held.length) continue;
        assert.equal(list.result.error?.message, query.result.error?.message, "the error");
        assert.deepEqual(plainData(list.result.data), plainData(query.result.data), "the data");
      }
    } finally {
      for (const app of apps) app.stop();
    }
  });
