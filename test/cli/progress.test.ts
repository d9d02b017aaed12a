import { afterEach, expect, test, vi } from "vitest";
import check from "../../cli/check/index.js";
import { progressOn } from "../../cli/progress.js";
import { runCommandLine } from "../../cli/run.js";
import { GQL, scratch } from "../fragments/support.js";
import { SCHEMA, WITH_SCHEMA } from "./support.js";

const ERASE = "\r\u001B[K";
afterEach(() => vi.useRealTimers());

/** What a terminal gets while each of four items takes so long. */
function drawn(millisecondsEach: number, columns = 80) {
  vi.useFakeTimers();
  const writes: string[] = [];
  const { track, clear } = progressOn({ columns, write: (text) => writes.push(text as string) > 0 });
  for (const duration of track("Reading files", Array(4).fill(millisecondsEach)))
    vi.advanceTimersByTime(duration);
  clear();
  return writes;
}

test("a short run shows nothing", () => {
  expect(drawn(100)).toEqual([]);
});

test("a long run redraws one line, and erases it", () => {
  expect(drawn(600)).toEqual([`${ERASE}Reading files: 3 of 4`, `${ERASE}Reading files: 4 of 4`, ERASE]);
});

test("the line never wraps", () => {
  expect(drawn(600, 8)[0]).toBe(`${ERASE}Reading`);
});

test("check tells of its steps", async () => {
  const { root } = scratch({ "schema.sdl": SCHEMA, "a.js": `${GQL}gql\`{ item { id } }\``, "b.js": "" });
  const steps: Record<string, number> = {};
  await runCommandLine([check], ["check", ...WITH_SCHEMA], root, false, (step, items) => {
    steps[step] = items.length;
    return items;
  });
  expect(steps).toMatchObject({ "Reading files": 2, "Linking documents": 1, Validating: 1 });
});
