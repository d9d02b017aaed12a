// The page's measurements. They live outside React, so that showing them renders no row.
import { useLayoutEffect, useRef, useSyncExternalStore } from "react";

/** By the name of the cache: each keystroke's milliseconds, and the renders since the first keystroke. */
let scores = {};
let cacheName;
let keystrokeAt;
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
  keystroke() {
    keystrokeAt = performance.now();
  },
  committed(component) {
    const score = scores[cacheName];
    const times = keystrokeAt ? [...score.times, performance.now() - keystrokeAt] : score.times;
    keystrokeAt = undefined;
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
  useLayoutEffect(() => meter.committed(component));
  return ++useRef(0).current;
}
