export { SkipMaskCache, withSkipMask } from "./cache/index.js";
export type * from "./cache/index.js";
export * from "./pagination/index.js";
export { stripDirectivesLink } from "./strip-link.js";
