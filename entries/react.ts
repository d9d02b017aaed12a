// `gql-aot/react`.
export { usePages } from "./use-pages.js";
export type { UsePagesOptions, UsePagesResult } from "./use-pages.js";
