import fc from "fast-check";
import { vi } from "vitest";
import { limitMemos } from "../apollo.js";
import { act } from "./actions.js";
import { type App, createApp, type Setup } from "./app.js";
import { assertSame } from "./assert-same.js";
import { fakeClock } from "./clock.js";
import { histories, type History } from "./history.js";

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

/** Everything that the app observes, in order. */
export async function play(setup: Setup, history: History) {
  const app = createApp(setup, history);
  for (const step of history.opening) act(app, step);
  await wait(app, "network");
  for (const [index, [step, pause]] of history.steps.entries()) {
    app.log("step", index, step.type);
    act(app, step);
    await wait(app, pause);
  }
  await wait(app, "network");
  app.queries.forEach((_, slot) => act(app, { type: "peek", slot }));
  app.log("extract", app.cache.extract(), app.cache.extract(true));
  const observed = { entries: app.entries.map(describe), reused: [...app.reused] };
  await microtasks();
  vi.clearAllTimers();
  return observed;
}

/** Plays random histories on `InMemoryCache` and on `setup.Cache`, and reports the first that tells them apart. */
export async function compare(setup: Setup, parameters: fc.Parameters<[History]>) {
  // Apollo leaves some promises of its own unhandled when a read function throws.
  const listeners = process.listeners("unhandledRejection");
  process.removeAllListeners("unhandledRejection").on("unhandledRejection", () => {});
  const originalConsole = { ...console };
  for (const level of ["debug", "warn", "error"] as const) console[level] = () => {};
  const restoreClock = fakeClock();
  try {
    return await fc.check(
      fc.asyncProperty(histories, async (history) => {
        const { version, docs, hold } = setup;
        const expected = await play({ version, docs, hold, Cache: version.core.InMemoryCache }, history);
        limitMemos(version, history.memoLimit);
        const actual = await play(setup, history).finally(() => limitMemos(version));
        await new Promise(setImmediate);
        assertSame(expected.entries, actual.entries);
        // A result that is evicted from the memos is read into a new object.
        if (history.memoLimit) return;
        // We may keep an object that an edit and its undoing made Apollo replace, but never the reverse.
        const replaced = expected.reused.find((at) => !actual.reused.includes(at));
        if (replaced !== undefined)
          throw new Error(`A needless copy in ${actual.entries[replaced]!.slice(0, 60)}`);
      }),
      parameters,
    );
  } finally {
    restoreClock();
    Object.assign(console, originalConsole);
    process.removeAllListeners("unhandledRejection");
    listeners.forEach((listener) => process.on("unhandledRejection", listener));
  }
}
