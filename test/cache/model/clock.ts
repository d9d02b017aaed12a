import { vi } from "vitest";

/** Apollo trims its global memos after this delay. If that timer is cleared, it sets no other and they keep every client. */
const MEMO_TRIM_DELAY = 100;

/** Fakes all timers but the one that trims memos, until the returned function is called. */
export function fakeClock() {
  const real = setTimeout;
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "setInterval", "clearInterval"] });
  const fake = setTimeout;
  vi.stubGlobal("setTimeout", (callback: () => void, delay?: number, ...rest: []) =>
    (delay === MEMO_TRIM_DELAY ? real : fake)(callback, delay, ...rest),
  );
  return () => {
    vi.unstubAllGlobals();
    vi.useRealTimers();
  };
}
