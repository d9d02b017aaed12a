import type { InMemoryCache } from "@apollo/client/cache/index.js";
import { open, type Watch } from "./internals/index.js";
import { type MaskedWatch, maskWatch } from "./masked-watch.js";
import { createWatchQueue } from "./watch-queue.js";

/** Makes `cache` visit only the watches that a write touched, and re-read only the rows that it touched. */
export function accelerate(cache: InMemoryCache, dataMasking: boolean): void {
  const apollo = open(cache);
  if (!apollo) return;
  const queue = createWatchQueue<Watch>(apollo.tracker);
  const masked = new Map<Watch, MaskedWatch>();

  apollo.hook({
    add(watch) {
      if (!queue.add(watch)) return;
      const observer = apollo.observerOf(watch, dataMasking);
      if (observer) masked.set(watch, maskWatch(apollo, watch, observer));
    },
    remove(watch) {
      queue.remove(watch);
      masked.get(watch)?.stop();
      masked.delete(watch);
    },
    reset() {
      masked.forEach((watch) => watch.reset());
      queue.reset();
    },
    visit: queue.visit,
    broadcast: (watch, options) => masked.get(watch)?.broadcast(options),
  });
}
