// The model test is worth what it catches. Each of these is a plausible way to get the cache wrong.
import { expect, test } from "vitest";
import { equalByMask } from "../../runtime/index.js";
import { v4 } from "./apollo.js";
import { compare } from "./model/play.js";
import { parsedDocuments } from "./model/suite.js";

const { InMemoryCache } = v4.core;

const isSkipped = (cache, watch) =>
  watch.watcher &&
  watch.lastDiff &&
  equalByMask(watch.query, watch.lastDiff.result, cache.diff(watch).result, watch.variables);

const faults = {
  "never catches up on a skipped change": class extends InMemoryCache {
    broadcastWatch(watch, options) {
      if (!isSkipped(this, watch) || !this.diff(watch).complete || options?.onWatchUpdated)
        super.broadcastWatch(watch, options);
    }
  },
  "misses an eviction below the mask": class extends InMemoryCache {
    broadcastWatch(watch, options) {
      if (!isSkipped(this, watch) || this.diff(watch).complete) super.broadcastWatch(watch, options);
    }
  },
  "keeps skipped changes from onQueryUpdated": class extends InMemoryCache {
    broadcastWatch(watch, options) {
      super.broadcastWatch(watch, isSkipped(this, watch) ? { optimistic: options?.optimistic } : options);
    }
  },
  "reads a lazy diff from a later store": class extends InMemoryCache {
    diff(options) {
      const diff = super.diff(options);
      if (!options.watcher || !diff.complete) return diff;
      return Object.defineProperty(diff, "result", { get: () => super.diff(options).result });
    }
  },
  "visits watches out of order": class extends InMemoryCache {
    watches = new (class extends Set {
      forEach(visit) {
        [...this].toReversed().forEach(visit);
      }
    })();
  },
};

test.each(Object.entries(faults))("the model catches a cache that %s", async (_, Cache) => {
  const outcome = await compare(
    { version: v4, docs: parsedDocuments, Cache },
    { numRuns: 100, seed: 1, endOnFailure: true },
  );
  expect(String(outcome.errorInstance)).toMatch(/^expected .*\nreceived /m);
});
