import type { DefaultContext, ErrorPolicy, OperationVariables, TypedDocumentNode } from "../apollo-types.js";
import { equal } from "@wry/equality";
import type { DocumentNode } from "graphql";
import { equalByMask } from "../../runtime/compare.js";
import { isObject, type Fields } from "../../runtime/values.js";
import { Pager, type PagerState } from "./pager.js";
import { answerRefetches, type Client } from "./requests.js";

export interface PagesOptions<TVariables = OperationVariables> {
  /** Those of the first page. Its count is the size of every page. */
  variables?: TVariables;
  /** Default `"cache-first"`. `"cache-and-network"` shows what is cached and refetches. */
  fetchPolicy?: "cache-first" | "cache-and-network";
  errorPolicy?: ErrorPolicy;
  context?: DefaultContext;
}

export interface PagesResult<TData> {
  /** The query's result, with the rows of all pages so far in its list. */
  data: TData | undefined;
  /** Why loading has stopped. */
  error: Error | undefined;
  loading: boolean;
  hasNext: boolean;
  hasPrevious: boolean;
}

/** Each resolves with the result once nothing is loading, and never rejects. */
export interface PagesActions<TData> {
  /** Shows one more page. As an event handler, it ignores the second click of a double click. */
  loadNext(event?: unknown): Promise<PagesResult<TData>>;
  loadPrevious(event?: unknown): Promise<PagesResult<TData>>;
  /** Goes on after an error. */
  retry(): Promise<PagesResult<TData>>;
  /** Fetches all that is on show again, page by page. */
  refetch(): Promise<PagesResult<TData>>;
}

export interface Pages<TData, TVariables> extends PagesActions<TData> {
  /** Calls the listener now and on every change. Nothing is fetched or watched while there is no listener. */
  subscribe(listener: (result: PagesResult<TData>) => void): { unsubscribe(): void };
  getCurrentResult(): PagesResult<TData>;
  /** Starts again at one page, if the variables differ. */
  setVariables(variables: TVariables): void;
}

/** A copy that later changes to reactive variables do not reach. Class instances, such as dates, stay as they are. */
export function snapshot<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(snapshot) as Value;
  if (!isObject(value) || ![Object.prototype, null].includes(Object.getPrototypeOf(value))) return value;
  return Object.fromEntries(Object.entries(value).map(([key, child]) => [key, snapshot(child)])) as Value;
}

function check(
  client: Client,
  query: DocumentNode,
  { fetchPolicy = "cache-first" }: PagesOptions<unknown>,
): void {
  if (!client?.documentTransform || !("policies" in client.cache) || !query?.definitions) {
    throw new TypeError(
      "gql-aot: watchPages takes an Apollo Client 3.9 or later with an InMemoryCache, and a query.",
    );
  }
  if (fetchPolicy !== "cache-first" && fetchPolicy !== "cache-and-network") {
    throw new TypeError(
      `gql-aot: the fetchPolicy of pages is "cache-first" or "cache-and-network", not "${fetchPolicy}".`,
    );
  }
}

/**
 * Pages through the query's list, whose field has `offsetPagination` or `relayPagination` as its policy. It starts at
 * one page, takes pages from the cache before the network, and never asks for more than a page at a time.
 */
export function watchPages<TData = unknown, TVariables extends OperationVariables = OperationVariables>(
  client: Client,
  query: DocumentNode | TypedDocumentNode<TData, TVariables>,
  options: PagesOptions<NoInfer<TVariables>> = {},
): Pages<TData, TVariables> {
  check(client, query, options);
  type Result = PagesResult<TData>;
  const listeners = new Set<{ listener: (result: Result) => void }>();
  const waiting: ((result: Result) => void)[] = [];
  let variables: Fields = snapshot(options.variables ?? {});
  let result: Result | undefined;
  let running: { pager: Pager; stopAnswering: () => void } | undefined;

  function publish(document: DocumentNode, state: PagerState): void {
    const previous = result;
    const data =
      previous && equalByMask(document, previous.data, state.data, variables) ? previous.data : state.data;
    const next = { ...state, data } as Result;
    const isSame =
      previous && (Object.keys(next) as (keyof Result)[]).every((key) => next[key] === previous[key]);
    if (!isSame) result = next;
    if (!next.loading) for (const resolve of waiting.splice(0)) resolve(result!);
    if (isSame) return;
    // A listener may change the variables, after which this result is no longer the one to hand out.
    for (const entry of [...listeners]) if (result === next && listeners.has(entry)) entry.listener(next);
  }

  function createPager(): Pager {
    const pager: Pager = new Pager(client, { query, variables }, options, (state) =>
      publish(pager.document, state),
    );
    if (options.fetchPolicy === "cache-and-network") pager.refetch();
    return pager;
  }

  function start(): void {
    const pager = createPager();
    running = { pager, stopAnswering: answerRefetches(client, { query, variables }, pages.refetch) };
    pager.step();
  }

  function stop(): void {
    running?.pager.stop();
    running?.stopAnswering();
    running = undefined;
  }

  function act(action: (pager: Pager) => void): Promise<Result> {
    if (!running) return Promise.resolve(pages.getCurrentResult());
    action(running.pager);
    return new Promise((resolve) => waiting.push(resolve));
  }

  function load(backward: boolean, event: unknown): Promise<Result> {
    // A cached page is on show before the second click comes.
    const isSecondClick = (event as { detail?: unknown } | undefined)?.detail === 2;
    return act((pager) => (isSecondClick ? pager.schedule() : pager.load(backward)));
  }

  // Closures and not methods, so that they work unbound and behind a proxy.
  const pages: Pages<TData, TVariables> = {
    loadNext: (event) => load(false, event),
    loadPrevious: (event) => load(true, event),
    retry: () => act((pager) => pager.retry()),
    refetch: () => act((pager) => pager.refetch()),

    getCurrentResult() {
      if (!running) {
        const pager = createPager();
        pager.step(false);
        pager.stop();
      }
      return result!;
    },

    subscribe(listener) {
      if (!running) start();
      const entry = { listener };
      listeners.add(entry);
      listener(result!);
      return {
        unsubscribe() {
          if (!listeners.delete(entry) || listeners.size) return;
          stop();
          for (const resolve of waiting.splice(0)) resolve(result!);
        },
      };
    },

    setVariables(given) {
      const next = snapshot(given);
      if (equal(next, variables)) return;
      variables = next;
      result = undefined;
      if (!running) return;
      stop();
      start();
    },
  };
  return pages;
}
