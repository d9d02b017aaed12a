// The generated module, imported by Node in an app of each Apollo Client version, against a real server.
import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { buildSync } from "esbuild";
import { afterAll, describe, expect, test } from "vitest";
import { appOn } from "../pagination/installed.js";
import { packageRoot } from "../support/project.js";
import { startServer } from "../support/server.js";

const SHOP = readFileSync(new URL("shop.graphql", import.meta.url), "utf8");

function products({ first, after = "-1", where }) {
  const edges = Array.from({ length: first }, (_, index) => String(Number(after) + 1 + index)).map(
    (cursor) => ({
      cursor,
      node: { id: `${where.colour}${cursor}` },
    }),
  );
  return { id: "same", edges, pageInfo: { hasNextPage: true, endCursor: edges.at(-1).cursor } };
}

const APP = `
  import { ApolloClient, gql, HttpLink, InMemoryCache } from "@apollo/client/core/index.js";
  import { createRequire } from "node:module";
  import { fetchMore } from "gql-aot/pagination";
  import { possibleTypes, typePolicies } from "./policies.js";

  const cache = new InMemoryCache({ typePolicies, possibleTypes });
  cache.policies.addTypePolicies({ Shop: { keyFields: ["id"] } });
  const client = new ApolloClient({ cache, link: new HttpLink({ uri: process.argv[2] }) });
  const query = gql\`
    query ($colour: String, $first: Int, $after: String) {
      ... on Root { shop(id: 1) { id ... on Seller {
        products(first: $first, after: $after, where: { colour: $colour }) { id edges { cursor node { id } } }
      } } }
    }\`;
  const ids = ({ data }) => data.shop.products.edges.map((edge) => edge.node.id).join();
  const load = (variables) => client.query({ query, variables }).then(ids);
  const required = createRequire(import.meta.url)("gql-aot/pagination");
  const watched = client.watchQuery({ query, variables: { colour: "red", first: 1 } });
  console.log(JSON.stringify([
    await load({ colour: "red", first: 2 }),
    await load({ colour: "blue", first: 2 }),
    ids(await fetchMore(watched, { variables: { after: "1" }, fetchPolicy: "cache-first" })),
    ids(await required.fetchMore(watched, { variables: { after: "0" }, fetchPolicy: "cache-only" })),
    await load({ colour: "red", first: 3 }),
  ]));
  client.stop();
`;

describe.each([3, 4])("Apollo %i", (version) => {
  const app = appOn(version, { "schema.graphql": SHOP, "app.js": APP });
  afterAll(app.remove);
  const node = async (...args) =>
    (await promisify(execFile)(process.execPath, args, { cwd: app.root })).stdout;

  test("nested connections page, and different filters stay apart", async () => {
    const cli = join(packageRoot, "dist/esm/cli/main.js");
    await node(
      cli,
      "policies",
      "--schema=schema.graphql",
      "--out=policies.js",
      "--field=Root.search=apollo-relay",
    );
    const server = await startServer(SHOP, { shop: { id: "1", products } });
    try {
      const pages = JSON.parse(await node("app.js", server.url));
      expect(pages).toEqual(["red0,red1", "blue0,blue1", "red2", "red1", "red0,red1,red2"]);
      expect(server.requests).toHaveLength(3);
    } finally {
      await server.close();
    }
  });

  test("what is not imported is not bundled", () => {
    const marks = {
      fetchMore: "cache-only",
      nonKeyArgs: "@connection(",
      offsetPagination: "__gap",
      relayPagination: "__cursor",
    };
    function bundled(name) {
      const stdin = { contents: `export { ${name} } from "gql-aot/apollo"`, resolveDir: app.root };
      const options = {
        stdin,
        bundle: true,
        minify: true,
        write: false,
        format: "esm",
        external: ["@apollo/*"],
      };
      const [{ text }] = buildSync(options).outputFiles;
      return Object.keys(marks).filter((each) => text.includes(marks[each]));
    }
    expect(bundled("stripDirectivesLink")).toEqual([]);
    expect(bundled("fetchMore")).toEqual(["fetchMore"]);
    expect(bundled("nonKeyArgs")).toEqual(["nonKeyArgs"]);
    expect(bundled("offsetPagination")).toEqual(["nonKeyArgs", "offsetPagination"]);
    expect(bundled("relayPagination")).toEqual(["nonKeyArgs", "relayPagination"]);
  });
});
