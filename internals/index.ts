// Every use of the private members of Apollo Client, and of `optimism` (its dependency tracker), is in this folder.
// This file is what the cache needs of it. Metro bundles all that a file names, so other parts have files of their own.
export { Apollo } from "./apollo.js";
export { shortenBaseComparison } from "./base-comparison.js";
export type { Guard, Guards, Signal, TrackedCall } from "./dependencies.js";
export { isDevelopment } from "./dialect.js";
export { closeBranch, openBranch, scheduleMerge } from "./merge-tree.js";
export { type NoObserver, Observer } from "./observer.js";
export type { Held } from "./observer-types.js";
export type { ReadStep, Selected } from "./read-step.js";
export type { Rules } from "./rules.js";
export { fieldNode, nameNode, queryOf, selectionSet } from "./sample-document.js";
export {
  hasWatches,
  isInMemoryCache,
  isInTransaction,
  tracksDependencies,
  unproxiedCache,
} from "./standing.js";
export { stockOf } from "./stock.js";
export {
  baseOf,
  deepFreeze,
  EXISTENCE,
  fieldOf,
  identityOf,
  isOptimistic,
  isReference,
  onChange,
  recordOf,
  rootTypenameIn,
} from "./store.js";
export type { Context, Data, Diff, MergeTree, ReadContext, Store, Watch } from "./types.js";
export type { Staging, WriteStep } from "./write-step.js";
export { versionOf } from "./release.js";
