// `gql-aot/cache/diagnostics`. An entry of its own, since Metro bundles all that an entry exports.
export type { Difference } from "./difference.js";
export { explain, type WatchExplanation } from "./explain.js";
export { verify, type VerifyingOptions } from "./verify.js";
