// Serves the builds, and answers any query with made-up data of the shape that it selects.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { type FragmentDefinitionNode, parse, type SelectionSetNode } from "graphql";

export const PRODUCTS = 2000;

/** There is no schema to say which fields are lists. */
const LIST_LENGTHS: Record<string, number> = {
  "products.items": PRODUCTS,
  "categories.items": 1,
  "query.availableStores": 2,
  "query.categoryList": 1,
  "categoryList.children": 6,
  "children.children": 3,
};

type Fragments = Map<string, FragmentDefinitionNode>;
type Data = Record<string, unknown>;

function objectFor(field: string, id: string, { selections }: SelectionSetNode, fragments: Fragments): Data {
  const data: Data = { __typename: field[0]!.toUpperCase() + field.slice(1) };
  for (const selection of selections) {
    if (selection.kind !== "Field") {
      const fragment = selection.kind === "FragmentSpread" ? fragments.get(selection.name.value)! : selection;
      const __typename = fragment.typeCondition!.name.value;
      Object.assign(data, objectFor(field, id, fragment.selectionSet, fragments), { __typename });
      continue;
    }
    const { name, alias = name, selectionSet } = selection;
    if (name.value === "__typename") continue;
    const length = LIST_LENGTHS[`${field}.${name.value}`];
    const valueAt = (place: string): unknown =>
      selectionSet ? objectFor(name.value, place, selectionSet, fragments) : `${name.value} ${place}`;
    data[alias.value] = length
      ? Array.from({ length }, (_, index) => valueAt(`${id}.${index}`))
      : valueAt(id);
  }
  return data;
}

function answer(query: string): string {
  const { definitions } = parse(query);
  const fragments: Fragments = new Map(
    definitions.flatMap((node) => (node.kind === "FragmentDefinition" ? [[node.name.value, node]] : [])),
  );
  const { selectionSet } = definitions.find((node) => node.kind === "OperationDefinition")!;
  const { __typename: _, ...data } = objectFor("query", "0", selectionSet, fragments);
  return JSON.stringify({ data });
}

/** Listens on a free port of the loopback address. The caller closes it. */
export async function serve(folder: string): Promise<Server> {
  // Kept, so that the server takes no processor time from the browser after the first round.
  const answers = new Map<string, string>();

  async function contentFor(request: IncomingMessage): Promise<[type: string, body: string | Buffer]> {
    const { pathname } = new URL(request.url!, "http://localhost");
    if (pathname !== "/graphql") {
      return [
        pathname.endsWith(".js") ? "text/javascript" : "text/html",
        await readFile(join(folder, pathname)),
      ];
    }
    const { query } = JSON.parse(await text(request)) as { query: string };
    if (!answers.has(query)) answers.set(query, answer(query));
    return ["application/json", answers.get(query)!];
  }

  const server = createServer((request, response) => {
    contentFor(request).then(
      ([type, body]) => response.writeHead(200, { "content-type": type }).end(body),
      (error: Error) => response.writeHead(500).end(error.message),
    );
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}
