// What the verifying mode and `explain` need of the adapter.
export { isIncremental } from "./read-step.js";
export * from "./shadow.js";
