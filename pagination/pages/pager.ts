// Pages through one list, for one set of variables. Whenever the cache changes or more is wanted, it shows what the
// cache has and fetches the first page that is missing. One request is out at a time, so replies cannot cross.
import type { InMemoryCache } from "../apollo-types.js";
import type { DocumentNode } from "graphql";
import type { Outline } from "../inquiry.js";
import { isObject, stableJson } from "../../runtime/values.js";
import { ListView } from "./list-view.js";
import { findList } from "./paged-list.js";
import { Reading, type Source } from "./reading.js";
import { fetchPage, masked, type Client, type Operation, type Settings } from "./requests.js";
import type { Need, Side } from "./side.js";

export interface PagerState {
  data: unknown;
  error: Error | undefined;
  loading: boolean;
  hasNext: boolean;
  hasPrevious: boolean;
}

interface Request {
  variables: Operation["variables"];
  replaces: boolean;
  /** Absent until the list is found. */
  target?: { side: Side; need: Need };
}

interface Flight extends Request {
  /** The outline of each side when last looked at. */
  outlines: Outline[];
  hasCrossedEdit: boolean;
}

const NO_LIST =
  "gql-aot: this query has no list to page through. The field needs offsetPagination or relayPagination as its " +
  "policy and a variable for its offset or cursor, and cannot be inside another list.";

const NO_PROGRESS =
  "gql-aot: a page was fetched, and the cache still lacks it. Check that the server heeds the paging arguments, " +
  "and that it sent every field.";

/** A null may be where the list's owner would have been. */
const hasNull = (value: unknown): boolean =>
  value === null || (isObject(value) && Object.values(value).some(hasNull));

export class Pager {
  /** The query as the client sends it, with `__typename` and registered fragments. */
  readonly document: DocumentNode;

  private readonly source: Source;
  private view: ListView | undefined;
  /** The whole first page, watched until it shows where the list is. */
  private search: Reading | undefined;
  private flight: Flight | undefined;
  private failure: Error | undefined;
  /** How often each page was fetched since anything else happened, by its variables. */
  private readonly fetched = new Map<string, number>();
  private readonly noProgress = new Error(NO_PROGRESS);
  private refetchesWanted = 0;

  private isScheduled = false;
  private isStopped = false;

  constructor(
    private readonly client: Client,
    private readonly operation: Operation,
    /** Read at each request, so that a hook can keep them up to date. */
    private readonly settings: Settings,
    private readonly onState: (state: PagerState) => void,
  ) {
    this.document = client.documentTransform.transformDocument(operation.query);
    const cache = client.cache as InMemoryCache;
    this.source = { cache, variables: operation.variables, onChange: () => this.cacheChanged() };
  }

  load(backward: boolean): void {
    if (!this.failure) this.view?.extend(backward);
    this.retry();
  }

  refetch(): void {
    this.refetchesWanted++;
    this.retry();
  }

  retry(): void {
    this.failure = undefined;
    this.fetched.clear();
    this.schedule();
  }

  stop(): void {
    this.isStopped = true;
    this.search?.stop();
    this.view?.stop();
  }

  /** Reports the state, and unless told not to, sends the next request. */
  step(mayFetch = true): void {
    let error: Error | undefined;
    let next: Request | undefined;
    try {
      this.read();
      if (this.flight) this.watchFlight(this.flight);
      if (!this.flight && !this.failure) next = this.nextRequest();
    } catch (thrown) {
      error = thrown as Error;
    }
    // A page fetched now would be counted from a list that the server may or may not have edited yet.
    const isWaiting = !next?.replaces && this.isEditPending();
    if (next && mayFetch && !isWaiting) this.send(next);
    if (!next && !this.flight && !error) this.fetched.clear();

    const data = this.view
      ? this.view.data
      : this.search?.isComplete && !error
        ? this.search.value
        : undefined;
    this.onState({
      data: masked(this.client, this.document, data),
      error: this.failure ?? error,
      loading: !!(next ?? this.flight),
      hasNext: this.view?.hasMore(false) ?? false,
      hasPrevious: this.view?.hasMore(true) ?? false,
    });
  }

  /** One write can change several parts, which must be seen together. */
  schedule(): void {
    if (this.isScheduled) return;
    this.isScheduled = true;
    void Promise.resolve().then(() => {
      this.isScheduled = false;
      if (!this.isStopped) this.step();
    });
  }

  private outlines(): Outline[] {
    return this.view?.sides.map((side) => side.outline) ?? [];
  }

  private isEditPending(): boolean {
    return this.outlines().some((outline) => outline.isOptimistic);
  }

  private cacheChanged(): void {
    if (this.flight) this.watchFlight(this.flight);
    else this.fetched.clear();
    this.schedule();
  }

  private watchFlight(flight: Flight): void {
    const [before, now] = [flight.outlines, this.outlines()];
    flight.outlines = now;
    const isEdited = before.some((old, index) => old !== now[index] && old.version === now[index]!.version);
    flight.hasCrossedEdit ||= isEdited || this.isEditPending();
    const repeated = flight.target?.need.repeats;
    if (!repeated || flight.hasCrossedEdit) return;
    const { side } = flight.target!;
    if (side.outline.stretch?.rows.some(({ id }) => id === repeated) !== false) return;
    // The page began further on than it should have, so rows were skipped, and nobody knows where.
    side.distrust();
    this.refetchesWanted++;
  }

  private read(): void {
    if (!this.view) {
      const find = (data: unknown): ReturnType<typeof findList> =>
        findList(this.source.cache, this.document, this.operation.variables, data);
      const list = find(undefined) ?? find((this.search ??= new Reading(this.source, this.document)).value);
      if (!list) return;
      this.search?.stop();
      this.view = new ListView(this.source, list);
    }
    this.view.update();
  }

  private nextRequest(): Request | undefined {
    const { view, search } = this;
    const replaces = this.refetchesWanted > 0;
    if (!view && search?.isComplete && !hasNull(search.value)) throw new Error(NO_LIST);

    let requests: Request[] = [];
    if (!view) {
      if (replaces || !search?.isComplete) requests = [{ variables: this.operation.variables, replaces }];
    } else {
      const [side, needs] = replaces ? [view.sides[0], [view.firstPage()]] : (view.needs() ?? []);
      requests = (needs ?? []).map((need) => ({
        variables: view.list.variablesFor(need)!,
        replaces,
        target: { side: side!, need },
      }));
    }
    if (replaces || !requests.length || this.isEditPending()) return requests[0];
    // One page can undo what another said, so a second try is in order. A third would be a loop.
    const triedAtMost = (times: number): Request | undefined =>
      requests.find((each) => this.triesOf(each) <= times);
    const request = triedAtMost(0) ?? triedAtMost(1);
    if (!request) throw this.noProgress;
    return request;
  }

  private triesOf({ variables }: Request): number {
    return this.fetched.get(stableJson(variables)) ?? 0;
  }

  private send(request: Request): void {
    const flight = { ...request, outlines: this.outlines(), hasCrossedEdit: this.isEditPending() };
    const refetches = this.refetchesWanted;
    this.flight = flight;
    this.fetched.set(stableJson(request.variables), this.triesOf(request) + 1);
    void fetchPage(this.client, this.operation, request, this.settings).then((error) => {
      this.flight = undefined;
      // A refetch that was asked for meanwhile starts afresh, whatever became of this page.
      if (this.refetchesWanted === refetches) this.failure = error;
      if (!error) this.refetchesWanted -= refetches;
      this.landed(flight, !error);
      this.schedule();
    });
  }

  private landed({ target, replaces, hasCrossedEdit }: Flight, hasSucceeded: boolean): void {
    if (hasCrossedEdit || !hasSucceeded) this.fetched.clear();
    if (!target || !hasSucceeded) return;
    if (replaces) for (const side of this.view!.sides) side.trust();
    target.side.isEdited = hasCrossedEdit;
    if (hasCrossedEdit) target.side.doubtedAfter = target.need.after;
    else if (!target.need.leavesDoubt) target.side.doubtedAfter = undefined;
  }
}
