// The watched queries of one list: opens those that it needs, one request at a time, and closes the others.
import type { DocumentNode } from "graphql";
import type { ObservableQuery } from "../apollo-types.js";
import type { Advance } from "./advance.js";
import type { Address, Row } from "./layout.js";
import {
  fetchPolicyOf,
  queryOptionsOf,
  type Client,
  type Options,
  type PagesFetchPolicy,
} from "./options.js";
import { PageQuery, type Request } from "./page-query.js";
import { inTravelOrder, NO_PROGRESS } from "./walk.js";

/** One page can undo what another said, so a second request for it is in order. A third would be a loop. */
const ATTEMPTS = 2;

/** Under a steady stream of edits, a request has to be let through some time. */
const INTERRUPTIONS = 5;

export interface Status {
  loading: boolean;
  error: Error | undefined;
  /** A page cannot be had, and nothing more is tried until the app asks. */
  stalled: boolean;
}

export interface Situation {
  isRunning: boolean;
  /** The app has just added, removed or moved a row. */
  isEdit: boolean;
  /** It has done so optimistically, and the server may or may not count that yet. */
  isPending: boolean;
}

type FetchBy = "cache-first" | "network-only";

/** The list's own policy has decided whether to fetch a page, so the page's query must not decide otherwise. */
function queryPolicy(ofList: PagesFetchPolicy, fetchBy: FetchBy | undefined): PagesFetchPolicy {
  if (ofList === "no-cache") return ofList;
  if (fetchBy === "network-only") return ofList === "cache-and-network" ? ofList : fetchBy;
  return ofList === "cache-only" ? ofList : "cache-first";
}

export class PageQueries {
  readonly byKey = new Map<string, PageQuery>();
  /** How often each page was asked for since the app or the client last did something. */
  private readonly attempts = new Map<string, number>();
  /** The requests that were under way when the app last called the cache. */
  private readonly mayBeCrossed = new Set<Request | undefined>();
  private interruptions = 0;
  private hasAborted = false;
  /** After `clearStore` a query waits for the app to refetch it, and after `resetStore` the client is about to. */
  private waitsFor: "app" | "client" | undefined;

  constructor(
    private readonly client: Client,
    private readonly query: DocumentNode,
    private readonly options: Options,
    private readonly onChange: () => void,
    private readonly onOpen: (address: Address, query: ObservableQuery) => void,
  ) {}

  isLoading(): boolean {
    return [...this.byKey.values()].some(({ isLoading }) => isLoading);
  }

  /** Each query whose reply has come since the last call. */
  *takeAnswered(): Iterable<PageQuery> {
    for (const query of this.byKey.values()) {
      query.catchUp();
      if (!query.answered) continue;
      if (query.answered.isClients) this.attempts.clear();
      if (!query.answered.isCrossed) this.interruptions = 0;
      this.waitsFor = undefined;
      yield query;
      query.answered = undefined;
    }
  }

  /** Something has happened that is not the list's own doing. */
  allowAttempts(): void {
    this.attempts.clear();
  }

  /** The app is about to change the cache. */
  noteRequests(): void {
    this.attempts.clear();
    this.byKey.forEach(({ request }) => this.mayBeCrossed.add(request));
  }

  /** What is on its way was asked for too early to count as a refetch. */
  crossAll(): void {
    for (const { request, answered } of this.byKey.values()) {
      for (const each of [request, answered]) if (each) each.isCrossed = true;
    }
  }

  /** Gives the pages whose last request failed, which are to be tried again. */
  forgetErrors(): Address[] {
    if (this.waitsFor && !this.isLoading()) this.closeAll();
    this.waitsFor = undefined;
    this.attempts.clear();
    const failed = [...this.byKey.values()].filter(({ hasFailed }) => hasFailed);
    this.byKey.forEach((query) => (query.error = undefined));
    return failed.map((query) => this.close(query));
  }

  reset(isCleared: boolean): void {
    const cleared = {
      request: undefined,
      answered: undefined,
      data: undefined,
      rowsBefore: [],
    };
    this.byKey.forEach((query) => Object.assign(query, cleared));
    this.attempts.clear();
    if (fetchPolicyOf(this.client, this.options) === "cache-only") return;
    this.waitsFor = isCleared ? "app" : this.byKey.size ? "client" : undefined;
  }

  applyOptions(): void {
    const pollInterval = this.client.defaultOptions?.watchQuery?.pollInterval;
    this.byKey.forEach((query) => query.applyOptions({ pollInterval, ...queryOptionsOf(this.options) }));
  }

  closeAll(except?: Address): void {
    this.byKey.forEach((query, key) => key === except?.key || this.close(query));
    this.attempts.clear();
  }

  /** Makes the queries match the pages that the sides need, and tells how they stand. */
  match(sides: readonly Advance[], { readsCache }: { readsCache: boolean }, situation: Situation): Status {
    this.closeUnused(sides);
    const status: Status = { loading: this.isLoading(), error: undefined, stalled: false };
    if (status.loading) this.waitsFor = undefined;
    const stall = (error: Error | undefined): void =>
      void Object.assign(status, { stalled: true, error: status.error ?? error });
    const isCacheOnly = fetchPolicyOf(this.client, this.options) === "cache-only";

    for (const [at, { side, steps, ofMissingPage, error }] of sides.entries()) {
      let isAfterFailure = false;
      for (const [index, { address, content }] of steps.entries()) {
        const query = this.byKey.get(address.key);
        const rows = content ? inTravelOrder(content.rows ?? [], side.direction) : ofMissingPage;
        if (query && (!query.request || situation.isEdit)) query.rowsBefore = rows;
        status.error ??= query?.error;
        const hasAttempts = (this.attempts.get(address.key) ?? 0) < ATTEMPTS;
        const isDue = index >= side.dueFrom && hasAttempts && !(isAfterFailure && content);
        const isFirst = at === 0 && index === 0;
        // A later page's poll was sent too early to count as its turn.
        if (query?.isLoading || (query?.request && (isFirst || !isDue))) {
          status.loading ||= isDue || !content;
          continue;
        }
        if (query && !isFirst && content && !content.rows) query.hasFailed = true;
        if (query?.hasFailed) {
          // Under `errorPolicy: "ignore"` a query has no error, but a later page that will not come needs one.
          if (query.error || !content?.rows) stall(isFirst || query.error ? undefined : NO_PROGRESS);
          isAfterFailure = true;
          continue;
        }
        if (!isDue && (content || isCacheOnly)) {
          if (!query && situation.isRunning) this.open(address, rows, readsCache);
        } else if (!hasAttempts) {
          // Another query keeps overwriting the page. Apollo ends such a feud, and the rows on show stay.
          if (!query) stall(NO_PROGRESS);
        } else {
          const mayFetch = situation.isRunning && !status.loading && !situation.isPending && !this.waitsFor;
          if (mayFetch) this.open(address, rows, readsCache, isDue ? "network-only" : "cache-first");
          // It would otherwise ask out of turn, as soon as an earlier page's reply leaves it incomplete.
          else if (query && isDue && !isFirst && !query.data && !query.error) this.close(query);
          status.loading ||= this.waitsFor !== "app";
        }
      }
      if (error) stall(error);
    }
    return status;
  }

  /** A reply that crosses an edit would undo it. The request is aborted, or else the pages are fetched again after it. Gives the aborted pages. */
  interrupt({ isEdit, isPending }: Situation, readsCache: boolean): Address[] {
    const aborted: Address[] = [];
    for (const query of this.byKey.values()) {
      const { request } = query;
      if (isEdit && readsCache) query.data = undefined;
      const crosses = isPending || (isEdit && this.mayBeCrossed.has(request));
      if (!request || request.isCrossed || !crosses || this.interruptions >= INTERRUPTIONS) continue;
      if (!isPending) this.interruptions++;
      this.attempts.clear();
      if (request.isClients) request.isCrossed = true;
      else aborted.push(this.close(query));
    }
    this.mayBeCrossed.clear();
    return aborted;
  }

  /** While a page is missing, those after it may yet be needed, and Apollo keeps them up to date. */
  private closeUnused(sides: readonly Advance[]): void {
    const steps = sides.flatMap((side) => side.steps);
    if (steps.some(({ content }) => !content)) return;
    const used = new Set(steps.map(({ address }) => address.key));
    this.byKey.forEach((query, key) => used.has(key) || query.request?.isClients || this.close(query));
  }

  /** @param fetchBy For a page that has to be fetched. */
  private open(address: Address, rows: readonly Row[], readsCache: boolean, fetchBy?: FetchBy): void {
    const { key, variables } = address;
    const earlier = this.byKey.get(key);
    if (earlier) this.close(earlier);
    if (fetchBy) this.attempts.set(key, (this.attempts.get(key) ?? 0) + 1);
    const context = this.options.context ?? this.client.defaultOptions?.watchQuery?.context;
    const observable = this.client.watchQuery({
      ...queryOptionsOf(this.options),
      query: this.query,
      variables,
      fetchPolicy: queryPolicy(fetchPolicyOf(this.client, this.options), fetchBy),
      // Overwriting the list with one page would take the others off the screen, and out of the reach of edits.
      refetchWritePolicy: "merge",
      notifyOnNetworkStatusChange: true,
      returnPartialData: false,
      // Apollo would otherwise answer with the very request that was given up, if that is still on its way.
      ...(fetchBy && this.hasAborted && { context: { ...context, queryDeduplication: false } }),
    });
    if (fetchBy) this.hasAborted = false;
    this.onOpen(address, observable as ObservableQuery);
    const query = new PageQuery(address, observable as ObservableQuery, !!fetchBy, readsCache, this.onChange);
    query.rowsBefore = rows;
    if (!readsCache) query.data ??= earlier?.data;
    this.byKey.set(key, query);
  }

  private close({ address, close, request }: PageQuery): Address {
    this.hasAborted ||= !!request;
    close();
    this.byKey.delete(address.key);
    return address;
  }
}
