// What pagination needs of the adapter.
export { around } from "./around.js";
export * from "./optimistic.js";
export * from "./query-manager.js";
export * from "./watched-query.js";
