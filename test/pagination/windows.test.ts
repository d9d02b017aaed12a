// Whatever was loaded, in whatever order: the cache answers as the server would, or misses; and while the
// server's list stands still, it never forgets a window, so two watchers cannot keep refetching each other.
import fc from "fast-check";
import { buildSchema, execute } from "graphql";
import { describe, expect, test } from "vitest";
import { offsetPagination, relayPagination } from "../../pagination/index.js";
import { fuzzSettings } from "../support/fuzz.js";
import { connectionQuery, EDGES, FEED, NODES, range, resolvers, SDL, versions } from "./setup.js";

const schema = buildSchema(SDL);
const queries = {
  feed: FEED,
  edges: EDGES,
  nodes: NODES,
  bareEdges: connectionQuery("edges { node { id } }"),
  forwardNodes: connectionQuery("nodes { id } pageInfo { endCursor hasNextPage }"),
};
const count = fc.integer({ min: 1, max: 8 });

const offsetRequest = () =>
  fc.record({
    query: fc.constant("feed"),
    variables: fc.record({ offset: fc.nat(16), limit: fc.option(count, { nil: undefined, freq: 10 }) }),
  });

function relayRequest(length) {
  const cursor = fc.constantFrom(undefined, undefined, ...range(0, length).map((id) => `c:${id}`));
  const size = fc.option(count, { nil: undefined, freq: 10 });
  return fc.record({
    query: fc.constantFrom("edges", "edges", "nodes", "bareEdges", "forwardNodes"),
    variables: fc.oneof(
      fc.record({ first: size, after: cursor }),
      fc.record({ last: count, before: cursor }),
    ),
  });
}

describe.each(versions)("Apollo $version", ({ apollo }) => {
  test.each([
    ["offsetPagination", offsetRequest],
    ["relayPagination", relayRequest],
  ])("%s", async (_, request) => {
    const scenario = fc
      .nat(14)
      .chain((length) =>
        fc.tuple(fc.constant(length), fc.array(request(length), { minLength: 2, maxLength: 8 })),
      );
    const property = fc.asyncProperty(scenario, async ([length, requests]) => {
      const rootValue = resolvers({ ids: range(0, length), pageSize: Infinity });
      const fields = { feed: offsetPagination(), posts: relayPagination() };
      const cache = new apollo.InMemoryCache({ typePolicies: { Query: { fields } } });
      const pages = [];
      for (const { query: name, variables: given } of requests) {
        const [query, variables] = [
          cache.transformDocument(queries[name]),
          JSON.parse(JSON.stringify(given)),
        ];
        const { data } = await execute({ schema, document: query, rootValue, variableValues: variables });
        pages.push({ query, variables, data: JSON.parse(JSON.stringify(data)) });
      }
      for (const [loaded, page] of pages.entries()) {
        cache.writeQuery(page);
        for (const [index, { query, variables, data }] of pages.entries()) {
          const answer = cache.readQuery({ query, variables });
          if (answer || index <= loaded) expect(answer, `page ${index} after ${loaded}`).toEqual(data);
        }
      }
    });
    await fc.assert(property, fuzzSettings(150));
  });
});
