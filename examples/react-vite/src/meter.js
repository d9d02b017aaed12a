// The page's measurements. They live outside React, so that showing them renders no row.
import { useLayoutEffect, useRef, useSyncExternalStore } from "react";

/** By the name of the cache: each keystroke's milliseconds, and the renders since the first keystroke. */
let scores = {};
let cacheName;
/** How long the last keystroke's write took, until its render is counted. */
let writeTime;
let notify;

function record(changes) {
  scores = { ...scores, [cacheName]: { ...scores[cacheName], ...changes } };
  notify?.();
}

export const meter = {
  start(name) {
    cacheName = name;
    record({ times: [], list: 0, rows: 0 });
  },
  keystroke(write) {
    const start = performance.now();
    write();
    writeTime = performance.now() - start;
  },
  // Apollo renders on a timer, which waits for the next frame. That idle time is left out.
  committed(component, renderTime) {
    const score = scores[cacheName];
    const times = writeTime === undefined ? score.times : [...score.times, writeTime + renderTime];
    writeTime = undefined;
    if (times.length > 0) record({ times, [component]: score[component] + 1 });
  },
};

function subscribe(listener) {
  notify = listener;
  return () => (notify = undefined);
}

export const useScores = () => useSyncExternalStore(subscribe, () => scores);

/** How often this instance has rendered. The meter adds it to the total for its kind, "list" or "rows". */
export function useRenderCount(component) {
  const start = performance.now();
  useLayoutEffect(() => meter.committed(component, performance.now() - start));
  return ++useRef(0).current;
}
