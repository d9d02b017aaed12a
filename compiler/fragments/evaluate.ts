// Follows an expression across files to the values it can have.
import { basename } from "node:path";
import {
  anyOf,
  type Changed,
  type Entry,
  type Expression,
  type ModuleReference,
  type Site,
  type SourceFile,
  type Summary,
  unknown,
  type Value,
} from "./expression.js";
import { Imports, isInstalled } from "./imports.js";
import type { Project } from "./project.js";
import { isSourceFile } from "./source-file.js";

/** Of steps within one another. It keeps a long chain of re-exports from overflowing the stack. */
const MAX_DEPTH = 400;

const isKnown = (value: Value): boolean => value.kind !== "unknown";

interface Exports {
  named: Map<string, Expression>;
  /** Stars that were not followed, and so may provide any other name. */
  unfollowed: Value[];
}

/** Good for one pass over the project: it caches what it finds. */
export class Evaluator {
  readonly #project: Project;
  readonly #imports: Imports;
  readonly #results = new Map<object, Map<string, unknown[]>>();
  readonly #namespaces = new Map<Summary, Value>();
  readonly #exports = new Map<Summary, Exports>();
  #depth = 0;
  /** Every file that an import has led to. */
  readonly reached = new Set<Summary>();
  /** Every export that has been read. */
  readonly followedExports: { file: SourceFile; name: string; value: Expression }[] = [];

  constructor(project: Project) {
    this.#project = project;
    this.#imports = new Imports(project.disk);
  }

  /** Properties that were added to a value are dropped: a document with one is still that document. */
  valuesOf(expression: Expression): Value[] {
    return this.#values(expression).flatMap((value) =>
      value.kind === "changed" ? this.valuesOf(value.base) : value,
    );
  }

  /** Answers each question once. One that depends on itself, or lies too deep, has no answers. */
  #once<T>(subject: object, question: string, answer: () => T[]): T[] {
    const answers = this.#results.get(subject) ?? this.#results.set(subject, new Map()).get(subject)!;
    if (!answers.has(question)) {
      if (this.#depth > MAX_DEPTH) return [];
      answers.set(question, []);
      this.#depth++;
      answers.set(question, [...new Set(answer())]);
      this.#depth--;
    }
    return answers.get(question) as T[];
  }

  #values(expression: Expression): Value[] {
    const once = (answer: () => Value[]): Value[] => this.#once(expression, "values", answer);
    switch (expression.kind) {
      case "any":
        return once(() => expression.options.flatMap((option) => this.#values(option)));
      case "module":
        return once(() => this.#module(expression));
      case "import":
        return once(() => this.#import(expression.module, expression.name));
      case "member":
        return once(() => {
          const { object, key, site } = expression;
          const found = this.#members(object, key);
          return found.length > 0 ? found : [unknown(site, `reads "${key}", which was not found`)];
        });
      case "item":
        return once(() =>
          this.#items(expression.list, (value) => this.#unexpected(value, expression.site, "an array")),
        );
      case "flattened":
        return once(() => this.#items(expression.list, (value) => value));
      case "property":
        return once(() => this.#values(expression.object).flatMap((value) => this.#properties(value)));
      case "changed":
        return once(() => this.#changed(expression));
      default:
        return [expression];
    }
  }

  #unexpected(value: Value, site: Site, expected: string): Value {
    return isKnown(value) ? unknown(site, `is not ${expected}`) : value;
  }

  #items(list: Expression, otherwise: (value: Value) => Value): Value[] {
    return this.valuesOf(list).flatMap((value) =>
      value.kind === "list" ? value.items.flatMap((item) => this.#values(item)) : otherwise(value),
    );
  }

  #changed({ base, changes }: Changed): Value[] {
    const own = changes.filter(({ path }) => path.length === 0);
    const deeper = changes.filter(({ path }) => path.length > 0);
    const earlier = this.#values(base);
    const values = [
      ...(own.some(({ replaces }) => replaces) ? earlier.filter(isKnown) : earlier),
      ...own.flatMap(({ value }) => this.#values(value)),
    ];
    return deeper.length > 0 ? [{ kind: "changed", base: anyOf(values), changes: deeper }] : values;
  }

  #module({ specifier, site }: ModuleReference): Value[] {
    const paths = this.#imports.resolve(site.file.path, specifier);
    if (paths.length === 0) return [unknown(site, `imports "${specifier}", which cannot be resolved`)];
    return paths.flatMap((path) => {
      if (!isSourceFile(path))
        return unknown(site, `imports ${basename(path)}, which is no script or GraphQL file`);
      const summary = this.#project.summary(path);
      this.reached.add(summary);
      if (summary.failure)
        return { ...unknown(site, `imports ${basename(path)}, which cannot be parsed`), broken: summary };
      if (summary.value) return this.#values(summary.value);
      return (
        this.#namespaces.get(summary) ??
        this.#namespaces.set(summary, { kind: "namespace", summary }).get(summary)!
      );
    });
  }

  #import(module: ModuleReference, name: string): Value[] {
    return this.#values(module).flatMap((value) => {
      const found = this.#member(value, name);
      if (found.length > 0) return found;
      // CommonJS and GraphQL files are their own default export.
      if (name === "default" && value.kind !== "namespace") return value;
      return unknown(module.site, `imports "${name}", which "${module.specifier}" does not export`);
    });
  }

  #exportsOf(summary: Summary): Exports {
    let exports = this.#exports.get(summary);
    if (exports) return exports;
    this.#exports.set(summary, (exports = { named: new Map(summary.exports), unfollowed: [] }));
    const barrels = new Set([summary]);
    for (const { stars, file } of barrels) {
      for (const star of stars) {
        // A library that a barrel passes on can be thousands of files.
        const isLibrary =
          !isInstalled(file.path) && this.#imports.resolve(file.path, star.specifier).some(isInstalled);
        const values = isLibrary
          ? [unknown(star.site, "re-exports all of an installed package")]
          : this.#values(star);
        for (const value of values) {
          if (value.kind === "namespace") barrels.add(value.summary);
          const keys = value.kind === "namespace" ? value.summary.exports.keys() : this.#keys(value);
          for (const key of keys) {
            if (typeof key !== "string") exports.unfollowed.push(key);
            else if (key !== "default" && !summary.exports.has(key)) {
              const member: Expression = { kind: "member", object: value, key, site: star.site };
              const rival = exports.named.get(key);
              exports.named.set(key, rival ? anyOf([rival, member]) : member);
            }
          }
        }
      }
    }
    return exports;
  }

  #members(object: Expression, key: string): Value[] {
    return this.#values(object).flatMap((value) => this.#member(value, key));
  }

  /** Empty if the value has no such member. */
  #member(value: Value, key: string): Value[] {
    return this.#once(value, `.${key}`, () => {
      switch (value.kind) {
        case "unknown":
          return [value];
        case "object":
          return this.#entry(value.entries, key);
        case "list":
          // A spread before it may have moved it.
          return /^\d+$/.test(key) ? value.items.flatMap((item) => this.#values(item)) : [];
        case "tag":
          // A loader exports each definition of a GraphQL file under its name.
          return value.isFile && this.#keys(value).includes(key) ? [value] : [];
        case "namespace": {
          const own = value.summary.exports.get(key) ?? this.#exportsOf(value.summary).named.get(key);
          if (own) this.followedExports.push({ file: value.summary.file, name: key, value: own });
          return own ? this.#values(own) : this.#exportsOf(value.summary).unfollowed;
        }
        case "changed": {
          const changes = value.changes
            .filter(({ path }) => path[0] === key)
            .map((change) => ({ ...change, path: change.path.slice(1) }));
          return this.#changed({ kind: "changed", base: anyOf(this.#members(value.base, key)), changes });
        }
        default:
          return [];
      }
    });
  }

  #entry(entries: readonly Entry[], key: string): Value[] {
    const found: Value[] = [];
    for (const entry of entries.toReversed()) {
      if (entry.key === key) return [...found, ...this.#values(entry.value)];
      if (entry.key !== undefined) continue;
      const spread = this.#values(entry.value).map((value) => this.#member(value, key));
      found.push(...spread.flat());
      if (spread.every((values) => values.length > 0 && values.every(isKnown))) break;
    }
    return found;
  }

  /** An unknown value among them stands for keys that cannot be told. */
  #keys(value: Value): (string | Value)[] {
    const keysOf = (expression: Expression): (string | Value)[] =>
      this.#values(expression).flatMap((part) => this.#keys(part));
    return this.#once<string | Value>(value, "keys", () => {
      switch (value.kind) {
        case "unknown":
          return [value];
        case "object":
          return value.entries.flatMap((entry) => entry.key ?? keysOf(entry.value));
        case "list":
          return ["0"];
        case "tag":
          return value.isFile
            ? value.definitions.flatMap((node) => ("name" in node && node.name?.value) || [])
            : [];
        case "namespace": {
          const { named, unfollowed } = this.#exportsOf(value.summary);
          return [...named.keys(), ...unfollowed];
        }
        case "changed":
          return [...keysOf(value.base), ...value.changes.map(({ path }) => path[0]!)];
        default:
          return [];
      }
    });
  }

  #properties(value: Value): Value[] {
    return this.#keys(value).flatMap((key) => (typeof key === "string" ? this.#member(value, key) : key));
  }
}
