// Plays a history on a bare cache, with generated queries and with responses that no server should send.
import fc from "fast-check";
import { parse } from "graphql";
import type { Version } from "../apollo.js";
import { assertSame } from "../model/assert-same.js";
import { storeHistories, type StoreHistory } from "./history.js";
import { policyChoices, POSSIBLE_TYPES } from "./policies.js";
import { respond } from "./schema.js";

/** JSON that also shows what is undefined, and which objects have no prototype. */
const describe = (entry: unknown): string =>
  JSON.stringify(entry, (_, value) => {
    if (value === undefined) return "undefined";
    if (value instanceof Error) return [value.message, (value as any).missing];
    if (typeof value !== "object" || !value || Array.isArray(value)) return value;
    return Object.getPrototypeOf(value) ? value : { bare: true, ...value };
  });

function objectsOf(value: any, path = "", found = new Map<string, object>()) {
  if (typeof value !== "object" || !value) return found;
  found.set(path, value);
  for (const key of Object.keys(value)) objectsOf(value[key], `${path}.${key}`, found);
  return found;
}

const edited = (value: any): unknown =>
  Array.isArray(value)
    ? [...value.slice(1), ...value.slice(0, value.length % 2)]
    : typeof value === "string"
      ? ({ a: "b", b: "c" }[value] ?? "a")
      : value?.__typename && { ...value, note: "z" };

function play({ core }: Version, Cache: any, history: StoreHistory) {
  const entries: string[] = [];
  /** The places in results that hold the very object that they held the time before. */
  const kept = new Set<string>();
  const log = (...entry: unknown[]) => void entries.push(describe(entry));
  const variable = core.makeVar("a");
  const cache = new Cache({
    possibleTypes: POSSIBLE_TYPES[history.possibleTypes],
    ...(history.idsWithoutType && { dataIdFromObject: (object: any) => object.id }),
  });
  const choices = policyChoices(log, variable);
  for (const name of history.policies) cache.policies.addTypePolicies(choices[name]);
  const sources = history.queries.map((text) => parse(text, { noLocation: true }));
  const queries = sources.map((query) => (history.addsTypenames ? cache.transformDocument(query) : query));
  const optionsOf = ({ query, flag }: any) => ({
    query: queries[query],
    variables: flag === undefined ? {} : { flag },
  });
  let isWellFormed = true;
  let lastObjects = new Map<string, object>();

  const diffOf = (step: any) =>
    cache.diff({ ...optionsOf(step), optimistic: step.optimistic, returnPartialData: true });
  const show = (place: string, { result, complete, missing }: any) =>
    log(place, result, complete, missing, [...objectsOf(result).values()].every(Object.isFrozen));

  // A layer is played again when one beneath it goes. Apollo's own memos go stale if it then changes something else.
  const targets = new Map<object, { id: string; name?: string }>();
  const target = (step: object) => targets.get(step) ?? targets.set(step, findTarget(step)).get(step)!;

  function findTarget({ entity, field = 0 }: any) {
    const records = Object.entries<object>(cache.extract()).filter(([id]) => id !== "__META");
    const [id, record] = records[entity % records.length] ?? ["none", {}];
    const names = Object.keys(record).filter((name) => name !== "__typename");
    return { id, name: names[field % names.length] };
  }

  const actions = {
    write(step: any) {
      isWellFormed &&= step.faults === 0;
      const result = respond(sources[step.query]!, step.seed, step.faults);
      cache.write({ ...optionsOf(step), dataId: "ROOT_QUERY", result, overwrite: step.overwrite });
      log("response frozen", [...objectsOf(result).values()].some(Object.isFrozen));
    },
    writeBack(step: any) {
      const result = cache.read({ ...optionsOf(step), optimistic: step.optimistic });
      if (result) cache.write({ ...optionsOf(step), dataId: "ROOT_QUERY", result });
    },
    modify(step: any) {
      const { id, name } = target(step);
      const fields = (value: unknown, { storeFieldName, DELETE, INVALIDATE }: any) =>
        storeFieldName === name
          ? ({ delete: DELETE, invalidate: INVALIDATE }[step.how] ?? edited(value) ?? value)
          : value;
      cache.modify({ id, fields });
    },
    evict(step: any) {
      // A root that an optimistic update has deleted is left to Apollo too.
      isWellFormed &&= target(step).id !== "ROOT_QUERY";
      cache.evict({ id: target(step).id });
    },
    read: (step: any) => show("read", diffOf(step)),
    follow() {
      const previous = lastObjects;
      lastObjects = new Map();
      const diff = diffOf({ query: 0, optimistic: true });
      show("first query", diff);
      // Where Apollo's step takes over, a field that is selected twice is a new object: see docs/cache.md.
      lastObjects = objectsOf(isWellFormed && diff.result);
      for (const [path, object] of lastObjects) {
        if (previous.get(path) === object) kept.add(`${entries.length} ${path}`);
      }
    },
    watch(step: any) {
      const place = `watch ${entries.length}`;
      const callback = (diff: unknown) => show(place, diff);
      cache.watch({ ...optionsOf(step), optimistic: step.optimistic, immediate: true, callback });
    },
    layer: ({ layer, changes }: any) =>
      cache.batch({ optimistic: layer, update: () => changes.forEach(act) }),
    rollBack: ({ layer }: any) => cache.removeOptimistic(layer),
    setVariable: ({ value }: any) => variable(value),
    gc: ({ resetResultCache }: any) => log(cache.gc({ resetResultCache })),
    restore: () => cache.restore(cache.extract()),
  };

  function act(step: any) {
    try {
      actions[step.type](step);
    } catch (error) {
      log("threw", step.type, error);
    }
  }

  /** A plan meets all the fragments of an object before those of the objects in it, so their order differs. */
  const unmatched: string[] = [];
  let fromWarnings = 0;
  function logConsole(...text: unknown[]) {
    // Apollo warns of lost data only once in a process, from a step that both caches share.
    if (/%22[A-Z]\w+\.\w+%22|data may be lost/.test(`${text[0]}`)) return;
    // Apollo 4.3 runs `keyFields` for the message of each missing field, and we once for a field that is selected twice.
    if (`${text[0]}`.includes("Undefined 'from'") && fromWarnings++) return;
    if (/Cannot match|%22(inline%20)?fragment/.test(`${text[0]}`)) unmatched.push(describe(text));
    else log(text);
  }
  const originalConsole = { ...console };
  Object.assign(console, { warn: logConsole, error: logConsole });
  try {
    for (const step of history.steps) {
      log("step", step);
      act(step);
      act({ type: "follow" });
      log("store", cache.extract(), cache.extract(true));
      // A read that throws ends before the fragments that follow.
      if (!history.policies.includes("readThrows")) log("unmatched", unmatched.splice(0).sort());
    }
  } finally {
    Object.assign(console, originalConsole);
  }
  return { entries, kept };
}

/** Reports the first history that tells `Cache` from `InMemoryCache`. */
export const compareStores = (version: Version, Cache: any, parameters: fc.Parameters<[StoreHistory]>) =>
  fc.check(
    fc.property(storeHistories, (history) => {
      const expected = play(version, version.core.InMemoryCache, history);
      const actual = play(version, Cache, history);
      assertSame(expected.entries, actual.entries);
      const copied = [...expected.kept].find((place) => !actual.kept.has(place));
      if (copied) throw new Error(`A needless copy at entry ${copied}`);
    }),
    parameters,
  );
