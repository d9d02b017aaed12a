// The rows in one direction from the place where the paging began: which to show, and which page to ask for next.
import { equal } from "@wry/equality";
import type { DocumentNode } from "graphql";
import type { Outline } from "../inquiry.js";
import { itemsAfter } from "../items.js";
import type { Place, Row, Start, Stretch } from "../paging.js";
import type { PagedList } from "./paged-list.js";
import { Reading, type Source } from "./reading.js";
import { RowReader } from "./row-reader.js";

type Ids = ReadonlySet<string | undefined>;

const NO_IDS: Ids = /* @__PURE__ */ new Set();
const NO_OUTLINE: Outline = { stretch: undefined, version: undefined, isOptimistic: false, evicted: [] };
const NO_ROWS: Stretch = { rows: [], isEnded: false };

const TYPENAME = {
  kind: "Document",
  definitions: [
    {
      kind: "OperationDefinition",
      operation: "query",
      selectionSet: {
        kind: "SelectionSet",
        selections: [{ kind: "Field", name: { kind: "Name", value: "__typename" } }],
      },
    },
  ],
} as unknown as DocumentNode;

/** A page to ask for. */
export interface Need extends Start {
  /** The stored rows that come before it. */
  after: readonly Row[];
  /** The id of a stored row that the page repeats, unless its place has gone stale. */
  repeats?: string | undefined;
  /** It ends before the rows in doubt. */
  leavesDoubt?: boolean;
}

export class Side {
  /** The data on show, in the order of travel. */
  data: unknown[] = [];
  hasMore = true;
  /** The last known place of the first row. */
  firstPlace: Place;
  /** The rows after these are fetched again, as their page crossed an edit on its way. */
  doubtedAfter: readonly Row[] | undefined;

  /** The app has edited the list since this side's last page. */
  isEdited = false;

  private shown: Row[] = [];
  private shownIds = NO_IDS;
  private taken = NO_IDS;
  /** More rows are stored than are on show. */
  private isCut = false;
  /** Rows that the stored list has lost to a fresher page, and that stay on show until it has caught up. */
  private leftovers: Row[] = [];
  private incomplete: Row | undefined;
  /** The outline at the last update. */
  private seen = NO_OUTLINE;
  private wanted: number;
  private reading: Reading;
  /** Stands in for the start, while an edit has removed the row whose cursor that is. */
  private firstIds: readonly string[] | undefined;
  private isDistrusted = false;
  private readonly reader: RowReader;

  constructor(
    private readonly source: Source,
    private readonly list: PagedList,
    readonly start: Start,
  ) {
    this.wanted = list.size;
    this.reader = new RowReader(source, list);
    this.reading = this.watchOutline();
  }

  get outline(): Outline {
    return (this.reading.value as Outline | undefined) ?? NO_OUTLINE;
  }

  private get stretch(): Stretch {
    return this.isDistrusted ? NO_ROWS : (this.outline.stretch ?? NO_ROWS);
  }

  /** The places beyond the first and the last row on show. */
  get ends(): [near: Place, far: Place] {
    return [this.shown[0]?.next, this.shown[this.shown.length - 1]?.next];
  }

  /** Whether the cache still has any of the rows on show. */
  hasAnyRow(): boolean {
    return this.shown.some((row) => this.exists(row));
  }

  /** Asks for a page more than is on show, so a second call before that page shows changes nothing. */
  extend(): void {
    if (this.hasMore) this.wanted = Math.max(this.wanted, this.shown.length + this.list.size);
  }

  /** The stored list has a hole that it does not know of. What is on show stays until it is replaced. */
  distrust(): void {
    this.isDistrusted = true;
    this.seen = NO_OUTLINE;
  }

  /** The stored list was replaced by a first page. */
  trust(): void {
    if (this.isDistrusted) this.seen = NO_OUTLINE;
    this.isDistrusted = false;
    this.doubtedAfter = undefined;
  }

  stop(): void {
    this.reading.stop();
    this.reader.stop();
  }

  /** Brings `data` up to date with the cache, and returns its ids. The `taken` ones are on show on the other side. */
  update(taken = NO_IDS): Ids {
    this.keepAnchored();
    const mayGrow = this.isCut && this.shown.length < this.wanted;
    if (this.outline !== this.seen || taken !== this.taken || mayGrow || this.leftovers.length)
      this.select(taken);
    const { data, incomplete } = this.reader.read(this.shown);
    this.data = data;
    this.incomplete =
      incomplete < this.shown.length - this.leftovers.length ? this.shown[incomplete] : undefined;
    // A row that cannot be read may have been evicted.
    return this.incomplete && this.renewOutline() ? this.update(taken) : this.shownIds;
  }

  /** The pages that would bring this side nearer to what is wanted, the best first. */
  needs(): Need[] {
    const { rows, isEnded, resumeAt } = this.stretch;
    if (this.doubtedAfter) {
      const trusted = new Set(this.doubtedAfter.map((row) => row.id));
      const index = rows.map((row) => trusted.has(row.id)).lastIndexOf(true) + 1;
      return this.checkedPageAt(index).map((need) => ({
        ...need,
        leavesDoubt: need.after.length + this.list.size <= index,
      }));
    }
    const incomplete = this.incomplete ? rows.indexOf(this.incomplete) : -1;
    if (incomplete >= 0) return [this.pageAt(incomplete)];

    const missing = this.wanted - this.shown.length + this.leftovers.length;
    if (isEnded || missing <= 0) return [];
    if (resumeAt !== undefined) return [{ ...this.start, from: resumeAt, after: rows }];
    const next = this.pageAt(rows.length);
    // A part of a page is missing after an edit, which may be older than this side.
    const mayBeStale = this.isEdited || (typeof next.from === "string" && missing % this.list.size > 0);
    return mayBeStale ? this.checkedPageAt(rows.length) : [next];
  }

  /** Chooses the rows to show. */
  private select(taken: Ids): void {
    const { rows, isEnded } = this.stretch;
    const shown: Row[] = [];
    const ids = new Set<string>();
    const isShown = ({ id }: Row): boolean => !!id && (ids.has(id) || taken.has(id));
    const show = (row: Row): void => {
      shown.push(row);
      if (row.id) ids.add(row.id);
    };

    this.isCut = false;
    for (const row of rows) {
      if (isShown(row)) continue;
      // An added row pushes no other off the screen.
      this.isCut = shown.length >= this.wanted && !this.shownIds.has(row.id);
      if (this.isCut) break;
      show(row);
    }
    const room = isEnded ? 0 : this.wanted - shown.length;
    this.leftovers =
      room > 0
        ? this.leftoversAfter(shown)
            .filter((row) => !isShown(row))
            .slice(0, room)
        : [];
    this.leftovers.forEach(show);
    this.hasMore = this.isCut || !isEnded;
    // A list that is shown to its end also shows a row that is added there.
    if (!this.hasMore) this.wanted = Math.max(this.wanted, shown.length + 1);

    this.isEdited ||= this.outline !== this.seen && !this.hasNewPage();
    this.firstPlace = shown[0]?.next ?? this.firstPlace;
    [this.seen, this.taken, this.shown, this.shownIds] = [this.outline, taken, shown, ids];
  }

  private hasNewPage(): boolean {
    return this.outline.version !== this.seen.version;
  }

  private watchOutline(): Reading {
    const { queries, path, rowsField } = this.list;
    return new Reading(this.source, queries.outline, path, {
      ...this.start,
      list: rowsField?.name.value,
      firstIds: this.firstIds ?? [],
    });
  }

  /** Reads the outline afresh, and tells whether it differs. */
  private renewOutline(): boolean {
    const [old, fresh] = [this.reading, this.watchOutline()];
    old.stop();
    this.reading = fresh;
    if (!equal(fresh.value, old.value)) return true;
    fresh.value = old.value;
    return false;
  }

  private keepAnchored(): void {
    const isLost = !this.hasNewPage() && !!(this.firstIds ?? this.stretch.isLost);
    if (isLost === !!this.firstIds) return;
    this.firstIds = isLost ? this.shown.flatMap(({ id }) => id ?? []) : undefined;
    this.renewOutline();
  }

  /** After an edit, offsets can be wrong, and cursors that are positions are. Only a page that overlaps a known row can show that. */
  private checkedPageAt(index: number): Need[] {
    const exact = this.pageAt(index);
    if (index === 0) return [exact];
    const overlapping = this.pageAt(index - 1);
    return [{ ...overlapping, repeats: this.stretch.rows[overlapping.after.length]!.id }, exact];
  }

  /** The page that starts at the row with this index, or as near before it as a place is known. */
  private pageAt(index: number): Need {
    const { rows } = this.stretch;
    while (index > 0 && rows[index - 1]!.next === undefined) index--;
    return {
      ...this.start,
      from: index ? rows[index - 1]!.next : this.start.from,
      after: rows.slice(0, index),
    };
  }

  private exists({ id }: Row): boolean {
    if (!id) return true;
    const { complete } = this.source.cache.diff({
      id,
      query: TYPENAME,
      optimistic: true,
      returnPartialData: true,
    });
    return !!complete && !this.outline.evicted.includes(id);
  }

  private leftoversAfter(stored: readonly Row[]): Row[] {
    // Without a new page, a row that has left the stored list was removed on purpose.
    const rows = this.hasNewPage()
      ? (itemsAfter(stored, this.shown, (row) => row.id) ?? this.shown.slice(stored.length))
      : this.leftovers;
    return rows.filter((row) => this.exists(row));
  }
}
