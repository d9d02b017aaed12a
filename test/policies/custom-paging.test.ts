// Fields that page by number or by token: they get no policy, and a `paging` option that works as it is printed.
import { ApolloClient, gql, InMemoryCache } from "@apollo/client";
import { SchemaLink } from "@apollo/client/link/schema";
import { buildSchema } from "graphql";
import { describe, expect, test } from "vitest";
import { pageNumbers, watchPages } from "../../pagination/index.js";
import { appWith } from "./run.js";

const TYPES = `
  scalar Date
  type Row { id: ID! }
  type Meta { count: Int, totalCount: Int! }
  type Counted { collection: [Row!]!, metadata: Meta! }
  type Faceted { facets: [String], results: [Row], total: Int, total_pages: Int }
  type Batch { items: [Row!]!, cursor: String, nextToken: String }
  type Info { endCursor: String, hasNextPage: Boolean! }
  type Feed { nodes: [Row!]!, pageInfo: Info! }
  type Slice { rows: [Row!]!, nextCursor: Int }
  type Failure { message: String }
  union Outcome = Failure | Counted
  input Paging { page_number: Int, page_size: Int }
  input Numbered { number: Int, size: Int }
  input Request { text: String, limit: Int, pageToken: String }
`;

const schemaWith = (fields, more = "") => `type Query { ${fields} } ${more} ${TYPES}`;
const optionIn = (stderr) => /^ {2}Query\.list: (.*)$/m.exec(stderr)?.[1];
const listedIn = (stderr) => stderr.match(/\w+\.\w+(?=[:,] )/g);

test.each([
  ["(page: Int, per: Int): [Row]", 'pageNumbers({ size: "per" })'],
  ["(size: Int, page: Float, limit: Float): [Row]", 'pageNumbers({ size: "limit" })'],
  ["(page: Int = 0, size: Int): [Row]", 'pageNumbers({ size: "size", firstPage: 0 })'],
  [
    "(page: Int, perPage: Int): Counted",
    'pageNumbers({ size: "perPage", total: "list.metadata.totalCount" })',
  ],
  ["(page: Int, limit: Int): Outcome", 'pageNumbers({ size: "limit", total: "list.metadata.totalCount" })'],
  ["(page: Int): Faceted", 'pageNumbers({ pageCount: "list.total_pages", rows: "list.results" })'],
  ["(by: Paging!): [Row]", 'pageNumbers({ page: "by.page_number", size: "by.page_size" })'],
  ["(page: Numbered): [Row]", 'pageNumbers({ page: "page.number", size: "page.size" })'],
  [
    "(next_token: String): Batch",
    "{ next: (data) => data.list?.nextToken && { next_token: data.list?.nextToken } }",
  ],
  [
    "(first: Int, after: String): Batch!",
    "{ next: (data) => data.list.nextToken && { after: data.list.nextToken } }",
  ],
  [
    "(limit: Int, startAfter: ID): [Row!]!",
    "{ next: (data) => data.list.at(-1)?.id && { startAfter: data.list.at(-1)?.id } } // if startAfter takes the last row's id",
  ],
  [
    "(pageToken: String): [Row]",
    "{ next: (data) => <token> && { pageToken: <token> } } // <token> is where the result has the next page's pageToken",
  ],
])("list%s is given an option and no policy", async (field, option) => {
  const { stdout, stderr, exitCode } = await appWith(schemaWith(`list${field}`)).run();
  expect(optionIn(stderr)).toBe(option);
  expect(stderr).not.toContain("No policy:");
  expect([stdout, exitCode]).toEqual([(await appWith(schemaWith("list: Int")).run()).stdout, 0]);
});

test.each([
  "(page: String, limit: Int): [Row]",
  "(page: Int): [Row]",
  "(page: [Int], limit: Int): [Row]",
  "(page: Int, size: Int): Row",
  "(after: Date, limit: Int): [Row]",
  "(after: String): [Row]",
  "(token: String): Batch",
  "(cursor: String): Row",
  "(first: Int, after: String, page: Int): Feed",
  "(offset: Int, limit: Int, page: Int): [Row]",
])("nothing is said of list%s", async (field) => {
  expect((await appWith(schemaWith(`list${field}`)).run()).stderr).toBe("");
});

describe("the printed option pages through a list", () => {
  const all = Array.from({ length: 5 }, (_, index) => ({ id: String(index) }));
  const from = (start = 0) => all.slice(Number(start), Number(start) + 2);
  const after = (start = 0) => (Number(start) + 2 < all.length ? Number(start) + 2 : null);

  test.each([
    {
      field: "(page: Int, perPage: Int): Counted",
      query:
        "($page: Int, $perPage: Int) { list(page: $page, perPage: $perPage) { collection { id } metadata { totalCount } } }",
      variables: { page: 1, perPage: 2 },
      list: ({ page }) => ({ collection: from(page * 2 - 2), metadata: { totalCount: all.length } }),
    },
    {
      field: "(by: Paging): [Row]",
      query: "($by: Paging) { list(by: $by) { id } }",
      variables: { by: { page_number: 1, page_size: 2 } },
      list: ({ by }) => from(by.page_number * 2 - 2),
    },
    {
      field: "(page: Int = 0): Faceted",
      query: "($page: Int) { list(page: $page) { facets results { id } total_pages } }",
      list: ({ page }) => ({ facets: [], results: from(page * 2), total_pages: 3 }),
    },
    {
      field: "(input: Request!): Batch",
      query: "($input: Request!) { list(input: $input) { items { id } nextToken } }",
      variables: { input: { text: "kept" } },
      list: ({ input }) => input.text && { items: from(input.pageToken), nextToken: after(input.pageToken) },
    },
    {
      field: "(cursor: String): Feed",
      query:
        "($cursor: String) { list(cursor: $cursor) { nodes { id } pageInfo { endCursor hasNextPage } } }",
      list: ({ cursor = 0 }) => ({
        nodes: from(cursor),
        pageInfo: { endCursor: Number(cursor) + 2, hasNextPage: !!after(cursor) },
      }),
    },
    {
      field: "(cursor: Int): Slice",
      query: "($cursor: Int) { list(cursor: $cursor) { rows { id } nextCursor } }",
      list: ({ cursor }) => ({ rows: from(cursor), nextCursor: after(cursor) }),
    },
    {
      field: "(limit: Int, starting_after: ID): [Row]",
      query: "($starting_after: ID) { list(starting_after: $starting_after) { id } }",
      list: ({ starting_after: id = -1 }) => from(Number(id) + 1),
    },
  ])("list$field", async ({ field, query, variables, list }) => {
    const sdl = schemaWith(`list${field}`);
    const option = optionIn((await appWith(sdl).run()).stderr);
    const paging = new Function("pageNumbers", `return ${option}`)(pageNumbers);
    const link = new SchemaLink({ schema: buildSchema(sdl), rootValue: { list } });
    const client = new ApolloClient({ cache: new InMemoryCache(), link });
    const pages = watchPages(client, gql(`query ${query}`), { variables, paging });
    const subscription = pages.subscribe(() => {});
    for (let count = 0; count < all.length; count++) await pages.loadNext();
    const { data, error, hasNext } = pages.getCurrentResult();
    subscription.unsubscribe();
    expect({ error, hasNext }).toEqual({ error: undefined, hasNext: false });
    expect(JSON.stringify(data).match(/(?<="id":")\d/g)).toEqual(all.map(({ id }) => id));
  });
});

describe("the warnings", () => {
  const SCHEMA = schemaWith(
    "a(page: Int, per: Int): Sheet, b(nextToken: String): Batch, team: Team",
    `type Sheet { id: ID, rows: [Row], total: Int }
     type Team { members(page: Int, per: Int): Sheet }
     type Mutation { purge(page: Int, per: Int): [Row] }`,
  );

  test("say what to do, on standard error and in --json", async () => {
    const { run } = appWith(SCHEMA);
    const { warnings, fields } = JSON.parse((await run("--json")).stdout);
    expect(fields).toEqual([]);
    expect(warnings).toEqual([
      expect.stringMatching(/^No policy is needed .* usePages .* query's variables.* <path> is/),
      '  Query.a: pageNumbers({ size: "per", total: "a.total" })',
      "  Query.b: { next: (data) => data.b?.nextToken && { nextToken: data.b?.nextToken } }",
      '  Team.members: pageNumbers({ size: "per", total: "<path>.members.total" })',
      expect.stringMatching(/`keyFields: false`.*: Sheet\.$/),
    ]);
    const { stdout, stderr } = await run();
    expect(stderr).toBe(`${warnings.join("\n")}\n`);
    expect(stdout).toContain("export const typePolicies = {};");
  });

  test("leave out a page type that the module already keeps from being stored by id", async () => {
    const { stdout, stderr } = await appWith(
      `${SCHEMA} extend type Query { c(offset: Int, limit: Int): Sheet }`,
    ).run();
    expect(stdout).toContain("keyFields: false");
    expect(stderr).not.toContain("keyFields");
  });

  test("heed the globs and the rules", async () => {
    const { run } = appWith(SCHEMA, { "src/b.graphql": "{ b { nextToken } }" });
    const { stderr } = await run("src");
    expect(listedIn(stderr)).toEqual(["Query.b"]);
    expect(stderr).not.toMatch(/Sheet|pageNumbers|<path>/);
    expect((await run("src", "--field=Query.b=none")).stderr).toBe("");
    expect(listedIn((await run("--type=Sheet=none")).stderr)).toEqual(["Query.b"]);
    expect((await run("--field=Query.a=pkg#mine:paging=page+per")).stderr).not.toContain("Query.a");
  });

  test("take at most a line for each field, and one for all that share an option", async () => {
    const many = (write) => Array.from({ length: 200 }, (_, index) => write(index)).join("\n");
    const schema = schemaWith(
      many((index) => `own${index}(page: Int, per: Int): Counted`),
      many((index) => `type Owner${index} { rows(page: Int, per: Int): [Row] }`),
    );
    const { stderr } = await appWith(schema).run();
    expect(listedIn(stderr)).toHaveLength(400);
    expect(stderr.trimEnd().split("\n")).toHaveLength(202);
  });
});
