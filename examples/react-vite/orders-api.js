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
  type Query {
    orders(city: String, first: Int!, after: String): OrderConnection!
  }
  type Mutation {
    cancel(id: ID!): Boolean!
  }
`);

const CUSTOMERS = ["Bakery", "Bookshop", "Cinema", "Clinic", "Florist", "Gallery", "Hostel"];
const CITIES = ["Lisbon", "Oslo", "Vienna"];

const createOrder = (number) => ({
  id: String(number),
  customer: `${CUSTOMERS[number % CUSTOMERS.length]} no. ${((number * 7) % 23) + 1}`,
  city: CITIES[number % CITIES.length],
  cents: 2400 + ((number * 53) % 310) * 100,
  isPaid: number % 5 === 2,
});

export function ordersApi() {
  let all = Array.from({ length: 300 }, (_, index) => createOrder(index + 1));

  function orders({ city, first, after }) {
    if (first > PAGE_LIMIT) throw new Error(`A page has at most ${PAGE_LIMIT} orders.`);
    const rest = all.filter(
      (order) => (!city || order.city === city) && Number(order.id) > Number(after ?? 0),
    );
    const edges = rest.slice(0, first).map((node) => ({ cursor: node.id, node }));
    return { edges, pageInfo: { endCursor: edges.at(-1)?.cursor, hasNextPage: rest.length > first } };
  }

  function cancel({ id }) {
    if (all.find((order) => order.id === id)?.isPaid)
      throw new Error(`Order ${id} is paid, and cannot be cancelled.`);
    all = all.filter((order) => order.id !== id);
    return true;
  }

  const serve = ({ middlewares }) =>
    void middlewares.use("/orders", createHandler({ schema, rootValue: { orders, cancel } }));
  return { name: "orders-api", configureServer: serve, configurePreviewServer: serve };
}
