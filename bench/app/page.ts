// The app, as it runs in the browser: a first screen of small queries, and a large list on request.
import { ApolloClient, HttpLink, type InMemoryCache } from "@apollo/client";
import { ApolloProvider, useQuery } from "@apollo/client/react";
import type { DocumentNode } from "graphql";
import { createElement, type ReactNode, useLayoutEffect, useState } from "react";
import { createRoot } from "react-dom/client";

export interface Shop {
  cache: InMemoryCache;
  firstScreen: DocumentNode[];
  category: DocumentNode;
}

interface Product {
  id: string;
  name: string;
  price_range: { maximum_price: { final_price: { value: string } } };
}

/** A task that a frame's callback posts runs once that frame is laid out and painted. */
function markAfterPaint(name: string): void {
  requestAnimationFrame(() => setTimeout(() => performance.mark(name)));
}

async function fetchAndMark(...request: Parameters<typeof fetch>): Promise<Response> {
  const response = await fetch(...request);
  const body = await response.text();
  performance.mark("response");
  return new Response(body, response);
}

function Panel({ query }: { query: DocumentNode }): ReactNode {
  const { data, error } = useQuery(query);
  if (error) throw error;
  useLayoutEffect(() => {
    if (data) markAfterPaint("panel");
  }, [data]);
  return createElement("p", null, data ? JSON.stringify(data) : "Loading");
}

function Category({ query }: { query: DocumentNode }): ReactNode {
  const variables = { id: "all", pageSize: 0, currentPage: 1, filters: {} };
  const { data, error } = useQuery<{ products: { items: Product[] } }>(query, { variables });
  if (error) throw error;
  useLayoutEffect(() => {
    if (data) markAfterPaint("list");
  }, [data]);
  const rows = data?.products.items.map(({ id, name, price_range }) =>
    createElement("li", { key: id }, `${name}: ${price_range.maximum_price.final_price.value}`),
  );
  return createElement("ul", null, rows);
}

function App({ firstScreen, category }: Omit<Shop, "cache">): ReactNode {
  const [showsList, setShowsList] = useState(false);
  useLayoutEffect(() => markAfterPaint("render"), []);
  return createElement(
    "main",
    null,
    createElement("button", { onClick: () => setShowsList(true) }, "Products"),
    showsList && createElement(Category, { query: category }),
    firstScreen.map((query, key) => createElement(Panel, { query, key })),
  );
}

export function start({ cache, ...screens }: Shop): void {
  const client = new ApolloClient({ cache, link: new HttpLink({ uri: "/graphql", fetch: fetchAndMark }) });
  createRoot(document.getElementById("root")!).render(
    createElement(ApolloProvider, { client, children: createElement(App, screens) }),
  );
}
