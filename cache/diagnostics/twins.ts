import type { DocumentNode } from "graphql";
import type { Data } from "../../internals/index.js";
import { type Mismatch, nameOf } from "./difference.js";

const isObject = (value: unknown): value is Data => typeof value === "object" && value !== null;

/** For each object of Apollo's results, those that an accelerated cache would have given the app in its place. */
export class Twins {
  /** By place, such as `Todos.todos.owner`: where Apollo shares one object between places, we may have one for each. */
  private readonly twins = new WeakMap<object, Map<string, object>>();
  private readonly numbers = new WeakMap<DocumentNode, number>();
  private lastNumber = 0;

  constructor(private readonly isEntity: (result: Data) => boolean) {}

  of(result: object): object[] {
    return [...(this.twins.get(result)?.values() ?? [result])];
  }

  /** Pairs the objects of two equal results. Gives the first entity that Apollo has kept and we have made anew. */
  pair(query: DocumentNode | undefined, byApollo: unknown, ours: unknown): Mismatch | undefined {
    const ancestors = new Set<object>();
    let copy: Mismatch | undefined;
    const visit = (apollo: unknown, our: unknown, place: string, path: Mismatch["path"]): void => {
      if (apollo === our || !isObject(apollo) || !isObject(our) || ancestors.has(apollo)) return;
      const byPlace = this.twins.get(apollo) ?? new Map<string, object>();
      const earlier = byPlace.get(place);
      if (earlier === our) return;
      this.twins.set(apollo, byPlace.set(place, our));
      ancestors.add(apollo);
      for (const key of Object.keys(apollo)) {
        if (Array.isArray(apollo)) visit(apollo[key], our[key], place, [...path, Number(key)]);
        else visit(apollo[key], our[key], `${place}.${key}`, [...path, key]);
      }
      ancestors.delete(apollo);
      if (earlier && this.isEntity(apollo)) copy ??= { path, apollo, ours: our };
    };
    visit(byApollo, ours, this.nameOf(query), []);
    return copy;
  }

  /** Documents without a name are told apart by a number. */
  private nameOf(query: DocumentNode | undefined): string {
    const name = nameOf(query);
    if (!query || !name.startsWith("(")) return name;
    if (!this.numbers.has(query)) this.numbers.set(query, ++this.lastNumber);
    return `${this.numbers.get(query)}`;
  }
}
