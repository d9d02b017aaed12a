import { readFileSync, statSync } from "node:fs";
import { buildSchema, introspectionFromSchema, parse, print } from "graphql";
import { describe, expect, test } from "vitest";
import { appWith, policiesIn } from "./run.js";

const SHOP = readFileSync(new URL("shop.graphql", import.meta.url), "utf8");
const generate = (schema, ...args) => appWith(schema).run(...args);

test("recognises connections and offset lists by shape", async () => {
  const { stdout, stderr, exitCode } = await generate(SHOP);
  await expect(stdout).toMatchFileSnapshot("shop.policies.txt");
  expect(stderr).toBe("No policy: Root.report has paging arguments, but no shape that is known.\n");
  expect(exitCode).toBe(0);
});

test.each([
  ["(skip: Int, first: Int): [Int]", 'offsetPagination({ offset: "skip", limit: "first" })'],
  [
    "(constructor: In): [Int]",
    'offsetPagination({ offset: "constructor.start", limit: "constructor.limit" })',
  ],
  ["(last: Int, before: ID): Page", "relayPagination()"],
  ["(start: Int, limit: Int): [Int]", undefined],
  ["(offset: String, limit: Int): [Int]", undefined],
  ["(offset: Int = 1, limit: Int): [Int]", undefined],
  ["(offset: Int, limit: Int): String", undefined],
  ["(limit: Int): [Int]", undefined],
  ["(last: Int = 5, before: ID): Page", undefined],
  ["(first: Int, after: ID): [Page]", undefined],
])("list%s gets %s", async (field, policy) => {
  const schema = `type Query { list${field} } input In { start: Int, limit: Int }
    type Page { nodes: [Int], pageInfo: Info } type Info { hasNextPage: Boolean }`;
  const { stdout, exitCode } = await generate(schema);
  expect([policiesIn(stdout)["Query.list"], exitCode]).toEqual([policy, 0]);
});

test("the order and the format of the schema do not matter", async () => {
  const document = parse(SHOP);
  const reversed = document.definitions
    .map((node) => ({ ...node, fields: node.fields?.toReversed() }))
    .toReversed();
  const data = introspectionFromSchema(buildSchema(SHOP));
  const forms = [
    print({ ...document, definitions: reversed }),
    JSON.stringify(data),
    JSON.stringify({ data }),
    Buffer.from(`\uFEFF${JSON.stringify(data["__schema"])}`, "utf16le"),
    `\uFEFF${SHOP.replaceAll("\n", "\r\n")}`,
  ];
  const expected = await generate(SHOP);
  for (const form of forms) expect(await generate(form)).toEqual(expected);
});

test("takes a subgraph in several files, with undeclared directives", async () => {
  const { run } = appWith('extend type Query { a(offset: Int, limit: Int): [B] @auth(role: "x") }', {
    "b.graphql": 'type B @key(fields: "id") { id: ID } extend type Query { b(offset: Int, limit: Int): [B] }',
  });
  expect(Object.keys(policiesIn((await run("--schema", "b.graphql")).stdout))).toEqual([
    "Query.a",
    "Query.b",
  ]);
});

describe("--type and --field", () => {
  const assigned = async (...args) => policiesIn((await generate(SHOP, ...args)).stdout);

  test.each([
    ["ReviewConnection=none", ["Shop.reviews"]],
    ["Connection=none", ["Root.search", "Shop.products", "Shop.reviews", "Stall.products"]],
    ["*Page=none", ["Root.orders"]],
  ])("--type %s", async (rule, removed) => {
    const [all, left] = [await assigned(), await assigned("--type", rule)];
    expect(Object.keys(all).filter((field) => !(field in left))).toEqual(removed);
  });

  test("each field's own arguments decide its key", async () => {
    expect(await assigned("--type", "ProductConnection=apollo-relay")).toMatchObject({
      "Shop.products": 'relayStylePagination(nonKeyArgs(["first", "after"]))',
      "Stall.products": 'relayStylePagination(nonKeyArgs(["first", "after", "last", "before"]))',
    });
  });

  test("--field wins over --type, and a later flag over an earlier", async () => {
    const found = await assigned(
      "--field",
      "Seller.products=relay",
      "--type",
      "*=none",
      "--type",
      "Report=offset",
    );
    expect(Object.keys(found)).toEqual(["Root.report", "Shop.products", "Stall.products"]);
  });

  test("options name unusual arguments, and a module may give the policy", async () => {
    const { stdout } = await generate(
      SHOP,
      "--field=Root.logs=offset:offset=from,limit=size",
      '--field=Root.report=./my "own".js#default:paging=offset+limit',
      "--field=Root.search=pkg#nonKeyArgs",
    );
    expect(stdout).toContain('import { default as default2 } from "./my \\"own\\".js";');
    expect(policiesIn(stdout)).toMatchObject({
      "Root.logs": 'offsetPagination({ offset: "from", limit: "size" })',
      "Root.report": 'default2(nonKeyArgs(["offset", "limit"]))',
      "Root.search": 'nonKeyArgs2(nonKeyArgs(["first", "after"]))',
    });
  });

  test.each([
    ["--type=Product", "Give a name and a policy"],
    ["--field=logs=none", "as in --field Query.feed=offset"],
    ["--type=Report=constructor", 'Unknown policy "constructor"'],
    ["--type=Report=offset:size=1", 'Unknown option "size=1"'],
    ["--type=Prodcut=none", 'Did you mean "Product"?'],
    ["--field=Root.log=none", 'Did you mean "Root.logs"?'],
    ["--field=Root.logs=offset", 'Root.logs has no argument "offset"'],
    ["--field=Root.logs=relay", "Root.logs returns no object with edges or nodes"],
    ["--field=Root.report=offset:items=pageSum", "Root.report returns no list"],
    ["--check", "needs the file to compare with"],
  ])("%s is refused", async (flag, message) => {
    expect(await generate(SHOP, flag)).toEqual({
      stdout: "",
      stderr: expect.stringContaining(message),
      exitCode: 2,
    });
  });
});

describe("globs", () => {
  const files = {
    "src/seller.ts":
      'import gql from "graphql-tag"; export const F = gql`fragment F on Seller { stock: products { id } }`;',
    "src/orders.graphql": "{ orders { totalCount } unknown @client }",
    "other/search.graphql": '{ search(text: "a") { id } }',
  };

  test("limit the module to the fields in use", async () => {
    const { stdout, stderr } = await appWith(SHOP, files).run("src", "schema.graphql");
    expect(Object.keys(policiesIn(stdout))).toEqual(["Root.orders", "Shop.products", "Stall.products"]);
    expect(stderr).toBe("");
  });

  test("a document that cannot be read is never passed over in silence", async () => {
    const dynamic = 'import gql from "graphql-tag"; export const q = (field) => gql`{ ${field} }`;';
    const { project, run } = appWith(SHOP, { ...files, "src/dynamic.js": dynamic, "lib/plain.js": "" });
    expect((await run("src")).stderr).toMatch(
      /^src\/dynamic.js:1:\d+: This document is known only at run time/,
    );
    expect(await run("lib")).toMatchObject({
      stderr: expect.stringContaining("No document in lib"),
      exitCode: 2,
    });
    project.write({ "src/broken.graphql": "{ search(" });
    expect(await run("src")).toMatchObject({
      stderr: expect.stringContaining("src/broken.graphql:1:10"),
      exitCode: 2,
    });
  });
});

describe("--out and --check", () => {
  const out = ["--out", "src/policies.ts"];

  test("--check fails until the file is written, and again when the schema changes", async () => {
    const { project, run } = appWith(SHOP);
    const read = () => readFileSync(project.path("src/policies.ts"), "utf8");
    expect((await run(...out, "--check")).exitCode).toBe(1);
    expect((await run(...out)).stdout).toBe("Wrote src/policies.ts, with policies for 6 fields.\n");
    const written = read();
    expect(written).toBe((await run()).stdout);
    expect((await run(...out, "--check")).exitCode).toBe(0);
    project.write({ "src/earlier.ts": written.replace('"gql-aot/pagination"', '"gql-aot/apollo"') });
    expect((await run("--out", "src/earlier.ts", "--check")).exitCode).toBe(0);

    project.write({ "schema.graphql": SHOP.replace("limit: Int = 20", "limit: Int = 30") });
    expect(await run(...out, "--check")).toMatchObject({
      stdout: expect.stringContaining("out of date"),
      exitCode: 1,
    });
    expect(read()).toBe(written);
    await run(...out);
    expect(read()).toContain("defaultLimit: 30");
  });

  test("a current file is left untouched, even with Windows line ends", async () => {
    const { project, run } = appWith(SHOP);
    project.write({ "src/policies.ts": (await run()).stdout.replaceAll("\n", "\r\n") });
    const { mtimeMs } = statSync(project.path("src/policies.ts"));
    expect(JSON.parse((await run(...out, "--json")).stdout)).toMatchObject({ wasCurrent: true });
    expect(statSync(project.path("src/policies.ts")).mtimeMs).toBe(mtimeMs);
  });

  test("someone else's file is not overwritten", async () => {
    const { project, run } = appWith(SHOP);
    expect((await run("--out", "schema.graphql")).stderr).toContain("was not generated by this command");
    expect(readFileSync(project.path("schema.graphql"), "utf8")).toBe(SHOP);
    expect((await run("--out", ".")).stderr).toContain("Cannot use . (EISDIR)");
  });
});

describe("a broken schema", () => {
  const { __schema: schema } = introspectionFromSchema(buildSchema("type Query { a: Gone } scalar Gone"));
  const incomplete = JSON.stringify({ ...schema, types: schema.types.filter(({ name }) => name !== "Gone") });

  test.each([
    ["type Query {\n  a: \n}", "3:1: gql-aot: Syntax Error: Expected Name"],
    ["type Query {\n  a: Strng\n}", '2:6: gql-aot: Unknown type "Strng". Did you mean "String"?'],
    ["type A { a: ID }\ntype A { b: ID }", '2:6: gql-aot: There can be only one type named "A".'],
    ["type A { a: ID\n a: ID }", '2:2: gql-aot: Field "A.a" can only be defined once.'],
    ["type A implements B { a: ID } type B { a: ID }", '1:19: gql-aot: "B" is not an interface.'],
    ["union U = String", '1:11: gql-aot: "String" is not an object type.'],
    ["query Q { a }", "1:1: gql-aot: This is an operation"],
    ["", "1:1: gql-aot: Syntax Error: Unexpected <EOF>"],
    ['{\n  "data": {\n    "__schema": ]', "3:17: gql-aot: This is not valid JSON"],
    [
      '{ "errors": [{ "message": "Not allowed" }] }',
      '1:1: gql-aot: This is an error response: "Not allowed"',
    ],
    ["[]", '1:1: gql-aot: This JSON has no "__schema"'],
    [incomplete, `1:${incomplete.indexOf('"name":"Gone"') + 1}: gql-aot: Invalid or incomplete schema`],
  ])("case %#", async (text, message) => {
    const stderr = expect.stringContaining(`schema.graphql:${message}`);
    expect(await generate(text)).toEqual({ stdout: "", stderr, exitCode: 2 });
  });

  test("a missing file", async () => {
    expect((await generate(SHOP, "--schema", "gone.graphql")).stderr).toContain(
      "gone.graphql: there is no such file",
    );
  });
});
