// A notification that is not optimistic counts as a fetch from the cache, after which `nextFetchPolicy` applies.
import type { ObservableQuery } from "./observer-types.js";

/** Apollo sets these aside for a notification, and puts them back unless a function says otherwise. */
const asksNetwork = (fetchPolicy: string): boolean =>
  fetchPolicy === "cache-and-network" || fetchPolicy === "network-only";

export function movesFetchPolicy({ options: { fetchPolicy, nextFetchPolicy } }: ObservableQuery): boolean {
  if (typeof nextFetchPolicy === "function") return true;
  return !!nextFetchPolicy && nextFetchPolicy !== fetchPolicy && !asksNetwork(fetchPolicy);
}

export function moveFetchPolicy(observable: ObservableQuery): void {
  const { options } = observable;
  if (asksNetwork(options.fetchPolicy)) options.fetchPolicy = "cache-first";
  observable.applyNextFetchPolicy("after-fetch", options);
}
