import { equal } from "@wry/equality";
import type { DocumentNode } from "graphql";
import { useContext, useEffect, useMemo, useRef, useState } from "react";
import { isPrerendering } from "../internals/pagination.js";
import type { InMemoryCache, OperationVariables, TypedDocumentNode } from "../pagination/apollo-types.js";
import { onCacheEvent } from "../pagination/local-edits.js";
import type { Client, PagesOptions } from "../pagination/pages/options.js";
import { type PagesActions, type PagesResult, watchPages } from "../pagination/pages/watch-pages.js";
import { snapshot } from "../pagination/values.js";
import { getApolloContext, useApolloClient, useQuery } from "./apollo-react.js";

export interface UsePagesOptions<TVariables = OperationVariables, TData = unknown> extends PagesOptions<
  TVariables,
  TData
> {
  /** Reads and fetches nothing. */
  skip?: boolean;
  /** With `false`, a server render does not wait for the first page. */
  ssr?: boolean;
  /** Default: that of the nearest `ApolloProvider`. */
  client?: Client;
}

export interface UsePagesResult<TData> extends PagesResult<TData>, PagesActions<TData> {
  /** The last `data` before the present one. */
  previousData: TData | undefined;
}

const SKIPPED: PagesResult<never> = {
  data: undefined,
  error: undefined,
  loading: false,
  stalled: false,
  hasNext: false,
  hasPrevious: false,
  shownPages: { next: 0, previous: 0 },
};

/** The same object for as long as the value is equal. */
function useStable<Value>(value: Value): Value {
  const stable = useRef<Value | undefined>(undefined);
  if (!equal(stable.current, value)) stable.current = snapshot(value);
  return stable.current as Value;
}

/** Nothing from before the store was last cleared or reset, as that may be another user's. */
function usePrevious<Value>(value: Value | undefined, { cache }: Client): Value | undefined {
  const [seen, setSeen] = useState<{ current?: Value; previous?: Value; isReset?: boolean }>({});
  useEffect(
    () =>
      onCacheEvent(cache as InMemoryCache, ({ type }) => {
        if (type === "reset") setSeen(({ current }) => ({ current, isReset: true }));
      }),
    [cache],
  );
  if (seen.current !== value) {
    const previous = seen.isReset ? undefined : (seen.current ?? seen.previous);
    Object.assign(seen, { previous, current: value, isReset: false });
  }
  return seen.previous;
}

/**
 * `getDataFromTree` and `prerenderStatic` wait for `useQuery` alone, so there it fetches the first page. A tree is
 * prerendered or not for all its life, so the order of hooks never changes.
 */
function usePrerenderedPage(
  query: DocumentNode,
  options: UsePagesOptions,
): { isPrerendered: boolean; data?: unknown; error?: Error } {
  if (!isPrerendering(useContext(getApolloContext()))) return { isPrerendered: false };
  const { paging: _paging, initialPages: _initialPages, ...ofQuery } = options;
  const { data, error } = useQuery(query, ofQuery as {});
  return { isPrerendered: true, data, error: error as Error | undefined };
}

/** `watchPages` as a hook. It starts again when the variables change. */
export function usePages<TData = unknown, TVariables extends OperationVariables = OperationVariables>(
  query: DocumentNode | TypedDocumentNode<TData, TVariables>,
  options: UsePagesOptions<NoInfer<TVariables>, NoInfer<TData>> = {},
): UsePagesResult<TData> {
  const { skip, paging, initialPages, context, errorPolicy, pollInterval, skipPollAttempt } = options;
  const client = useApolloClient(options.client as Parameters<typeof useApolloClient>[0]);
  const { isPrerendered, data, error } = usePrerenderedPage(query, options as UsePagesOptions);
  const fetchPolicy = isPrerendered ? "cache-first" : options.fetchPolicy;
  const variables = useStable(options.variables);
  // A change to these applies to the requests to come, and is no reason to start again.
  const settings = { paging, initialPages, context, errorPolicy, pollInterval, skipPollAttempt };

  const { pages, initial } = useMemo(() => {
    const created = watchPages<TData, TVariables>(client, query, { ...settings, variables, fetchPolicy });
    return { pages: created, initial: skip ? SKIPPED : created.getCurrentResult() };
  }, [client, query, variables, fetchPolicy, skip]);
  useEffect(() => pages.setOptions(settings));

  // Not `useSyncExternalStore`, which the React 16 and 17 of many Apollo Client 3 apps lack.
  const [heard, setHeard] = useState<{ from: unknown; result: PagesResult<TData> }>();
  useEffect(() => {
    if (skip) return undefined;
    let isMounted = true;
    const subscription = pages.subscribe((result) => {
      if (isMounted && result !== initial) setHeard({ from: pages, result });
    });
    return () => {
      isMounted = false;
      // As in `useQuery`, a moment later, so that an effect that runs again at once does not abort its request.
      setTimeout(subscription.unsubscribe);
    };
  }, [pages, initial, skip]);

  const result = heard?.from === pages ? heard.result : initial;
  const previousData = usePrevious(result.data, client);
  return useMemo(() => {
    const { loadNext, loadPrevious, retry, refetch } = pages;
    const failure = error && { error, loading: false, stalled: !(result.data ?? data) };
    // Under `no-cache`, the list cannot read the prerendered page.
    const uncached = data && !result.data ? { data: data as TData, loading: false } : undefined;
    return { ...result, ...uncached, ...failure, previousData, loadNext, loadPrevious, retry, refetch };
  }, [pages, result, previousData, data, error]);
}
