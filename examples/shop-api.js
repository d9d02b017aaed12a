// The GraphQL server of the React and Vue examples, as a plugin that serves /graphql beside the page.
// Without the file name, Vite would load another build of graphql than the one that graphql-http loads.
import { buildSchema } from "graphql/index.js";
import { createHandler } from "graphql-http/lib/use/http";

// It knows no client directive, so it rejects a request that holds one.
const schema = buildSchema(`
  type Product {
    id: ID!
    name: String!
    room: String!
    cents: Int!
    stock: Int!
  }
  type Query {
    products(first: Int!): [Product!]!
  }
  type Mutation {
    rename(id: ID!, name: String!): Product!
    setStock(id: ID!, stock: Int!): Product!
  }
`);

const STYLES = ["Arc", "Bay", "Cove", "Dune", "Fjord", "Glen", "Heath", "Isle", "Loft", "Mesa", "Nook"];
const MATERIALS = ["oak", "brass", "walnut", "steel", "ash", "bamboo", "copper", "teak", "birch"];
const KINDS = [
  ["desk lamp", "Office"],
  ["serving tray", "Kitchen"],
  ["side table", "Lounge"],
  ["planter", "Garden"],
  ["bookend", "Office"],
  ["bar stool", "Kitchen"],
  ["wall clock", "Lounge"],
];

function createProduct(index) {
  const pick = (list) => list[index % list.length];
  const [kind, room] = pick(KINDS);
  return {
    id: String(index + 1),
    name: `${pick(STYLES)} ${pick(MATERIALS)} ${kind}`,
    room,
    cents: 1900 + ((index * 37 + 30) % 160) * 100,
    stock: (index * 29 + 12) % 90,
  };
}

export function shopApi() {
  const products = Array.from({ length: 2000 }, (_, index) => createProduct(index));
  function update({ id, ...changes }) {
    const product = products.find((candidate) => candidate.id === id);
    if (!product) throw new Error(`There is no product ${id}.`);
    return Object.assign(product, changes);
  }
  const rootValue = { products: ({ first }) => products.slice(0, first), rename: update, setStock: update };
  const serve = ({ middlewares }) => void middlewares.use("/graphql", createHandler({ schema, rootValue }));
  return { name: "shop-api", configureServer: serve, configurePreviewServer: serve };
}
