// The page's measurements. They live outside React, so that showing them renders no row.
import { useLayoutEffect, useRef, useSyncExternalStore } from "react";

/** By the name of the cache: the first response's and each keystroke's milliseconds, and the renders since the first keystroke. */
let scores = {};
let cacheName;
let listName;
/** When the list's response arrived, until the list has rendered it. */
let respondedAt;
/** How long the last keystroke's write took, until its render is counted. */
let writeTime;
let notify;

function record(changes) {
  scores = { ...scores, [cacheName]: { ...scores[cacheName], ...changes } };
  notify?.();
}

export const meter = {
  start(session) {
    if (session.listName !== listName) scores = {};
    ({ cacheName, listName } = session);
    respondedAt = undefined;
    record({ first: undefined, times: [], list: 0, rows: 0 });
  },
  responded({ data }) {
    if (data?.products) respondedAt = performance.now();
  },
  keystroke(write) {
    const start = performance.now();
    write();
    writeTime = performance.now() - start;
  },
  // Apollo renders on a timer, which waits for the next frame. That idle time is left out.
  committed(component, start) {
    const renderTime = performance.now() - start;
    if (component === "list" && respondedAt !== undefined) {
      record({ first: { cache: start - respondedAt, render: renderTime } });
      respondedAt = undefined;
    }
    const score = scores[cacheName];
    // A list that reacts to the edit renders around its row.
    const isOutermost = component === (listName === "@nonreactive" ? "rows" : "list");
    if (writeTime === undefined && score.times.length === 0) return;
    const times =
      isOutermost && writeTime !== undefined ? [...score.times, writeTime + renderTime] : score.times;
    if (isOutermost) writeTime = undefined;
    record({ times, [component]: score[component] + 1 });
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
  useLayoutEffect(() => meter.committed(component, start));
  return ++useRef(0).current;
}
