// The shapes of list that the model pages through, and the edits that an app makes to each.
import { gql } from "graphql-tag";
import { PAGE } from "./server.js";

const connection = (selection) =>
  gql(`query List($first: Int, $after: String, $last: Int, $before: String) {
    posts(first: $first, after: $after, last: $last, before: $before) {
      ${selection}
      pageInfo { startCursor endCursor hasPreviousPage hasNextPage }
    }
  }`);

export const SHAPES = {
  feed: {
    field: "feed",
    query: gql`query List($offset: Int, $limit: Int) { feed(offset: $offset, limit: $limit) { id title } }`,
  },
  items: {
    field: "page",
    list: "items",
    query: gql`
      query List($offset: Int, $limit: Int) { page(offset: $offset, limit: $limit) { items { id title } hasMore } }
    `,
  },
  edges: { field: "posts", list: "edges", query: connection("edges { cursor node { id title } }") },
  nodes: { field: "posts", list: "nodes", query: connection("nodes { id title }") },
};

export const policiesOf = ({ offsetPagination, relayPagination }) => ({
  feed: offsetPagination(),
  page: offsetPagination({ items: "items", hasMore: "hasMore" }),
  posts: relayPagination(),
});

export function firstPage(shape, start, server) {
  const middle = server.rows.length >> 1;
  if (shape.field !== "posts") return { offset: start === "middle" ? middle : 0, limit: PAGE };
  if (start === "end") return { last: PAGE };
  const after = start === "middle" && middle ? server.edge(server.rows[middle]).cursor : undefined;
  return { first: PAGE, ...(after && { after }) };
}

const itemsIn = ({ list }, value) => (list ? value[list] : value);
const withItems = ({ list }, value, items) => (list ? { ...value, [list]: items } : items);
const nodeOf = ({ list }, item) => (list === "edges" ? item.node : item);

export const rowsIn = (shape, data) =>
  data && itemsIn(shape, data[shape.field]).map((item) => nodeOf(shape, item));

/** Removes the row with the id. If there is an `edge`, its row is then put at the top, or with `atEnd` at the bottom. */
export function editList(cache, shape, variables, { via, id, edge, atEnd }) {
  function change(value, idOf, toNode) {
    const others = itemsIn(shape, value).filter((item) => idOf(nodeOf(shape, item)) !== id);
    const added = edge
      ? [shape.list === "edges" ? { ...edge, node: toNode(edge.node) } : toNode(edge.node)]
      : [];
    return withItems(shape, value, atEnd ? [...others, ...added] : [...added, ...others]);
  }

  if (via === "evict" && !edge) return void cache.evict({ id: `Post:${id}` });
  const window = { query: shape.query, variables };
  const rows = via === "updateQuery" && rowsIn(shape, cache.readQuery(window));
  if (rows?.length && (edge || rows.some((row) => row.id === id))) {
    return void cache.updateQuery(window, (data) => ({
      [shape.field]: change(
        data[shape.field],
        (node) => node.id,
        (node) => node,
      ),
    }));
  }
  cache.modify({
    fields: {
      [shape.field]: (value, { canRead, readField, toReference }) =>
        change(
          withItems(
            shape,
            value,
            itemsIn(shape, value).filter((item) => canRead(item)),
          ),
          (node) => readField("id", node),
          (node) => toReference(node, true),
        ),
    },
  });
}
