// Reads the data of rows in chunks of up to a page. A chunk depends on its rows alone and not on the list, so neither
// a new page nor an edit to one row reads any other chunk again.
import { equal } from "@wry/equality";
import { withInquiry } from "../inquiry.js";
import type { Row } from "../paging.js";
import { valueAt } from "../../runtime/values.js";
import type { PagedList } from "./paged-list.js";
import { Reading, type Source } from "./reading.js";

interface Chunk {
  rows: readonly Row[];
  reading: Reading;
  /** The value of `reading` from which the rest was made. */
  value?: unknown;
  /** For each row. Undefined for one that has never had all its fields. */
  data: unknown[];
  /** The index of the first row that lacks a field now, or -1. */
  incomplete: number;
}

const keyOf = (row: Row): unknown => row.id ?? row.item;

const startsAt = (chunk: Chunk, rows: readonly Row[], at: number): boolean =>
  chunk.rows.every(
    ({ item }, index) => item === rows[at + index]?.item || equal(item, rows[at + index]?.item),
  );

export class RowReader {
  private rows: readonly Row[] = [];
  private chunks: Chunk[] = [];

  constructor(
    private readonly source: Source,
    private readonly list: PagedList,
  ) {}

  /** The data of those rows that can be shown, and the index of the first that lacks a field, or -1. */
  read(rows: readonly Row[]): { data: unknown[]; incomplete: number } {
    const dropped = rows === this.rows ? [] : this.divide(rows);
    this.rows = rows;
    const earlier = new Map(
      dropped.flatMap((chunk) => chunk.rows.map((row, index) => [keyOf(row), chunk.data[index]])),
    );
    const data: unknown[] = [];
    let incomplete = -1;
    let position = 0;
    for (const chunk of this.chunks) {
      if (!chunk.data.length || chunk.value !== chunk.reading.value) this.update(chunk, earlier);
      if (incomplete < 0 && chunk.incomplete >= 0) incomplete = position + chunk.incomplete;
      for (const row of chunk.data) if (row !== undefined) data.push(row);
      position += chunk.rows.length;
    }
    return { data, incomplete };
  }

  stop(): void {
    for (const chunk of this.chunks) chunk.reading.stop();
  }

  /** Keeps each chunk whose rows are still together, makes new ones of the other rows, and returns those left over. */
  private divide(rows: readonly Row[]): Chunk[] {
    const unused = new Set(this.chunks);
    const byFirstRow = new Map(this.chunks.map((chunk) => [keyOf(chunk.rows[0]!), chunk]));
    const chunkAt = (at: number): Chunk | undefined => {
      const chunk = byFirstRow.get(keyOf(rows[at]!));
      return chunk && unused.has(chunk) && startsAt(chunk, rows, at) ? chunk : undefined;
    };
    const chunks: Chunk[] = [];
    for (let at = 0; at < rows.length;) {
      let chunk = chunkAt(at);
      if (!chunk) {
        let end = at + 1;
        while (end < Math.min(rows.length, at + this.list.size) && !chunkAt(end)) end++;
        chunk = this.open(rows.slice(at, end));
      }
      unused.delete(chunk);
      chunks.push(chunk);
      at += chunk.rows.length;
    }
    this.chunks = chunks;
    for (const chunk of unused) chunk.reading.stop();
    return [...unused];
  }

  private open(rows: readonly Row[]): Chunk {
    const value = rows.map((row) => row.item);
    const reading = new Reading(this.source, this.list.queries.rows, this.list.path, { value });
    return { rows, reading, data: [], incomplete: -1 };
  }

  private update(chunk: Chunk, earlier: ReadonlyMap<unknown, unknown>): void {
    const { rows, reading } = chunk;
    const isWhole = reading.isComplete && valueAt(reading.value, ["length"]) === rows.length;
    const fresh = isWhole ? (reading.value as unknown[]) : rows.map((row) => this.readAlone(row));
    chunk.value = reading.value;
    chunk.incomplete = fresh.indexOf(undefined);
    // A row that is unchanged stays the same object, and one that has lost a field stays as it was.
    chunk.data = fresh.map((data, index) => {
      const before = chunk.data[index] ?? earlier.get(keyOf(rows[index]!));
      return data === undefined || equal(data, before) ? before : data;
    });
  }

  private readAlone({ item }: Row): unknown {
    const { complete, result } = this.source.cache.diff({
      query: this.list.queries.rows,
      variables: withInquiry(this.source.variables, { value: [item] }),
      optimistic: true,
      returnPartialData: true,
    });
    return complete ? valueAt(result, [...this.list.path, 0]) : undefined;
  }
}
