// Every use of the private members of Apollo Client, and of `optimism` (its dependency tracker), is in this folder.
// This file is what the cache needs of it. Metro bundles all that a file names, so other parts have files of their own.
export { Apollo } from "./apollo.js";
export { type BaseComparison, shortenBaseComparison } from "./base-comparison.js";
export type { Guard, Guards, Signal, Tracked } from "./dependencies.js";
export { isDevelopment } from "./dialect.js";
export { closeBranch, openBranch, scheduleMerge } from "./merge-tree.js";
export { type NoObserver, Observer } from "./observer.js";
export type { Held } from "./observer-types.js";
export type { ReadStep, Selected } from "./read-step.js";
export { RecordingStore } from "./recording-store.js";
export type { Rules } from "./rules.js";
export { fieldNode, nameNode, queryOf, selectionSet } from "./sample-document.js";
export {
  hasWatches,
  isInMemoryCache,
  isInTransaction,
  tracksDependencies,
  unproxiedCache,
} from "./standing.js";
export { danglingMessage } from "./step-results.js";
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
export type {
  BroadcastOptions,
  Context,
  Data,
  Diff,
  MergeTree,
  MissingTree,
  ReadContext,
  Store,
  Watch,
} from "./types.js";
export type { Staging, Write, WriteStep } from "./write-step.js";
export { versionOf } from "./release.js";
