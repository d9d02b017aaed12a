export type { Difference } from "./difference.js";
export { explain, type WatchExplanation } from "./explain.js";
export {
  VerifyingCache,
  type VerifyingCacheConfig,
  type VerifyingOptions,
  withVerification,
} from "./verify.js";
