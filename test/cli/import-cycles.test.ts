import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { scratch, tag } from "../fragments/support.js";
import { checkMarked } from "./support.js";

const GQL = 'import gql from "graphql-tag";\n';
const REQUIRE_GQL = 'const gql = require("graphql-tag");\n';
const ROW = tag("Row");
const listOf = (hole: string) => `gql\`fragment List on T { ...Row } \${${hole}}\``;

const row = `${GQL}import "./list.js"; export const Row = ${ROW};`;
const listFrom = (imports: string, hole: string) => `${GQL}${imports}; export const List = ${listOf(hole)};`;
const IMPORT_ROW = 'import { Row } from "./row.js"';
const ROW_FIRST = 'import "./row.js";';

// prettier-ignore
const APPS: Record<string, Record<string, string>> = {
  "two modules": { "main.js": ROW_FIRST, "row.js": row, "list.js": listFrom(IMPORT_ROW, "▸Row") },
  "the same two, entered from the other side": { "main.js": 'import "./list.js"; import "./row.js";', "row.js": row, "list.js": listFrom(IMPORT_ROW, "Row") },
  "a lazy chunk": { "main.js": 'await import("./row.js");', "row.js": row, "list.js": listFrom(IMPORT_ROW, "▸Row") },
  "a lazy chunk that has run already": { "main.js": 'import "./list.js"; await import("./row.js");', "row.js": row, "list.js": listFrom(IMPORT_ROW, "Row") },
  "a namespace": { "main.js": ROW_FIRST, "row.js": row, "list.js": listFrom('import * as rows from "./row.js"', "▸rows.Row") },
  "a barrel in the wrong order": { "main.js": 'import "./index.js";', "index.js": 'export * from "./list.js"; export * from "./row.js";', "row.js": `${GQL}export const Row = ${ROW};`, "list.js": listFrom('import { Row } from "./index.js"', "▸Row") },
  "a barrel in the right order": { "main.js": 'import "./index.js";', "index.js": 'export { Row } from "./row.js"; export * from "./list.js";', "row.js": `${GQL}export const Row = ${ROW};`, "list.js": listFrom('import { Row } from "./index.js"', "Row") },
  "a barrel's namespace": { "main.js": 'import "./index.js";', "index.js": 'import * as rows from "./row.js"; export { rows }; export * from "./list.js";', "row.js": `${GQL}export const Row = ${ROW};`, "list.js": listFrom('import { rows } from "./index.js"', "rows.Row") },
  "a component that holds another file's fragment": { "main.js": ROW_FIRST, "fragments.js": `${GQL}export default ${ROW};`, "row.js": 'import item from "./fragments.js"; import "./list.js"; export function Row() {} Row.fragments = { item };', "list.js": listFrom(IMPORT_ROW, "▸Row.fragments.item") },
  "a document that a call makes": { "main.js": ROW_FIRST, "row.js": `${GQL}import "./list.js"; export const Row = Object(${ROW});`, "list.js": listFrom(IMPORT_ROW, "▸Row") },
  "a static field": { "main.js": ROW_FIRST, "row.js": row, "list.js": `${GQL}${IMPORT_ROW}; export class List { static fragment = ${listOf("▸Row")} }` },
  "an instance's field": { "main.js": ROW_FIRST, "row.js": row, "list.js": `${GQL}${IMPORT_ROW}; export class List { fragment = ${listOf("Row")} }` },
  "a tag in a function": { "main.js": ROW_FIRST, "row.js": row, "list.js": `${GQL}${IMPORT_ROW}; export const list = () => ${listOf("Row")};` },
  "a cycle closed by import()": { "main.js": ROW_FIRST, "row.js": `${GQL}import("./list.js"); export const Row = ${ROW};`, "list.js": listFrom(IMPORT_ROW, "Row") },
  "require": { "main.js": 'import "./row.cjs";', "row.cjs": `${REQUIRE_GQL}require("./list.cjs"); exports.Row = ${ROW};`, "list.cjs": `${REQUIRE_GQL}const { Row } = require("./row.cjs"); exports.List = ${listOf("▸Row")};` },
  "require below the tag": { "main.js": 'import "./row.cjs";', "row.cjs": `${REQUIRE_GQL}exports.Row = ${ROW}; require("./list.cjs");`, "list.cjs": `${REQUIRE_GQL}const { Row } = require("./row.cjs"); exports.List = ${listOf("Row")};` },
};

test.each(Object.entries(APPS))("check and Node agree on %s", async (_, marked) => {
  const { findings, exitCode } = await checkMarked(marked, "--strict");
  expect(exitCode).toBe(0);
  const files = Object.entries(marked).map(([file, code]) => [file, code.replace("▸", "")]);
  const { status } = spawnSync(process.execPath, ["main.js"], {
    cwd: scratch(Object.fromEntries(files)).root,
  });
  expect(findings.map(({ rule }) => rule)).toEqual(status === 0 ? [] : ["import-cycle"]);
});

test("the finding names the hole, the entry and the cycle", async () => {
  const { findings } = await checkMarked({
    "main.js": ROW_FIRST,
    "row.js": row.replace("./list.js", "./page.js"),
    "page.js": 'import "./list.js";',
    "list.js": listFrom(IMPORT_ROW, "▸Row"),
  });
  expect(findings[0]).toMatchObject({
    severity: "warning",
    message:
      "Row has no value yet when loading starts at main.js, as modules import each other: row.js -> page.js -> list.js -> row.js.",
    remedy: expect.stringContaining("out of row.js"),
  });
});

test("the remedy for a barrel is to import past it", async () => {
  const [{ message, remedy }] = (await checkMarked(APPS["a barrel in the wrong order"])).findings;
  expect(message).toContain("index.js -> list.js -> index.js.");
  expect(remedy).toBe("Import it straight from row.js, and not by way of index.js.");
});

test.each([
  ['import type { Props } from "./list";', ""],
  ['import { type Props } from "./list";', ""],
  ['import { Props } from "./list"; let props: Props;', ""],
  ['export type { Props } from "./list";', ""],
  ['import { List } from "./list"; export const render = () => List;', "▸"],
])("TypeScript drops an import of types alone: %s", async (line, mark) => {
  const { warnings } = await checkMarked({
    "main.ts": 'import "./row";',
    "row.ts": `${GQL}${line} export const Row = ${ROW};`,
    "list.ts": listFrom('import { Row } from "./row"', `${mark}Row`),
  });
  expect(warnings).toBe(mark ? 1 : 0);
});

test("a test file is no entry", async () => {
  const files = { ...APPS["the same two, entered from the other side"], "row.test.js": ROW_FIRST };
  expect((await checkMarked(files)).findings).toEqual([]);
});
