import { ApolloClient, HttpLink, InMemoryCache } from "@apollo/client";
import { transformSync } from "@babel/core";
import { codegen } from "@graphql-codegen/core";
import * as typedDocumentNode from "@graphql-codegen/typed-document-node";
import * as operations from "@graphql-codegen/typescript-operations";
import { parse, print } from "graphql";
import { afterAll, expect, test } from "vitest";
import gqlAot from "../../babel-plugin/index.js";
import { equalByMask, printForServer } from "../../runtime/index.js";
import { babelOptionsFor } from "../support/babel.js";
import { evaluate } from "../support/hosts.js";
import { startServer } from "../support/server.js";

const SCHEMA =
  "directive @nonreactive on FRAGMENT_SPREAD type Query { pet: Pet } type Pet { id: ID! name: String }";
const server = await startServer(SCHEMA, { pet: { id: "1", name: "Rex" } });
afterAll(() => server.close());

const generate = (config: object) =>
  codegen({
    filename: "generated.ts",
    schema: parse(SCHEMA),
    documents: [
      { document: parse("query Pet { pet { id ...Name @nonreactive } } fragment Name on Pet { name }") },
    ],
    plugins: [{ operations: {} }, { typed: {} }],
    pluginMap: { operations, typed: typedDocumentNode },
    config,
  });

const build = (code: string, plugins: any[]) =>
  transformSync(code, {
    ...babelOptionsFor("generated.ts"),
    plugins: [...plugins, "@babel/plugin-transform-modules-commonjs"],
    presets: ["@babel/preset-typescript"],
  })!.code!;

test("generated tags, typed as TypedDocumentNode, compile and run", async () => {
  const generated = await generate({ documentMode: "graphQLTag" });
  const compiled = build(generated, [[gqlAot, { strict: true }]]);
  expect(generated).toContain("TypedDocumentNode");
  expect(compiled).not.toContain("graphql-tag");

  const { PetDocument } = evaluate(compiled);
  const original = evaluate(build(generated, []));
  expect(print(PetDocument)).toBe(print(original.PetDocument));
  const client = new ApolloClient({ cache: new InMemoryCache(), link: new HttpLink({ uri: server.url }) });
  expect((await client.query({ query: PetDocument })).data).toMatchObject({ pet: { name: "Rex" } });
});

test("generated syntax trees are left alone, and the runtime takes them", async () => {
  const generated = await generate({});
  expect(build(generated, [[gqlAot, { strict: true }]])).toBe(build(generated, []));

  const { PetDocument } = evaluate(build(generated, []));
  expect(equalByMask(PetDocument, { pet: { id: "1", name: "a" } }, { pet: { id: "1", name: "b" } })).toBe(
    true,
  );
  expect(equalByMask(PetDocument, { pet: { id: "1" } }, { pet: { id: "2" } })).toBe(false);
  expect(printForServer(PetDocument)).toBe(
    "query Pet {\n  pet {\n    id\n    ...Name\n  }\n}\n\nfragment Name on Pet {\n  name\n}",
  );
});
