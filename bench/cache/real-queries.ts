// Writes and reads each real operation once, on a new cache, so that making plans counts in full.
import type { InMemoryCache } from "@apollo/client";
import type { DocumentNode, FieldNode, FragmentDefinitionNode, SelectionSetNode } from "graphql";
import { bundleCorpus, documentsIn, peregrine, saleor } from "../../test/support/corpus.js";
import { race } from "../support/timing.js";
import { both, core, createCache, type Side } from "./apollo.js";

/** Neither package ships its schema, so a plural name stands for a list. */
const LIST = /(?<!s|statu|addres|detail|price)s$/i;
const LIST_LENGTH = 3;

interface Sample {
  query: DocumentNode;
  variables: Record<string, unknown>;
  result: object;
}

function responseTo({ definitions }: DocumentNode, root: SelectionSetNode): object {
  const fragments = definitions.filter(
    (node): node is FragmentDefinitionNode => node.kind === "FragmentDefinition",
  );
  let serial = 0;

  function objectFor(sets: SelectionSetNode[], fieldName?: string): object {
    const fields = new Map<string, FieldNode[]>();
    let typename: string | undefined;
    const queue = sets.flatMap(({ selections }) => selections);
    for (const node of queue) {
      if (node.kind === "Field") {
        const key = (node.alias ?? node.name).value;
        fields.set(key, [...(fields.get(key) ?? []), node as FieldNode]);
        continue;
      }
      const fragment =
        node.kind === "FragmentSpread" ? fragments.find(({ name }) => name.value === node.name.value)! : node;
      typename ??= fragment.typeCondition?.name.value;
      queue.push(...fragment.selectionSet.selections);
    }
    const id = `${++serial}`;
    const entries = [...fields].map(([key, nodes]) => {
      const name = nodes[0]!.name.value;
      const nested = nodes.flatMap(({ selectionSet }) => selectionSet ?? []);
      if (nested.length === 0) return [key, name === "id" ? id : `${name} ${id}`];
      const item = (): object => objectFor(nested, name);
      return [key, LIST.test(name) ? Array.from({ length: LIST_LENGTH }, item) : item()];
    });
    return {
      ...Object.fromEntries(entries),
      __typename: fieldName ? (typename ?? `${fieldName}Type`) : "Query",
    };
  }

  return JSON.parse(JSON.stringify(objectFor([root])));
}

async function samples(): Promise<Sample[]> {
  const documents = new Set<DocumentNode>();
  for (const corpus of [peregrine(), saleor()]) {
    for (const document of documentsIn(await bundleCorpus(corpus)).values()) documents.add(document);
  }
  const transformer = new core.InMemoryCache();
  return [...documents].flatMap((document) => {
    const query = transformer.transformDocument(document);
    const operation = query.definitions.find((node) => node.kind === "OperationDefinition");
    if (operation?.operation !== "query") return [];
    const names = operation.variableDefinitions?.map(({ variable }) => variable.name.value) ?? [];
    const variables = Object.fromEntries(names.map((name) => [name, true]));
    return [{ query, variables, result: responseTo(query, operation.selectionSet) }];
  });
}

function writeAndRead(cache: InMemoryCache, { query, variables, result }: Sample): unknown {
  cache.write({ query, variables, result, dataId: "ROOT_QUERY" });
  return cache.diff({ query, variables, optimistic: true }).result;
}

/** The milliseconds for all queries, and how many there are. */
export async function raceRealQueries(): Promise<Record<Side | "count", number>> {
  const all = await samples();
  for (const sample of all) {
    const { ours, peer } = both((side) => {
      const cache = createCache(side);
      const result = writeAndRead(cache, sample);
      if (!result) throw new Error("A generated response is incomplete.");
      return JSON.stringify([result, cache.extract()]);
    });
    if (ours !== peer) throw new Error(`The caches differ on ${peer.slice(0, 200)}`);
  }
  const [warmups, rounds] = [5, 15];
  const contenders = both((side) => {
    const caches = Array.from({ length: (warmups + rounds) * all.length }, () => createCache(side));
    return () => all.forEach((sample) => writeAndRead(caches.pop()!, sample));
  });
  return { ...(await race(contenders, { warmups, rounds })), count: all.length };
}
