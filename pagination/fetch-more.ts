import type {
  DefaultContext,
  ErrorPolicy,
  InMemoryCache,
  ObservableQuery,
  OperationVariables,
  TypedDocumentNode,
} from "./apollo-types.js";
import { equal } from "@wry/equality";
import type { DocumentNode } from "graphql";
import { readPage } from "./cached-page.js";
import { needsLocalResolvers, runnerOf, statusFields } from "../internals/pagination.js";
import { stableJson, type Fields } from "./values.js";

// Apollo exports these two types only from 3.12 on.
type MaybeMasked<TData> = Exclude<Awaited<ReturnType<ObservableQuery<TData>["refetch"]>>["data"], undefined>;
type Unmasked<TData> = Exclude<ReturnType<typeof cache.readQuery<TData>>, null>;
declare const cache: InMemoryCache;

export type FetchMorePolicy = "cache-first" | "cache-only" | "network-only";

/** Apollo's options for `fetchMore`, and `fetchPolicy`. */
export interface FetchMoreOptions<TData, TPageData = TData, TPageVariables = OperationVariables> {
  /** Default `"network-only"`, which is Apollo's own `fetchMore`. */
  fetchPolicy?: FetchMorePolicy;
  query?: DocumentNode | TypedDocumentNode<TPageData, TPageVariables>;
  variables?: Partial<NoInfer<TPageVariables>>;
  context?: DefaultContext;
  errorPolicy?: ErrorPolicy;
  updateQuery?(
    previous: Unmasked<TData>,
    page: { fetchMoreResult: Unmasked<NoInfer<TPageData>>; variables: NoInfer<TPageVariables> },
  ): Unmasked<NoInfer<TData>>;
}

/** What the installed Apollo Client's `fetchMore` resolves with. */
export type FetchMoreResult<TData> = Omit<Awaited<ReturnType<ObservableQuery["refetch"]>>, "data"> & {
  data: TData;
};

type Options = FetchMoreOptions<unknown, unknown, Fields>;
type Result = Promise<unknown>;

/** The calls under way for a watched query. A property, not a WeakMap, as the query may come from behind a proxy. */
const RUNNING = /* @__PURE__ */ Symbol("gql-aot.runningFetches");

type Watched = ObservableQuery & { [RUNNING]?: readonly { query: unknown; key: string; result: Result }[] };

/** An `ObservableQuery`, or what React's or Vue's `useQuery` returns. */
type Source<Query> = Query | { observable: Query } | { query: { value: Query | null | undefined } };

function observableOf(source: unknown): Watched | undefined {
  const { observable, query } = (source ?? {}) as { observable?: unknown; query?: object };
  // An `ObservableQuery` has a `query` too, which is a document and not a ref.
  return (observable ?? (query && "value" in query ? query.value : source)) as Watched | undefined;
}

/**
 * Apollo's `fetchMore` with a `fetchPolicy`. Takes what `client.watchQuery` or `useQuery` returns, and
 * resolves with the page. `data` is undefined when `cache-only` misses.
 */
export function fetchMore<
  TData,
  TVariables extends OperationVariables,
  TPageData = TData,
  TPageVariables extends OperationVariables = TVariables,
  TPolicy extends FetchMorePolicy = "network-only",
  TErrorPolicy extends ErrorPolicy = "none",
>(
  source: Source<ObservableQuery<TData, TVariables>>,
  options: FetchMoreOptions<TData, TPageData, TPageVariables> & {
    fetchPolicy?: TPolicy;
    errorPolicy?: TErrorPolicy;
  },
): Promise<
  FetchMoreResult<
    | MaybeMasked<TPageData>
    | (TPolicy | TErrorPolicy extends "cache-first" | "network-only" | "none" ? never : undefined)
  >
>;
export function fetchMore(source: object, { fetchPolicy = "network-only", ...options }: Options): Result {
  const observable = observableOf(source);
  if (!observable?.options || !observable.fetchMore) {
    throw new TypeError(
      "gql-aot: fetchMore takes the result of useQuery, useLazyQuery or client.watchQuery, once that query has started.",
    );
  }
  if (fetchPolicy === "network-only") return observable.fetchMore(options);
  if (fetchPolicy !== "cache-first" && fetchPolicy !== "cache-only") {
    throw new TypeError(
      `gql-aot: fetchMore's fetchPolicy is "cache-first", "cache-only" or "network-only", not "${fetchPolicy}".`,
    );
  }

  // A scroll handler fires twice for one page; `updateQuery` must not append it twice.
  const { query, variables, errorPolicy, updateQuery } = options;
  const key = stableJson([fetchPolicy, errorPolicy, !updateQuery, variables, observable.variables]);
  const same = observable[RUNNING]?.find((call) => call.key === key && equal(call.query, query));
  if (same) return same.result;

  const result =
    fromCache(observable, options) ??
    (fetchPolicy === "cache-first"
      ? observable.fetchMore(options)
      : Promise.resolve({ data: undefined, ...statusFields(observable) }));
  observable[RUNNING] = [...(observable[RUNNING] ?? []), { query, key, result }];
  const finish = (): void => {
    observable[RUNNING] = observable[RUNNING]!.filter((call) => call.result !== result);
  };
  result.then(finish, finish);
  return result;
}

function fromCache(observable: ObservableQuery, options: Options): Result | undefined {
  const runner = runnerOf(observable as object);
  if (!runner || observable.options.fetchPolicy === "no-cache") return undefined;
  const cache = runner.cache as InMemoryCache;
  const shown = { query: observable.query, variables: observable.variables ?? {} };
  // As in Apollo's, another query inherits no variables.
  const variables = { ...(!options.query && shown.variables), ...options.variables };
  const query = options.query ? runner.transform(options.query) : shown.query;
  if (needsLocalResolvers(observable, query)) return undefined;

  try {
    const data = readPage(cache, { query, variables }, shown);
    if (!data) return undefined;
    const { updateQuery } = options;
    if (updateQuery) {
      const target = { ...shown, returnPartialData: true, optimistic: false };
      cache.updateQuery(target, (previous) => updateQuery(previous, { fetchMoreResult: data, variables }));
      runner.notifyQueries();
    }
    return Promise.resolve(runner.resultOf(data));
  } catch (error) {
    return Promise.reject(error);
  }
}
