import { ApolloClient, ApolloLink, execute, HttpLink, InMemoryCache } from "@apollo/client";
import { firstValueFrom } from "rxjs";
import { afterAll, expect, test } from "vitest";
import { stripDirectivesLink } from "../../entries/strip-link.js";
import { printForServer } from "../../runtime/index.js";
import { compiledGql } from "../support/compile.js";
import { startServer } from "../support/server.js";

const server = await startServer("type Query { pet: Pet } type Pet { name: String }", {
  pet: { name: "Rex" },
});
afterAll(() => server.close());

const http = new HttpLink({ uri: server.url });
const link = ApolloLink.from([stripDirectivesLink({ directives: ["tracked"] }), http]);
const clientOn = (link: ApolloLink) => new ApolloClient({ cache: new InMemoryCache(), link });

test("the server accepts a query with the app's own directive only through the link", async () => {
  const query = compiledGql`query Pet { pet @tracked { name @nonreactive } }`;
  await expect(clientOn(http).query({ query })).rejects.toThrow(/Unknown directive|400/);
  expect((await clientOn(link).query({ query })).data).toEqual({ pet: { __typename: "Pet", name: "Rex" } });
  expect(server.requests.at(-1)!.query).toBe("query Pet {\n  pet {\n    name\n    __typename\n  }\n}");
});

test("no request is sent when nothing is left", async () => {
  const before = server.requests.length;
  const result = execute(link, { query: compiledGql`{ isOpen @client }` }, { client: clientOn(link) });
  expect(await firstValueFrom(result)).toEqual({ data: {} });
  expect(server.requests).toHaveLength(before);
});

test("printForServer serves plain fetch", async () => {
  const query = printForServer(
    compiledGql`query ($v: ID) { pet { name @nonreactive isOpen(v: $v) @client } }`,
  );
  const response = await fetch(server.url, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify({ query }),
  });
  expect(await response.json()).toEqual({ data: { pet: { name: "Rex" } } });
});
