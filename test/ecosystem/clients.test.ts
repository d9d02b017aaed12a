// @vitest-environment jsdom
import { createHash } from "node:crypto";
import { ApolloClient, ApolloLink, HttpLink, InMemoryCache } from "@apollo/client";
import { PersistedQueryLink } from "@apollo/client/link/persisted-queries";
import { useQuery } from "@apollo/client/react";
import { MockedProvider } from "@apollo/client/testing/react";
import { render } from "@testing-library/react";
import { Client, fetchExchange } from "@urql/core";
import type { DocumentNode } from "graphql";
import { request } from "graphql-request";
import { createElement } from "react";
import { afterAll, expect, test } from "vitest";
import { babelHost } from "../support/babel.js";
import { evaluate } from "../support/hosts.js";
import { startServer } from "../support/server.js";

const source = `
  const gql = require("graphql-tag");
  const Name = gql\`fragment Name on Pet { name }\`;
  const Card = gql\`fragment Card on Pet { id ...Name } \${Name}\`;
  exports.out = gql\`query Pet($id: ID! = "1") { pet(id: $id) { ...Card ...Name } } \${Card} \${Name}\`;`;
const original: DocumentNode = evaluate(source).out;
const compiled: DocumentNode = evaluate(babelHost.compile("pet.cjs", source, { strict: true })).out;

const pet = { id: "1", name: "Rex" };
const server = await startServer("type Query { pet(id: ID!): Pet } type Pet { id: ID! name: String }", {
  pet,
});
afterAll(() => server.close());

/** Sends both documents, and checks that the server cannot tell them apart. Returns the compiled one's request. */
async function expectSameRequest(send: (document: DocumentNode) => Promise<unknown>) {
  const requests = [];
  for (const document of [compiled, original]) {
    server.requests.length = 0;
    expect(await send(document)).toMatchObject({ pet });
    requests.push([...server.requests]);
  }
  expect(requests[0]).toEqual(requests[1]);
  return requests[0]![0]!;
}

test("Apollo's persisted-query link sends the same hash", async () => {
  const sha256 = (text: string) => createHash("sha256").update(text).digest("hex");
  // The server keeps no hashes, so the text goes along with them.
  const http = new HttpLink({ uri: server.url, fetch: (uri, init) => fetch(uri, { ...init, signal: null }) });
  const sent = await expectSameRequest(async (query) => {
    const withText = new ApolloLink((operation, forward) => {
      operation.setContext(({ http }) => ({ http: { ...http, includeQuery: true } }));
      return forward(operation);
    });
    const link = ApolloLink.from([new PersistedQueryLink({ sha256 }), withText, http]);
    return (await new ApolloClient({ cache: new InMemoryCache(), link }).query({ query })).data;
  });
  expect(sent.extensions).toMatchObject({ persistedQuery: { sha256Hash: sha256(sent.query!) } });
});

test("urql", async () => {
  const sent = await expectSameRequest(async (query) => {
    const client = new Client({
      url: server.url,
      exchanges: [fetchExchange],
      preferGetMethod: false,
      fetch: (uri, init) => fetch(uri, { ...init, signal: null }),
    });
    return (await client.query(query, { id: "1" })).data;
  });
  expect(sent.operationName).toBe("Pet");
});

test("graphql-request", async () => {
  const sent = await expectSameRequest((document) => request(server.url, document, { id: "1" }));
  expect(sent.operationName).toBe("Pet");
});

test.for([
  ["compiled", "compiled", compiled, compiled],
  ["compiled", "uncompiled", compiled, original],
  ["uncompiled", "compiled", original, compiled],
] as const)("MockedProvider answers a %s query from a %s mock", async ([, , query, mocked]) => {
  const Pet = () => useQuery<any>(query).data?.pet.name ?? "loading";
  const mocks = [{ request: { query: mocked }, result: { data: { pet: { __typename: "Pet", ...pet } } } }];
  const view = render(createElement(MockedProvider, { mocks }, createElement(Pet)));
  expect(await view.findByText("Rex")).toBe(view.container);
  view.unmount();
});
