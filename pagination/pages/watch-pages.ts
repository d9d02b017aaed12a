import { equal } from "@wry/equality";
import type { DocumentNode } from "graphql";
import { maskComparison } from "../../runtime/compare.js";
import type { InMemoryCache, OperationVariables, TypedDocumentNode } from "../apollo-types.js";
import { snapshot, type Fields } from "../values.js";
import type { Direction } from "./layout.js";
import { List } from "./list.js";
import { listMask } from "./mask.js";
import { checkArguments, type Client, type Options, type PageCounts, type PagesOptions } from "./options.js";

export interface PagesResult<TData> {
  /** The query's result, with the rows of all pages so far in its list. */
  data: TData | undefined;
  /** That of the first page that has one, until the page is fetched again or one of the functions is called. */
  error: Error | undefined;
  loading: boolean;
  /** A page could not be had, and nothing more is tried until one of the functions is called. */
  stalled: boolean;
  hasNext: boolean;
  hasPrevious: boolean;
  /** For `initialPages`. */
  shownPages: PageCounts;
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
  /** Starts again, if the variables differ. */
  setVariables(variables: TVariables): void;
  /** Changes these options for the requests to come, without starting again. */
  setOptions(options: Omit<PagesOptions<TVariables, TData>, "variables" | "fetchPolicy">): void;
}

/**
 * Pages through the query's list. It starts at one page, takes pages from the cache before the network, and never asks
 * for more than a page at a time.
 */
export function watchPages<TData = unknown, TVariables extends OperationVariables = OperationVariables>(
  client: Client,
  query: DocumentNode | TypedDocumentNode<TData, TVariables>,
  given: PagesOptions<NoInfer<TVariables>, NoInfer<TData>> = {},
): Pages<TData, TVariables> {
  type Result = PagesResult<TData>;
  // Through the prototype, so that an app's own getters are still read at each request.
  const options = Object.create(given) as Options;
  checkArguments(client, query, options);
  const listeners = new Set<{ listener: (result: Result) => void }>();
  const waiting: ((result: Result) => void)[] = [];
  let variables: Fields = snapshot(options.variables ?? {});
  let list = new List(client, query, variables, options, schedule, settled);
  let result: Result | undefined;
  let isScheduled = false;

  /** One write can change several pages, which must be seen together. */
  function schedule(): void {
    if (isScheduled) return;
    isScheduled = true;
    void Promise.resolve().then(() => isScheduled && update());
  }

  function isSameData(a: unknown, b: unknown): boolean {
    const { document, layout } = list.reader;
    const mask = listMask(client.cache as InMemoryCache, query, document);
    return maskComparison(mask, layout.first.variables, ["__typename"])(a, b);
  }

  function update(): Result {
    isScheduled = false;
    const [previous, next] = [result, list.update() as Result];
    if (previous && isSameData(previous.data, next.data)) next.data = previous.data;
    if (previous && equal(previous.shownPages, next.shownPages)) next.shownPages = previous.shownPages;
    const isSame =
      previous && (Object.keys(next) as (keyof Result)[]).every((key) => next[key] === previous[key]);
    const current = (result = isSame ? previous : next);
    if (!current.loading || !list.isRunning) {
      // A link ends a request a moment after its reply. Until then Apollo would answer a refetch with that same reply.
      for (const resolve of waiting.splice(0)) {
        if (previous?.loading) setTimeout(resolve, 0, current);
        else resolve(current);
      }
    }
    // A listener may change the variables, after which this result is no longer the one to hand out.
    if (!isSame)
      for (const entry of [...listeners])
        if (result === current && listeners.has(entry)) entry.listener(current);
    return current;
  }

  function act(action: () => void): Promise<Result> {
    // The action goes by what is on show.
    if (!listeners.size) update();
    action();
    return settled();
  }

  function settled(): Promise<Result> {
    schedule();
    return new Promise((resolve) => waiting.push(resolve));
  }

  function load(direction: Direction, event: unknown): Promise<Result> {
    // A cached page is on show before the second click comes.
    const isSecondClick = (event as { detail?: unknown } | undefined)?.detail === 2;
    return act(() => isSecondClick || list.load(direction));
  }

  // Closures and not methods, so that they work unbound and behind a proxy.
  return {
    loadNext: (event) => load("next", event),
    loadPrevious: (event) => load("previous", event),
    retry: () => act(() => list.retry()),
    refetch: () => act(() => list.refetch()),
    getCurrentResult: () => (listeners.size ? result! : update()),

    subscribe(listener) {
      if (!listeners.size) {
        list.start();
        update();
      }
      const entry = { listener };
      listeners.add(entry);
      listener(result!);
      return {
        unsubscribe() {
          if (!listeners.delete(entry) || listeners.size) return;
          list.stop();
          isScheduled = false;
          for (const resolve of waiting.splice(0)) resolve(result!);
        },
      };
    },

    setVariables(changed) {
      if (equal(changed, variables)) return;
      variables = snapshot(changed);
      list.stop();
      list = new List(client, query, variables, options, schedule, settled);
      result = undefined;
      if (!listeners.size) return;
      list.start();
      update();
    },

    setOptions(changed) {
      Object.defineProperties(options, Object.getOwnPropertyDescriptors(changed));
      list.applyOptions();
    },
  };
}
