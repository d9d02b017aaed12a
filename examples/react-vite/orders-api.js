// The GraphQL server of the infinite scroll, as a plugin that serves /orders beside the page.
// Without the file name, Vite would load another build of graphql than the one that graphql-http loads.
import { buildSchema } from "graphql/index.js";
import { createHandler } from "graphql-http/lib/use/http";

const PAGE_LIMIT = 25;

const schema = buildSchema(`
  type Order {
    id: ID!
    customer: String!
    city: String!
    cents: Int!
    isPaid: Boolean!
  }
  type OrderEdge {
    cursor: String!
    node: Order!
  }
  type PageInfo {
    endCursor: String
    hasNextPage: Boolean!
  }
  type OrderConnection {
    edges: [OrderEdge!]!
    pageInfo: PageInfo!
  }
  type OrderPage {
    items: [Order!]!
    totalCount: Int!
  }
  type Query {
    orders(city: String, first: Int!, after: String): OrderConnection!
    orderPage(city: String, page: Int!, perPage: Int!): OrderPage!
  }
  type Mutation {
    cancel(id: ID!): Boolean!
  }
`);

const CUSTOMERS = ["Bakery", "Bookshop", "Cinema", "Clinic", "Florist", "Gallery", "Hostel"];
const CITIES = ["Lisbon", "Oslo", "Vienna"];

const createOrder = (user, number) => ({
  id: String(number),
  user,
  customer: `${CUSTOMERS[number % CUSTOMERS.length]} no. ${((number * 7) % 23) + 1}`,
  city: CITIES[number % CITIES.length],
  cents: 2400 + ((number * 53) % 310) * 100,
  isPaid: number % 5 === 2,
});

const createOrders = (user, from) =>
  Array.from({ length: 300 }, (_, index) => createOrder(user, from + index));

function checkSize(size) {
  if (size > PAGE_LIMIT) throw new Error(`A page has at most ${PAGE_LIMIT} orders.`);
}

/** A real server would check a token. */
const context = ({ headers }) => ({ user: headers["x-user"] });

export function ordersApi() {
  let all = [...createOrders("Ada", 1), ...createOrders("Ben", 1001)];
  const ordersOf = (user, city) =>
    all.filter((order) => order.user === user && (!city || order.city === city));

  function orders({ city, first, after }, { user }) {
    checkSize(first);
    const rest = ordersOf(user, city).filter((order) => Number(order.id) > Number(after ?? 0));
    const edges = rest.slice(0, first).map((node) => ({ cursor: node.id, node }));
    return { edges, pageInfo: { endCursor: edges.at(-1)?.cursor, hasNextPage: rest.length > first } };
  }

  function orderPage({ city, page, perPage }, { user }) {
    checkSize(perPage);
    const found = ordersOf(user, city);
    return { items: found.slice((page - 1) * perPage, page * perPage), totalCount: found.length };
  }

  function cancel({ id }, { user }) {
    const cancelled = ordersOf(user).find((order) => order.id === id);
    if (cancelled?.isPaid) throw new Error(`Order ${id} is paid, and cannot be cancelled.`);
    all = all.filter((order) => order !== cancelled);
    return true;
  }

  const serve = ({ middlewares }) =>
    void middlewares.use(
      "/orders",
      createHandler({ schema, context, rootValue: { orders, orderPage, cancel } }),
    );
  return { name: "orders-api", configureServer: serve, configurePreviewServer: serve };
}
