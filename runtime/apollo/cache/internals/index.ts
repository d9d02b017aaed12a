// Every use of the private members of Apollo Client, and of `optimism` (its dependency tracker), is in this folder.
export { Apollo, tracksDependencies } from "./apollo.js";
export type { Guard, Guards, Signal, TrackedCall } from "./dependencies.js";
export { isDevelopment } from "./dialect.js";
export { closeBranch, openBranch, scheduleMerge } from "./merge-tree.js";
export { type NoObserver, Observer } from "./observer.js";
export type { Held } from "./observer-types.js";
export type { ReadStep } from "./read-step.js";
export { isTestedVersion, versionOf } from "./release.js";
export type { Rules } from "./rules.js";
export { stockOf } from "./stock.js";
export { deepFreeze, EXISTENCE, fieldOf, isOptimistic, isReference, recordOf } from "./store.js";
export type { Context, Data, Diff, MergeTree, ReadContext, Store, Watch } from "./types.js";
export type { Staging, WriteStep } from "./write-step.js";
