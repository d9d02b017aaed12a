// `gql-aot/pagination`. It imports only types from Apollo Client, and takes the rest from the client that it is given.
export { fetchMore } from "./fetch-more.js";
export type { FetchMoreOptions, FetchMorePolicy, FetchMoreResult } from "./fetch-more.js";
export { nonKeyArgs } from "./keys.js";
export { offsetPagination } from "./offset.js";
export type { OffsetPaginationOptions } from "./offset.js";
export { relayPagination } from "./relay.js";
export type { RelayPaginationOptions } from "./relay.js";
export { watchPages } from "./pages/watch-pages.js";
export type { Pages, PagesActions, PagesResult } from "./pages/watch-pages.js";
export type { PageCounts, PagesOptions } from "./pages/options.js";
export { pageNumbers, type PageNumberOptions } from "./pages/page-numbers.js";
export type { CustomPaging } from "./pages/custom-layout.js";
