import type { DocumentNode } from "graphql";
import { prefersCache } from "../../internals/pagination.js";
import type { DefaultContext, ErrorPolicy, OperationVariables } from "../apollo-types.js";
import type { Fields } from "../values.js";
import type { CustomPaging } from "./custom-layout.js";

/** An `ApolloClient` of any supported version. */
export interface Client {
  cache: object;
  defaultOptions?: {
    watchQuery?: { fetchPolicy?: string; variables?: Fields; context?: object; pollInterval?: number };
  };
  documentTransform: { transformDocument(document: DocumentNode): DocumentNode };
  watchQuery(options: object): object;
}

const FETCH_POLICIES = [
  "cache-first",
  "cache-and-network",
  "network-only",
  "no-cache",
  "cache-only",
] as const;

export type PagesFetchPolicy = (typeof FETCH_POLICIES)[number];

/** How many pages lie on each side of the start. The first page counts for its own direction. */
export interface PageCounts {
  next: number;
  previous: number;
}

export interface PagesOptions<TVariables = OperationVariables, TData = unknown> {
  /** Those of the first page. Its count is the size of every page. */
  variables?: TVariables;
  /** For a field without `offsetPagination` or `relayPagination`: `pageNumbers()`, or your own functions. */
  paging?: CustomPaging<TData, TVariables>;
  /** The `shownPages` of an earlier result, or `"cached"` for as many as the cache has in a row. Default: one page. */
  initialPages?: Partial<PageCounts> | "cached" | undefined;
  fetchPolicy?: PagesFetchPolicy;
  errorPolicy?: ErrorPolicy;
  context?: DefaultContext;
  pollInterval?: number;
  skipPollAttempt?: () => boolean;
}

export type Options = PagesOptions<Fields>;

export function checkArguments(client: Client, query: DocumentNode, { fetchPolicy, paging }: Options): void {
  if (!client?.documentTransform || !("policies" in client.cache) || !query?.definitions) {
    throw new TypeError(
      "gql-aot: watchPages takes an Apollo Client 3.9 or later with an InMemoryCache, and a query.",
    );
  }
  if (fetchPolicy !== undefined && !FETCH_POLICIES.includes(fetchPolicy)) {
    throw new TypeError(
      `gql-aot: the fetchPolicy of pages is one of ${FETCH_POLICIES.join(", ")}, not "${fetchPolicy}".`,
    );
  }
  if (paging && typeof paging.next !== "function") {
    throw new TypeError(
      "gql-aot: `paging` takes pageNumbers(), or an object whose `next` gives the next page's variables.",
    );
  }
}

export function fetchPolicyOf(client: Client, options: Options): PagesFetchPolicy {
  const given = options.fetchPolicy ?? client.defaultOptions?.watchQuery?.fetchPolicy;
  const policy = FETCH_POLICIES.find((each) => each === given) ?? "cache-first";
  return prefersCache(client) && (policy === "network-only" || policy === "cache-and-network")
    ? "cache-first"
    : policy;
}

/** What each page's query is given as it is. An option that is undefined must not hide the client's default. */
export const queryOptionsOf = ({ errorPolicy, context, pollInterval, skipPollAttempt }: Options): Fields =>
  Object.fromEntries(
    Object.entries({ errorPolicy, context, pollInterval, skipPollAttempt }).filter(
      ([, value]) => value !== undefined,
    ),
  );
