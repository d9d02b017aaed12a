// One list, for one set of variables. Each page on show is an ordinary watched query, so whatever the client does to
// a query it does to the list. On each change, this works out the pages anew, opens and closes queries to match, and
// joins their rows.
import type { DocumentNode } from "graphql";
import type { InMemoryCache, ObservableQuery } from "../apollo-types.js";
import { onCacheEvent, type CacheEvent } from "../local-edits.js";
import type { Fields } from "../values.js";
import {
  advance,
  afterReply,
  dueAt,
  firstReplacedPage,
  mapSides,
  type Advance,
  type Sides,
} from "./advance.js";
import { refetchInTurn } from "./client-refetch.js";
import { duePagesOf } from "./due-pages.js";
import { frameOf, joined, type Frame } from "./join.js";
import { opposite, type Address, type Direction } from "./layout.js";
import { fetchPolicyOf, type Client, type Options, type PageCounts } from "./options.js";
import { PageQueries, type Status } from "./page-queries.js";
import { Reader } from "./reader.js";
import { due, emptied, extended, landed, morePatient, newSide, refreshed, type Side } from "./side.js";
import { beside, NO_PROGRESS, walk } from "./walk.js";

export interface ListResult extends Status {
  data: unknown;
  hasNext: boolean;
  hasPrevious: boolean;
  shownPages: PageCounts;
}

interface State {
  sides: Sides;
  frame?: Frame | undefined;
  /** What has happened to the cache since the last update. */
  events: CacheEvent[];
  /** The first page's variables, with those that `@export` gave. */
  exported?: string | undefined;
  error?: Error | undefined;
}

export class List {
  readonly reader: Reader;
  private readonly queries: PageQueries;
  private readonly duePages: Map<string, number>;
  private readonly key: string;
  private state: State;
  private stopListening: (() => void) | undefined;

  /** @param options Read again for each request, so that a hook can keep them up to date. */
  constructor(
    private readonly client: Client,
    query: DocumentNode,
    variables: Fields,
    private readonly options: Options,
    private readonly onChange: () => void,
    private readonly settled: () => Promise<{ data: unknown }>,
  ) {
    this.duePages = duePagesOf(client.cache, query);
    this.queries = new PageQueries(client, query, options, onChange, (...page) =>
      this.refetchInTurn(...page),
    );
    this.reader = new Reader(client, query, variables, options, this.queries.byKey, onChange);
    this.key = this.reader.layout.first.key;
    this.state = { sides: [newSide("next", 1), newSide("previous", 0)], events: [] };
    this.applyFetchPolicy();
  }

  get isRunning(): boolean {
    return !!this.stopListening;
  }

  start(): void {
    this.stopListening = onCacheEvent(this.client.cache as InMemoryCache, (event) => this.hear(event));
  }

  /** Lets go of everything but how much is wanted. */
  stop(): void {
    const { dueFrom } = this.state.sides[0];
    if (dueFrom < Infinity && !this.refetchesAll) this.duePages.set(this.key, Math.max(dueFrom, 1));
    this.stopListening?.();
    this.stopListening = undefined;
    this.queries.closeAll();
    this.reader.reads.dropAll();
    this.state = {
      sides: this.mapSides((side) => ({ ...emptied(side), hasMore: side.hasMore })),
      events: [],
    };
    this.applyFetchPolicy();
  }

  load(direction: Direction): void {
    const size = this.reader.layout.windows?.size;
    this.state.sides = this.mapSides((side) => (side.direction === direction ? extended(side, size) : side));
    this.retry();
  }

  refetch(): void {
    this.retry();
    this.state.sides = this.mapSides(refreshed);
    this.queries.crossAll();
  }

  retry(): void {
    if (this.state.error === NO_PROGRESS) this.state.sides = this.mapSides(morePatient);
    this.state.sides = dueAt(this.state.sides, this.queries.forgetErrors());
  }

  applyOptions(): void {
    this.queries.applyOptions();
  }

  /** Fetches and watches only between `start` and `stop`. */
  update(): ListResult {
    let status: Status;
    try {
      status = this.advance();
    } catch (thrown) {
      const { error } = this.state;
      // The same mistake in the query is the same error.
      status = {
        loading: false,
        stalled: true,
        error: error?.message === (thrown as Error).message ? error : (thrown as Error),
      };
    }
    const { state, reader } = this;
    state.error = status.error;
    if (this.isRunning) reader.reads.dropUnused();
    else reader.reads.dropAll();
    const sideOf = (direction: Direction): Side => state.sides.find((side) => side.direction === direction)!;
    const size = reader.layout.windows?.size;
    const count = ({ shown, pageCount, extra }: Side): number =>
      size ? Math.ceil((shown.length - extra) / size) : pageCount;
    const [next, previous] = [sideOf("next"), sideOf("previous")];
    return {
      ...status,
      data: state.frame && joined(state.frame, { next, previous }, reader.layout),
      hasNext: !!state.frame && next.hasMore,
      hasPrevious: !!state.frame && previous.hasMore,
      shownPages: { next: count(next), previous: count(previous) },
    };
  }

  private advance(): Status {
    const { state, reader, queries } = this;
    this.followExports();
    if (!reader.layout.windows && !state.events.length) this.followOtherQueries();
    for (const query of queries.takeAnswered())
      state.sides = afterReply(state.sides, query, reader.layout, reader);
    if (reader.findLayout()) this.mount(this.options.initialPages);
    const { layout } = reader;
    const events = state.events.splice(0).filter((event) => this.mayEdit(event));
    const happened = {
      mayHaveEdited: events.length > 0,
      isLoading: ({ key }: Address) => !!queries.byKey.get(key)?.isLoading,
    };

    const main = advance(state.sides[0], layout.first, layout, reader, happened);
    const first = main.steps[0]?.content;
    const turn = first?.rows
      ? beside(layout, layout.first, first, opposite(layout.direction))
      : state.sides[1].pages[0];
    const other = advance(state.sides[1], first && !first.rows ? undefined : turn, layout, reader, happened);
    const both: Advance[] = [main, other];
    state.frame = frameOf(both, reader, state.frame);
    const isEdit = both.some((each) => each.isEdit);
    // An edit of rows that the cache no longer lists cannot be seen, but a request may cross it all the same.
    const isBlind = !!state.frame && both.some((each) => each.isBlind);
    const situation = {
      isRunning: this.isRunning,
      isEdit: isEdit || (isBlind && events.some((event) => this.namesList(event))),
      isPending: both.some((each) => each.isPending) || (isBlind && reader.hasOptimisticUpdates),
    };
    const edited = mapSides([main.side, other.side], (side) =>
      isEdit && layout.windows ? { ...side, isEdited: true } : side,
    );
    // Apollo 3 may still store a reply that comes just after its request was aborted.
    state.sides = dueAt(edited, queries.interrupt(situation, reader.readsCache));
    return queries.match(both, reader, situation);
  }

  private mount(initial: Options["initialPages"]): void {
    const { layout } = this.reader;
    const size = layout.windows?.size ?? 1;
    const [main, other] = this.state.sides;
    const sides = [
      { ...main, direction: layout.direction },
      { ...other, direction: opposite(layout.direction) },
    ];
    const cached = (): number =>
      walk({ ...sides[0]!, wanted: Infinity }, layout.first, layout, this.reader).pageCount;
    const counts = initial === "cached" ? { [layout.direction]: cached() } : initial;
    const [first, second] = sides.map((side, index) => ({
      ...side,
      wanted: Math.max(counts?.[side.direction] ?? 0, 1 - index) * size,
    }));
    this.state.sides = [first!, second!];
  }

  private get refetchesAll(): boolean {
    return ["network-only", "cache-and-network"].includes(fetchPolicyOf(this.client, this.options));
  }

  private applyFetchPolicy(): void {
    const policy = fetchPolicyOf(this.client, this.options);
    const hiddenFrom = policy === "network-only" ? 0 : Infinity;
    const [main, other] = this.state.sides;
    if (this.refetchesAll) this.state.sides = this.mapSides((side) => ({ ...side, dueFrom: 0, hiddenFrom }));
    else if (policy === "cache-first")
      this.state.sides = [due(main, this.duePages.get(this.key) ?? Infinity), other];
  }

  private refetchInTurn(address: Address, query: ObservableQuery): void {
    const { first } = this.reader.layout;
    refetchInTurn(query, {
      isFirst: address.key === first.key,
      isAlone: () =>
        this.queries.byKey.size < 2 && this.state.sides[0].wanted <= (this.reader.layout.windows?.size ?? 1),
      followFirst: () => {
        const leader = this.queries.byKey.get(first.key);
        leader?.catchUp();
        const follows = !!(leader?.request ?? leader?.answered)?.isClients;
        if (follows) this.state.sides = dueAt(this.state.sides, [address]);
        return follows || !this.queries.byKey.has(address.key);
      },
      settled: this.settled,
    });
  }

  private followOtherQueries(): void {
    const [main, other] = this.state.sides;
    const index = firstReplacedPage(main, this.queries.byKey, this.reader);
    if (index < 0) return;
    this.state.sides = [landed(main, index, true), other];
    this.queries.allowAttempts();
  }

  /** Another value from `@export` makes it another list. */
  private followExports(): void {
    const { first } = this.reader.layout;
    const query = this.reader.readsCache ? undefined : this.queries.byKey.get(first.key);
    if (!query?.data || query.request) return;
    const [before, now] = [this.state.exported, query.variablesKey()];
    this.state.exported = now;
    if (before === undefined || before === now) return;
    this.queries.closeAll(first);
    this.state.sides = this.mapSides(emptied);
    this.mount(undefined);
  }

  private hear(event: CacheEvent): void {
    if (event.type === "reset") this.reset(event.discardsWatches);
    else {
      this.state.events.push(event);
      this.queries.noteRequests();
    }
    this.onChange();
  }

  /** `clearStore` or `resetStore`, after which nothing of the last user's may stay, a cursor included. */
  private reset(isCleared: boolean): void {
    this.duePages.clear();
    this.queries.closeAll(this.reader.layout.first);
    this.queries.reset(isCleared);
    this.reader.reads.dropAll();
    Object.assign(this.state, { sides: this.mapSides(emptied), frame: undefined, events: [] });
    if (isCleared) this.mount(undefined);
  }

  private mayEdit(event: CacheEvent): boolean {
    const fieldName = this.reader.layout.windows?.fieldName;
    if (event.type === "evictField") return false;
    return event.type !== "modify" || !fieldName || !event.fields || event.fields.includes(fieldName);
  }

  private namesList(event: CacheEvent): boolean {
    return (
      event.type === "evict" || (event.type === "modify" && !!event.fields && !!this.reader.layout.windows)
    );
  }

  private mapSides(change: (side: Side) => Side): Sides {
    return mapSides(this.state.sides, change);
  }
}
