import type { OperationVariables, TypedDocumentNode } from "../pagination/apollo-types.js";
import { equal } from "@wry/equality";
import type { DocumentNode } from "graphql";
import { useEffect, useMemo, useRef, useState } from "react";
import type { Client } from "../pagination/pages/requests.js";
import { snapshot, watchPages } from "../pagination/pages/watch-pages.js";
import type { PagesActions, PagesOptions, PagesResult } from "../pagination/pages/watch-pages.js";
import { useApolloClient } from "./apollo-react.js";

export interface UsePagesOptions<TVariables = OperationVariables> extends PagesOptions<TVariables> {
  /** Reads and fetches nothing. */
  skip?: boolean;
  /** Default: that of the nearest `ApolloProvider`. */
  client?: Client;
}

export type UsePagesResult<TData> = PagesResult<TData> & PagesActions<TData>;

const SKIPPED: PagesResult<never> = {
  data: undefined,
  error: undefined,
  loading: false,
  hasNext: false,
  hasPrevious: false,
};

/** The same object for as long as the value is equal. */
function useStable<Value>(value: Value): Value {
  const stable = useRef<Value | undefined>(undefined);
  if (!equal(stable.current, value)) stable.current = snapshot(value);
  return stable.current as Value;
}

/** `watchPages` as a hook. It starts again at one page when the variables change. */
export function usePages<TData = unknown, TVariables extends OperationVariables = OperationVariables>(
  query: DocumentNode | TypedDocumentNode<TData, TVariables>,
  options: UsePagesOptions<NoInfer<TVariables>> = {},
): UsePagesResult<TData> {
  const { fetchPolicy, skip } = options;
  const client = useApolloClient(options.client as Parameters<typeof useApolloClient>[0]);
  const variables = useStable(options.variables);
  const latest = useRef(options);
  useEffect(() => {
    latest.current = options;
  });

  const { pages, initial } = useMemo(() => {
    const created = watchPages<TData, TVariables>(client, query, {
      variables,
      fetchPolicy,
      // A change to these applies to the next request, and is no reason to start again.
      get context() {
        return latest.current.context;
      },
      get errorPolicy() {
        return latest.current.errorPolicy;
      },
    });
    return { pages: created, initial: skip ? SKIPPED : created.getCurrentResult() };
  }, [client, query, variables, fetchPolicy, skip]);

  // Not `useSyncExternalStore`, which the React 16 and 17 of many Apollo Client 3 apps lack.
  const [heard, setHeard] = useState<{ from: unknown; result: PagesResult<TData> }>();
  useEffect(() => {
    if (skip) return undefined;
    const subscription = pages.subscribe((result) => {
      if (result !== initial) setHeard({ from: pages, result });
    });
    return () => subscription.unsubscribe();
  }, [pages, initial, skip]);

  const result = heard?.from === pages ? heard.result : initial;
  return useMemo(() => {
    const { loadNext, loadPrevious, retry, refetch } = pages;
    return { ...result, loadNext, loadPrevious, retry, refetch };
  }, [pages, result]);
}
