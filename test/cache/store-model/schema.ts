import {
  buildSchema,
  type DocumentNode,
  getNullableType,
  isAbstractType,
  isLeafType,
  isListType,
} from "graphql";
import { randomFrom } from "../model/random.js";

export const schema = buildSchema(`
  scalar JSON
  interface Node { id: ID }
  type User { login: ID, name: String, best: Row, meta: Meta }
  type Meta { note: String, extra: JSON, author: User, inner: Meta }
  type Row implements Node {
    id: ID, title: String, size(unit: Int): Int, tags: [[String]], owner: User, meta: Meta, related(first: Int): [Item]
  }
  type Note implements Node { id: ID, _id: ID, title: String, parts: [Meta] }
  union Item = Row | Note
  type Edge { cursor: String, node: Node }
  type Page { total: Int, edges: [Edge] }
  type Query { rows(done: Boolean): [Row], grid: [[Row]], feed: [Item], node: Node, page(first: Int): Page, me: User }
`);

const MALFORMED = [undefined, undefined, undefined, "text", 7, [], {}, [undefined], { __ref: "Row:0" }];

/**
 * A response to `document`. Ids are few, so one entity comes several times and with other values. `faults` is the
 * share of values that are missing or of the wrong shape.
 */
export function respond({ definitions }: DocumentNode, seed: number, faults: number): any {
  const random = randomFrom(seed);
  const fragments = new Map(definitions.map((definition: any) => [definition.name.value, definition]));

  function valueOf(wrapped: any, name: string, sets: any[]): unknown {
    const type: any = getNullableType(wrapped);
    if (random.chance(faults)) return structuredClone(random.pick(MALFORMED));
    if (random.chance(/id|login/.test(name) ? faults : 0.07)) return null;
    if (isListType(type))
      return Array.from({ length: random.below(4) }, () => valueOf(type.ofType, name, sets));
    if (!isLeafType(type))
      return objectOf(isAbstractType(type) ? random.pick(schema.getPossibleTypes(type)) : type, sets);
    if (type.name === "JSON") return random.pick([{ a: [1] }, { a: [], b: 2 }, [{ c: 3 }], 4]);
    return type.name === "String"
      ? random.pick(["a", "b", "c"])
      : type.name === "ID"
        ? `${random.below(3)}`
        : random.below(2);
  }

  function objectOf(type: any, sets: any[]) {
    const byKey = new Map<string, any[]>();
    const queue = sets.flatMap((set) => set.selections);
    for (const node of queue) {
      const fragment = node.kind === "FragmentSpread" ? fragments.get(node.name.value) : node;
      if (node.kind !== "Field") queue.push(...fragment.selectionSet.selections);
      else if (type.getFields()[node.name.value]) {
        const key = (node.alias ?? node.name).value;
        byKey.set(key, [...(byKey.get(key) ?? []), node]);
      }
    }
    const result = random.chance(faults) ? {} : { __typename: type.name };
    for (const [key, nodes] of byKey) {
      const name = nodes[0].name.value;
      const nested = nodes.map((node) => node.selectionSet).filter(Boolean);
      result[key] = valueOf(type.getFields()[name].type, name, nested);
    }
    return result;
  }

  return objectOf(schema.getQueryType(), [(definitions[0] as any).selectionSet]);
}
