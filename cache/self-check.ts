// A later Apollo Client can keep a private name and change what it does. On a version that the tests have not seen,
// the cache plays one short history with and without each layer before it relies on that layer.
import type { DocumentNode } from "graphql";
import { installLayers } from "./install.js";
import { Apollo, type Data, fieldNode, nameNode, queryOf, selectionSet } from "../internals/index.js";
import { LAYER_NAMES, type LayerName, layersWhere } from "./options.js";

/** The public methods that the history calls. */
type ScratchCache = Record<"write" | "watch" | "batch" | "modify" | "evict", (options: object) => unknown> & {
  extract(): Record<string, object>;
};

const field = (name: string, ...selections: object[]): object =>
  selections.length > 0 ? fieldNode(name, fieldNode("__typename"), ...selections) : fieldNode(name);

const fragment = (...selections: object[]): object => ({
  kind: "InlineFragment",
  selectionSet: selectionSet(selections),
});

/** `{ rows { ... { meta { a } tags } id label: text meta { b } owner { key } } }`. */
function sampleQuery(): DocumentNode {
  const rows = field(
    "rows",
    fragment(field("meta", field("a")), field("tags")),
    field("id"),
    { ...field("text"), alias: nameNode("label") },
    field("meta", field("b")),
    field("owner", field("key")),
  );
  return queryOf(rows);
}

const sampleRow = (id: number): object => ({
  __typename: "Row",
  id,
  label: "",
  tags: [[id], null],
  meta: { __typename: "Meta", a: null, b: { c: id } },
  owner: { __typename: "User", key: 0 },
});

/** Which of an error's own keys are enumerable can change as the engine warms up. */
const withoutErrors = (_: string, value: unknown): unknown =>
  value instanceof Error ? [value.message, (value as unknown as Data).missing] : value;

/** Everything that the sample history lets an app observe, as text. */
function play({ stock }: Apollo, layers: readonly LayerName[]): string {
  const log: unknown[] = [];
  const merge = (existing: unknown, incoming: unknown): unknown => {
    log.push(existing, incoming);
    return incoming;
  };
  const config = {
    typePolicies: {
      Meta: { merge },
      User: { keyFields: ["key"] },
      Row: { fields: { text: (text: unknown) => [text] } },
    },
  };
  const cache = new stock.InMemoryCache(config) as ScratchCache;
  const apollo = Apollo.open(cache)!;
  installLayers(
    apollo,
    layersWhere((layer) => layers.includes(layer)),
    false,
  );

  const query = sampleQuery();
  cache.write({ query, dataId: "ROOT_QUERY", result: { rows: [sampleRow(1), null, sampleRow(2)] } });
  for (const optimistic of [true, false]) {
    const callback = (diff: object): number => log.push(optimistic, diff);
    cache.watch({ query, optimistic, immediate: true, callback });
  }
  cache.batch({
    optimistic: "layer",
    update: () => cache.modify({ id: "Row:2", fields: { text: () => "new" } }),
    onWatchUpdated: (_: unknown, diff: object) => void log.push(diff),
  });
  cache.evict({ id: "Row:1" });
  cache.evict({ id: "Row:2", fieldName: "tags" });
  cache.evict({ id: 'User:{"key":0}' });
  const stored = cache.extract();
  return JSON.stringify([log, stored, !Object.getPrototypeOf(stored["Row:2"])], withoutErrors);
}

function findDiffering(apollo: Apollo): LayerName[] {
  if (apollo.isTested()) return [];
  const outcome = (layers: readonly LayerName[]): string | undefined => {
    try {
      return play(apollo, layers);
    } catch {
      return undefined;
    }
  };
  const expected = outcome([]);
  if (expected === undefined) return [...LAYER_NAMES];
  if (outcome(LAYER_NAMES) === expected) return [];
  const kept: LayerName[] = [];
  for (const layer of LAYER_NAMES) {
    if (outcome([...kept, layer]) === expected) kept.push(layer);
  }
  return LAYER_NAMES.filter((layer) => !kept.includes(layer));
}

const verdicts = /* @__PURE__ */ new WeakMap<object, LayerName[]>();

/** The layers that do not do what this copy of Apollo Client does. */
export function differingLayers(apollo: Apollo): LayerName[] {
  if (!verdicts.has(apollo.stock)) verdicts.set(apollo.stock, findDiffering(apollo));
  return verdicts.get(apollo.stock)!;
}
