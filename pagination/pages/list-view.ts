// Puts the query's result together from its parts: the rows of each side, the object around them, and all the rest.
import { equal } from "@wry/equality";
import type { Bounds, Start } from "../paging.js";
import { valueAt, withValueAt, type Fields } from "../../runtime/values.js";
import type { PagedList } from "./paged-list.js";
import { Reading, type Source } from "./reading.js";
import { keyOf } from "./selections.js";
import { Side, type Need } from "./side.js";

export class ListView {
  /** The last whole result. While a part of the next is missing, this stays. */
  data: unknown;
  /** The side of the first page, and then the opposite one once it was asked for. */
  readonly sides: [Side, ...Side[]];

  private readonly rest: Reading;
  private frame: { value: Fields; reading: Reading } | undefined;
  private state: "missing" | "null" | "list" = "missing";
  /** The stored list is gone, and so are its rows, as after a reset. What was on show stays until a page arrives. */
  private isFrozen: boolean | undefined;

  constructor(
    private readonly source: Source,
    readonly list: PagedList,
  ) {
    this.rest = new Reading(source, list.queries.rest);
    this.sides = [new Side(source, list, list.start)];
  }

  hasMore(backward: boolean): boolean {
    if (this.data === undefined || this.state === "null") return false;
    return this.side(backward)?.hasMore ?? !!this.opposite();
  }

  extend(backward: boolean): void {
    if (!this.hasMore(backward)) return;
    const side = this.side(backward);
    if (side) side.extend();
    else this.sides.push(new Side(this.source, this.list, this.opposite()!));
  }

  firstPage(): Need {
    return { ...this.list.start, after: [] };
  }

  /** The pages that would fill the next gap, the best first, and the side that they are for. */
  needs(): [Side, Need[]] | undefined {
    if (this.state === "null") return undefined;
    if (this.state === "missing") return [this.sides[0], [this.firstPage()]];
    return this.sides.map((side): [Side, Need[]] => [side, side.needs()]).find(([, needs]) => needs.length);
  }

  update(): void {
    const { path } = this.list;
    const { rest, sides } = this;
    const { stretch } = sides[0].outline;
    const hasNoOwner = rest.isComplete && !valueAt(rest.value, path.slice(0, -1));
    if (hasNoOwner || (rest.isComplete && stretch === null)) {
      this.state = "null";
      this.data = hasNoOwner ? rest.value : withValueAt(rest.value, path, null);
      return;
    }
    this.state = "missing";
    this.isFrozen = stretch ? undefined : (this.isFrozen ?? !sides.some((side) => side.hasAnyRow()));
    if (this.isFrozen) return;

    const taken = sides[0].update();
    sides[1]?.update(taken);
    const rows = [...(this.side(true)?.data ?? [])].reverse().concat(this.side(false)?.data ?? []);
    const value = this.list.rowsField ? this.framed(stretch?.frame ?? this.frame?.value, rows) : rows;
    if (!rest.isComplete || !value) return;
    if (stretch) this.state = "list";
    // Rows that have yet to arrive are not an empty list.
    if (this.data === undefined && !rows.length && sides[0].needs().length) return;
    this.data = withValueAt(rest.value, path, value);
  }

  stop(): void {
    this.rest.stop();
    this.frame?.reading.stop();
    for (const side of this.sides) side.stop();
  }

  private side(backward: boolean): Side | undefined {
    return this.sides.find((side) => side.start.backward === backward);
  }

  /** Where paging the other way would start, if rows may lie there and the query can ask for them. */
  private opposite(): Start | undefined {
    const { backward, from } = this.list.start;
    if (!from) return undefined;
    // A cursor leaves out its own row, so the way back starts from the first row on show, or else from the far end.
    const [side] = this.sides;
    const start = { backward: !backward, from: typeof from === "number" ? from : side.firstPlace };
    if (start.from === undefined && (side.data.length || side.hasMore)) return undefined;
    return this.list.variablesFor(start) && start;
  }

  private bounds(): Bounds {
    const [behind, ahead] = [this.side(true), this.side(false)];
    return {
      first: behind?.ends[1] ?? ahead?.ends[0],
      last: ahead?.ends[1] ?? behind?.ends[0],
      hasPrevious: behind?.hasMore ?? !!this.list.start.from,
      hasNext: ahead?.hasMore ?? !!this.list.start.from,
    };
  }

  private framed(frame: Fields | undefined, rows: unknown[]): unknown {
    if (!frame) return undefined;
    const { paging, queries, path, rowsField } = this.list;
    const value = paging.describe(frame, this.bounds());
    if (!this.frame || !equal(value, this.frame.value)) {
      this.frame?.reading.stop();
      this.frame = { value, reading: new Reading(this.source, queries.frame, path, { value }) };
    }
    const { reading } = this.frame;
    return reading.isComplete ? withValueAt(reading.value, [keyOf(rowsField!)], rows) : undefined;
  }
}
