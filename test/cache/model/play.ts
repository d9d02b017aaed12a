import fc from "fast-check";
import { vi } from "vitest";
import { limitMemos } from "../apollo.js";
import { act, LAYERS_UNDONE } from "./actions.js";
import { type App, createApp, type Reuse, type Setup } from "./app.js";
import { assertSame } from "./assert-same.js";
import { fakeClock } from "./clock.js";
import { canonizes, histories, type History } from "./history.js";

async function microtasks(count = 25) {
  while (count--) await undefined;
}

async function wait(app: App, pause: string) {
  if (pause === "none") return;
  if (pause === "tick") return microtasks(1);
  await microtasks();
  if (pause === "microtasks") return;
  // Queries can feud for ever, so the rounds are limited.
  for (let round = 0; round < 8; round++) {
    try {
      vi.advanceTimersByTime(1);
    } catch (error) {
      app.log("uncaught", error);
    }
    await microtasks();
    if (pause === "timers" || !app.backend.isWaiting()) return;
    act(app, { type: "respond", index: 0, outcome: "data" });
    await microtasks();
  }
}

/** Text that does not depend on the order of an entry's own keys, but does on the order of the data's. */
function describe(entry: unknown[]): string {
  const parts = entry.map((part) =>
    part?.constructor === Object
      ? Object.fromEntries(Object.entries(part).toSorted(([a], [b]) => a.localeCompare(b)))
      : part,
  );
  return JSON.stringify(parts, (_, value) => (value instanceof Error ? `error: ${value.message}` : value));
}

const sorted = (entry: string): string =>
  JSON.stringify(JSON.parse(entry), (_, value) =>
    value?.constructor === Object
      ? Object.fromEntries(Object.entries(value).toSorted(([a], [b]) => a.localeCompare(b)))
      : value,
  );

/** Apollo 3 sorts the keys of what it canonizes, and then shares those objects with other reads. */
const describeUnordered = (entry: unknown[]): string => sorted(describe(entry));

/** Everything that the app observes, in order. */
export async function play(setup: Setup, history: History) {
  Object.assign(globalThis, { __DEV__: history.isProduction ? false : undefined });
  const app = createApp(setup, history);
  const unhandled: string[] = [];
  process
    .removeAllListeners("unhandledRejection")
    .on("unhandledRejection", (error: Error) => unhandled.push(error?.message));
  for (const step of history.opening) act(app, structuredClone(step));
  await wait(app, "network");
  for (const [index, [step, pause]] of history.steps.entries()) {
    app.log("step", index, step.type);
    // Apollo may freeze or change what it is given.
    act(app, structuredClone(step));
    await wait(app, pause);
  }
  await wait(app, "network");
  app.queries.forEach((_, slot) => act(app, { type: "peek", slot }));
  app.log("extract", app.cache.extract(), app.cache.extract(true));
  const { variables, row, labels, since, settings } = app.own;
  app.log(
    "frozen",
    [variables.filter, row, row.meta, row.tags, labels, labels[1], since, settings, settings.sizes].map(
      Object.isFrozen,
    ),
  );
  const observed = {
    entries: app.entries.map(canonizes(history) ? describeUnordered : describe),
    reused: [...app.reused],
  };
  await microtasks();
  vi.clearAllTimers();
  // Node tells of these once the task has ended.
  await new Promise(setImmediate);
  observed.entries.push(describe(["unhandled", unhandled]));
  return observed;
}

/** We may keep an object that an edit and its undoing made Apollo replace, but never the reverse. */
const needlessCopies = (expected: Reuse[], actual: Reuse[]) =>
  expected.filter(({ at, row }) => !actual.some((other) => other.at === at && other.row === row));

const withoutSkipping = (history: History) => ({
  ...history,
  cacheOptions: { ...history.cacheOptions, layers: { skipping: false } },
});

/** Runs `action` with a fake clock and a silent console, and puts back all that a history changes. */
export async function withQuietWorld<Result>(action: () => Promise<Result>): Promise<Result> {
  // Apollo leaves some promises of its own unhandled when a read function throws, so a history logs those.
  const listeners = process.listeners("unhandledRejection");
  const originalConsole = { ...console };
  for (const level of ["debug", "warn", "error"] as const) console[level] = () => {};
  const restoreClock = fakeClock();
  try {
    return await action();
  } finally {
    restoreClock();
    Reflect.deleteProperty(globalThis, "__DEV__");
    Object.assign(console, originalConsole);
    process.removeAllListeners("unhandledRejection");
    listeners.forEach((listener) => process.on("unhandledRejection", listener));
  }
}

async function assertSameAsApollo(setup: Setup, history: History) {
  const { version, docs, hold } = setup;
  const expected = await play({ version, docs, hold, Cache: version.core.InMemoryCache }, history);
  // A `read` function started the very read that called it. Apollo throws, wherever its memos happen to meet.
  if (expected.entries.some((entry) => entry.includes("already recomputing"))) return;
  // Both caches then show stale results, each until its own memos change. Up to there they must agree.
  const end = expected.entries.indexOf(describe([LAYERS_UNDONE]));
  limitMemos(version, history.memoLimit);
  const actual = await play(setup, history).finally(() => limitMemos(version));
  if (end >= 0) return assertSame(expected.entries.slice(0, end), actual.entries.slice(0, end));
  const isReordered = (entry: string, index: number) =>
    entry !== actual.entries[index] && sorted(entry) === sorted(actual.entries[index] ?? "0");
  if (expected.entries.some(isReordered)) {
    // Skipping may keep an earlier, equal result, and one that came from the server has the server's order of keys.
    assertSame(expected.entries.map(sorted), actual.entries.map(sorted));
    return assertSame(expected.entries, (await play(setup, withoutSkipping(history))).entries);
  }
  assertSame(expected.entries, actual.entries);
  // A result that is evicted from the memos is read into a new object.
  // So are some when Apollo's reader takes over for `canonizeResults`.
  if (history.memoLimit || canonizes(history)) return;
  let copies = needlessCopies(expected.reused, actual.reused);
  // Where skipping has kept an earlier result, its rows are replaced later than Apollo's were.
  if (copies.length > 0 && copies.every(({ row }) => row !== undefined)) {
    copies = needlessCopies(expected.reused, (await play(setup, withoutSkipping(history))).reused);
  }
  const [copy] = copies;
  if (copy)
    throw new Error(`A needless copy at ${JSON.stringify(copy)}: ${actual.entries[copy.at]!.slice(0, 60)}`);
}

/** Plays random histories on `InMemoryCache` and on `setup.Cache`, and reports the first that tells them apart. */
export const compare = (setup: Setup, parameters: fc.Parameters<[History]>) =>
  withQuietWorld(() =>
    fc.check(
      fc.asyncProperty(histories, (history) => assertSameAsApollo(setup, history)),
      parameters,
    ),
  );
