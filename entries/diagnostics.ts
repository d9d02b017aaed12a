// `gql-aot/apollo/diagnostics`.
export { explain } from "../cache/diagnostics/index.js";
export type { Difference, VerifyingOptions, WatchExplanation } from "../cache/diagnostics/index.js";
export { VerifyingCache, type VerifyingCacheConfig, withVerification } from "./verifying-cache.js";
