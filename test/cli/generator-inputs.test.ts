import { expect, test } from "vitest";
import { GQL } from "../fragments/support.js";
import { checkMarked, WITH_SCHEMA } from "./support.js";

const ROW = { "row.ts": `${GQL}export const row = gql\`fragment Row on Item { id }\`;` };
const list = (before = "", field = "id") =>
  `${GQL}export const list = ${before}gql\`query List { items { ${field} ...Row } }\`;`;
const NAMING =
  'import { getOperationName } from "@apollo/client/utilities"; import { getOperationAST } from "graphql";';
const kinds = ({ findings }) => findings.map(({ severity, rule }) => `${severity} ${rule}`);

test("tags that nothing reads are linked by name and validated", async () => {
  const report = await checkMarked({ ...ROW, "list.ts": list("", "▸colour") }, ...WITH_SCHEMA);
  expect(kinds(report)).toEqual(["warning invalid-operation"]);
  expect(report).toMatchObject({ generatorInputs: 2, operations: { validated: 1, skipped: 0 } });
});

test("so is a fragment that no operation spreads", async () => {
  const files = { "a.graphql": "fragment Row on Item { ▸colour } fragment Local on Unknown { a }" };
  expect(kinds(await checkMarked(files, ...WITH_SCHEMA))).toEqual(["warning invalid-operation"]);
});

test.each([
  'import { list } from "./list"; useQuery(list);',
  'import { list as query } from "./barrel"; useQuery(query);',
  'import * as all from "./list"; useQuery(all.list);',
  'import { list } from "@known-to-the-bundler/list"; useQuery(list);',
  'const { list } = require("./list");',
  'import("./list").then(use);',
  'import { list } from "./list"; useQuery(list, getOperationName(list));',
])("a tag that is read must hold its fragments: %s", async (page) => {
  const files = {
    ...ROW,
    "list.ts": list("▸"),
    "barrel.ts": 'export * from "./list";',
    "page.ts": NAMING + page,
  };
  expect(kinds(await checkMarked(files))).toEqual(["warning unlinked-fragment"]);
});

test.each([
  'export { list } from "./list";',
  'import { list } from "./list"; type List = typeof list;',
  'import { list } from "./other"; useQuery(list);',
  'import { list } from "./list"; mutate({ refetchQueries: [getOperationName(list)] });',
  'import { list } from "./list"; export const NAME = getOperationAST(list)!.name!.value;',
])("a tag is not sent by: %s", async (page) => {
  const files = { ...ROW, "list.ts": list(), "other.ts": "export const list = 1;", "page.ts": NAMING + page };
  expect((await checkMarked(files)).generatorInputs).toBe(2);
});

const COPY = "gql`fragment Row on Item { id __typename }`";

test.each([
  ["__generated__/api.ts", `${GQL}export const a = ${COPY};`],
  ["row.generated.ts", `${GQL}export const a = ${COPY};`],
  ["api.ts", `// @generated\n${GQL}export const a = ${COPY};`],
  ["hooks.ts", `${GQL}export const RowFragmentDoc = ${COPY.replace("`", "`\n")};`],
])("the copy in %s is no duplicate of its source", async (file, code) => {
  expect(await checkMarked({ ...ROW, [file]: code })).toMatchObject({ tags: { total: 2 }, findings: [] });
});

test("two sources of one name are still reported", async () => {
  const files = { ...ROW, "second.ts": `${GQL}export const a = ${COPY.replace("`", "`▸")};` };
  expect(kinds(await checkMarked(files))).toEqual(["warning duplicate-fragment"]);
});

test("a fault that was copied is reported once, at its source, and fails the run", async () => {
  const copy = `${GQL}export const ListDocument = gql\`query List { items { colour ...Row } } fragment Row on Item { id }\`;`;
  const files = { ...ROW, "list.ts": list("", "▸colour"), "generated.ts": copy };
  expect(kinds(await checkMarked(files, ...WITH_SCHEMA))).toEqual(["error invalid-operation"]);
});
