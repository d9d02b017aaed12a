// One line on a terminal that tells how far a long run has come.
import type { WriteStream } from "node:tty";

/** Yields the items, and may show how many of them are done. */
export type Track = <T>(step: string, items: readonly T[]) => Iterable<T>;

export const untracked: Track = (_, items) => items;

/** A run that is over sooner shows nothing. */
const FIRST_DRAW_MS = 1000;
const REDRAW_MS = 100;
const ERASE_LINE = "\r\u001B[K";

/** The work is synchronous, so no timer would fire: the line is drawn between items. */
export function progressOn(terminal: Pick<WriteStream, "write" | "columns">): {
  track: Track;
  clear(): void;
} {
  let nextDraw = Date.now() + FIRST_DRAW_MS;
  let isShown = false;
  return {
    *track(step, items) {
      for (const [index, item] of items.entries()) {
        if (Date.now() >= nextDraw) {
          // A line that wraps cannot be erased.
          const line = `${step}: ${index + 1} of ${items.length}`.slice(0, (terminal.columns || 80) - 1);
          terminal.write(ERASE_LINE + line);
          nextDraw = Date.now() + REDRAW_MS;
          isShown = true;
        }
        yield item;
      }
    },
    clear() {
      if (isShown) terminal.write(ERASE_LINE);
    },
  };
}
