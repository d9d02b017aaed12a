import { type Acceleration, accelerationOf } from "../acceleration.js";
import type { Watch } from "../../internals/index.js";
import { isQueryWatch, watchesOf } from "../../internals/diagnostics.js";
import { LAYER_NAMES, type LayerName } from "../options.js";
import type { NotSkipping } from "../skipping/index.js";
import { nameOf } from "./difference.js";
import { readingObstacle, writingObstacle } from "./obstacles.js";

export interface WatchExplanation {
  operation: string;
  /** A `fragment` is anything that is watched outside a query, as by `useFragment` or `cache.watch`. */
  kind: "query" | "fragment";
  variables: Record<string, unknown> | undefined;
  /** The entity that a fragment is read from. */
  id: string | undefined;
  servedBy: LayerName[];
  /** For each other layer, why it does not serve this watch now. */
  notServedBy: Partial<Record<LayerName, string>>;
  /** How many changes the skip-mask has settled for it. */
  skippedUpdates: number;
}

const NO_LAYERS = {
  "no result caching": "`resultCaching` is false, so this cache is a plain InMemoryCache.",
  "unsupported version":
    "This @apollo/client is older than 3.9 or unknown, so this cache is a plain InMemoryCache.",
};

const NOT_SKIPPING: Record<NotSkipping, string> = {
  "nothing skipped": "The query has no `@nonreactive` and no masked fragment, so it reacts to every change.",
  "not a query": "Only queries are skipped. Apollo compares a fragment's result itself.",
  "old version": "It needs Apollo Client 3.13.7 or later.",
  "unknown version": "The queries of this @apollo/client are not built as gql-aot expects. Update gql-aot.",
  "local resolvers": "The query holds `@client(always: true)` or `@export`, which run on each change.",
  canonized: "`canonizeResults` is on.",
  proxied: "The query is behind a framework's proxy.",
};

const DIFFERS = "This @apollo/client does the layer's job differently. Update gql-aot.";

function skippingObstacle({ apollo, installed }: Acceleration, watch: Watch): string | undefined {
  const skipping = installed.skipping!;
  const observer = skipping.observerOf(watch);
  if (typeof observer === "string") return NOT_SKIPPING[observer];
  if (skipping.trial === "failed") return DIFFERS;
  if (!apollo.isStock("diff")) return "`diff` is overridden or wrapped, and has to see every read.";
  const held = observer.version.state();
  if (!held || !observer.isReady(held)) return "The query is loading, incomplete or in error.";
  if (observer.isSettled(held)) return undefined;
  return "The query is fetching, its `documentTransform` gives a new document on each call, or `reobserve` is wrapped.";
}

function obstacle(acceleration: Acceleration, layer: LayerName, watch: Watch): string | undefined {
  if (acceleration.differing.includes(layer)) return DIFFERS;
  if (!acceleration.layers[layer]) return `\`layers.${layer}\` is false.`;
  switch (layer) {
    case "writing":
      return writingObstacle(acceleration.apollo, watch);
    case "reading":
      return readingObstacle(acceleration.apollo, acceleration.installed.reading!, watch);
    case "lists":
      return obstacle(acceleration, "reading", watch) && "It needs the layer `reading`.";
    case "watchQueue":
      return undefined;
    case "skipping":
      return skippingObstacle(acceleration, watch);
  }
}

/** For each watched query and fragment, which layers serve it, and why the others do not. It reads and changes nothing. */
export function explain(cache: { identify: unknown }): WatchExplanation[] {
  const acceleration = accelerationOf(cache);
  if (!acceleration) {
    throw new Error(
      "gql-aot: explain() takes a SkipMaskCache, or a cache that has been through accelerate(), such as `client.cache`.",
    );
  }
  const hasLayers = typeof acceleration !== "string";

  return [...watchesOf(cache)].map((watch) => {
    const explanation: WatchExplanation = {
      operation: nameOf(watch.query),
      kind: isQueryWatch(watch) ? "query" : "fragment",
      variables: watch.variables,
      id: watch.id,
      servedBy: [],
      notServedBy: {},
      skippedUpdates: (hasLayers && acceleration.installed.skipping?.watches.get(watch)?.skippedCount) || 0,
    };
    for (const layer of LAYER_NAMES) {
      const reason = hasLayers ? obstacle(acceleration, layer, watch) : NO_LAYERS[acceleration];
      if (reason) explanation.notServedBy[layer] = reason;
      else explanation.servedBy.push(layer);
    }
    return explanation;
  });
}
