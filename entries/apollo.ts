// `gql-aot/apollo`.
export { SkipMaskCache, withSkipMask } from "./skip-mask-cache.js";
export type * from "./skip-mask-cache.js";
export * from "../pagination/index.js";
export { stripDirectivesLink } from "./strip-link.js";
