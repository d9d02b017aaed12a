// What the verifying mode and `explain` need of the adapter.
export { isQueryWatch, variablesKeyOf, watchesOf } from "./inspection.js";
export { isIncremental } from "./read-step.js";
export { shadowCommits } from "./shadows/commits.js";
export { StandIn } from "./shadows/notifications.js";
export type { OnOutcomes } from "./shadows/outcome.js";
export { isStoredEntity, hasFallenBack, onWatchRead, shadowReads } from "./shadows/reads.js";
export { type OurReads, shadowWrites } from "./shadows/writes.js";
