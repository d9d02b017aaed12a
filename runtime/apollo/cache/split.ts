import { type Apollo, type Data, equal, type Guard, type Watch } from "./internals/index.js";
import { type Edit, patch, type Path } from "./patch.js";
import type { Comparison } from "./reactive.js";

/** A complete query result, held as rows that are re-read one at a time and the skeleton that holds them. */
export interface Split {
  /** Whether the store still holds what the split last read. */
  isCurrent(): boolean;
  /**
   * Re-reads what was written to. If only skipped fields changed, gives the new result, which is put together
   * when first asked for, and whether it differs from the last. Otherwise the split is of no further use.
   */
  refresh(): [result: () => Data, changed: boolean] | undefined;
  drop(): void;
}

/** Whether a list of more than `length` objects lies somewhere in `data`. */
const holdsLongerList = (data: Data, length: number): boolean =>
  (Object.values(data) as (Data | null)[]).some((child) =>
    Array.isArray(child)
      ? (child.length > length && typeof child[0] === "object") || holdsLongerList(child, length)
      : child?.__typename && holdsLongerList(child, length),
  );

/** A result that holds nothing but `row`. The comparison treats a list and its item alike, so indexes can go. */
const alone = (path: Path, row: Data): Data =>
  path.reduceRight((child: Data, key) => (typeof key === "number" ? child : { [key]: child }), row);

/** `base` must be what the store holds for `watch` now. */
export function split(apollo: Apollo, watch: Watch, base: Data, same: Comparison): Split {
  const tracker = apollo.tracker();
  const guards: Guard[] = [];
  let edits: Edit[] = [];
  let changed = false;
  let broken = false;
  /** Whether the split was dropped while the store still held what it had read, as on unsubscribing. */
  let endedUntouched = false;

  const runDue = (): void => {
    try {
      for (const due of [...tracker.due()]) if (!broken) tracker.run(due);
    } catch {
      // If a read function threw, Apollo's own read will throw it again, at the right place.
      broken = true;
    }
  };

  // Each row is read in place of a marker. Where Apollo merges two selections of a key, it copies the marker;
  // such a row gets no path, and a change to it breaks the split.
  let markers: Map<unknown, (path: Path, data: unknown) => void> | undefined = new Map();
  const markRow = (read: () => Data | undefined, siblings: number): Data | undefined => {
    let row!: Data;
    let path: Path | undefined;
    const guard = tracker.guard(() => {
      const next = read();
      if (markers) row = next!;
      else if (next && path && same(alone(path, row), alone(path, next))) {
        changed ||= !equal(row, next);
        edits.push([path, (row = next)]);
      } else broken = true;
    });
    guards.push(guard);
    tracker.run(guard);
    if (holdsLongerList(row, siblings)) return void tracker.drop(guards.pop()!);
    const marker = { "#": guards.length };
    markers!.set(marker, (at, data) => equal(data, row) && (path = at));
    return marker;
  };

  const locate = (shape: unknown, data: unknown, path: Path): void => {
    if (markers!.has(shape)) markers!.get(shape)!(path, data);
    else if (data && (!path.length || Array.isArray(shape) || (shape as Data | null)?.__typename)) {
      for (const [key, child] of Object.entries(shape as Data)) {
        locate(child, (data as Data)[key], [...path, Array.isArray(shape) ? +key : key]);
      }
    }
  };

  const checkSkeleton = (): void => {
    if (markers) locate(apollo.readSkeleton(watch, markRow), base, []);
    else broken = true;
  };
  guards.push(tracker.guard(checkSkeleton));
  runDue();
  markers = undefined;

  const isUntouched = (): boolean => !broken && !tracker.due().size;

  // Apollo knows its own reads by identity: it gives the same objects again, and skips writing them back.
  const preferRead = (data: Data): Data => {
    const read = (endedUntouched || isUntouched()) && apollo.read(watch);
    return equal(read, data) ? (read as Data) : data;
  };

  return {
    isCurrent: () => isUntouched() && apollo.isIdle(),
    refresh() {
      changed = false;
      runDue();
      if (broken) return;
      tracker.depend();
      if (edits.length > guards.length) {
        base = patch(base, edits);
        edits = [];
      }
      const [from, log, count] = [base, edits, edits.length];
      let data: Data | undefined;
      return [() => (data ??= preferRead(patch(from, log.slice(0, count)))), changed];
    },
    drop() {
      endedUntouched = isUntouched();
      broken = true;
      guards.forEach(tracker.drop);
    },
  };
}
