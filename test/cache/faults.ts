// Plausible ways to get a layer wrong. Each is in force until the test ends.
import { onTestFinished } from "vitest";
import { Observer } from "../../internals/observer.js";
import { Rules } from "../../internals/rules.js";
import { MemoTable } from "../../cache/reading/memo-table.js";
import { Reader } from "../../cache/reading/reader.js";
import { SkippingWatch } from "../../cache/skipping/skipping-watch.js";
import { WatchQueue } from "../../cache/watch-queue.js";
import { Normalizer } from "../../cache/writing/normalizer.js";
import { WritePlanner } from "../../cache/writing/plan.js";

export const altering =
  (Class: any, method: string, replacement: (this: any, original: any, ...args: any[]) => unknown) => () => {
    const original = Class.prototype[method];
    Class.prototype[method] = function (...args: unknown[]) {
      return replacement.call(this, original.bind(this), ...args);
    };
    onTestFinished(() => void (Class.prototype[method] = original));
  };

/** `model` names the model that must catch the fault: the one with a client, or the one with a bare store. */
export const faults = [
  {
    name: "a reader that misses the changes to some fields",
    layer: "reading",
    model: "store",
    inject: altering(
      MemoTable,
      "noteChange",
      (note, id, name) => name !== "tags" && name !== "title" && note(id, name),
    ),
  },
  {
    name: "a reader that leaves a changed item in its list",
    layer: "reading",
    model: "store",
    inject: altering(Reader, "patchList", (patch, memo) => patch(memo) && memo.result),
  },
  {
    name: "a reader that orders keys its own way",
    layer: "reading",
    model: "store",
    inject: altering(Reader, "readFields", (read, ...args) => {
      const result = read(...args);
      return result && Object.fromEntries(Object.entries(result).toReversed());
    }),
  },
  {
    name: "a reader that ignores `read` functions",
    layer: "reading",
    model: "store",
    inject: altering(Rules, "isComputed", () => false),
  },
  {
    name: "a writer that forgets `merge` functions",
    layer: "writing",
    model: "store",
    inject: altering(Rules, "fieldMerge", () => undefined),
  },
  {
    name: "a writer that ignores `keyFields`",
    layer: "writing",
    model: "store",
    inject: altering(Rules, "hasDefaultId", () => true),
  },
  {
    name: "a writer that takes only the first selection of a field",
    layer: "writing",
    model: "store",
    inject: altering(WritePlanner, "plan", (make, ...args) => {
      const plan = make(...args);
      return { ...plan, fields: plan.fields.filter((field) => !field.isRepeat) };
    }),
  },
  {
    name: "a writer that stores keys in the order of another release",
    layer: "writing",
    model: "store",
    inject: altering(Normalizer, "normalizeFields", (normalize, ...args) => {
      const record = normalize(...args);
      const keys = Object.keys(record).toReversed();
      return Object.setPrototypeOf(
        Object.fromEntries(keys.map((key) => [key, record[key]])),
        Object.getPrototypeOf(record),
      );
    }),
  },
  {
    name: "a writer that drops nulls from lists",
    layer: "writing",
    model: "store",
    inject: altering(Normalizer, "normalizeLink", (normalize, value, ...rest) =>
      normalize(Array.isArray(value) ? value.filter(Boolean) : value, ...rest),
    ),
  },
  {
    name: "a skipped update that never reaches its query",
    layer: "skipping",
    model: "client",
    inject: altering(Observer, "show", () => {}),
  },
  {
    name: "a mask that hides reactive changes",
    layer: "skipping",
    model: "client",
    inject: altering(SkippingWatch, "isSameByMask", () => true),
  },
  {
    name: "a queue that stops waking a watch",
    layer: "watchQueue",
    model: "client",
    inject: () => {
      const { guard } = WatchQueue.prototype as any;
      Object.assign(WatchQueue.prototype, {
        guard(this: any, watch, rank) {
          guard.call(this, watch, rank);
          // A guard that takes no notice of its watch is never due again.
          const entry = this.byWatch.get(watch);
          const { fn } = entry;
          entry.fn = () => {
            fn();
            for (const child of entry.childValues.keys()) child.parents.delete(entry);
          };
        },
      });
      onTestFinished(() => void Object.assign(WatchQueue.prototype, { guard }));
    },
  },
];
