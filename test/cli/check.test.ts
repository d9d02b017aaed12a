import { describe, expect, test } from "vitest";
import { CREATE, GQL, tag } from "../fragments/support.js";
import { checkMarked, run, runJson, SCHEMA, WITH_SCHEMA } from "./support.js";

/** `code` goes into `a.js`. */
const check = (code: string, args: string[] = [], others: Record<string, string> = {}) =>
  checkMarked({ "a.js": `${GQL}${CREATE}${code}`, ...others }, ...args);

const TEXT = { "text.js": 'export const TEXT = "fragment A on T { id }", BROKEN = "fragment {";' };
const ROW = "const Row = gql`fragment Row on Item { id name }`;";

type Case = [
  name: string,
  kind: string,
  text: string,
  code: string,
  args?: string[],
  others?: Record<string, string>,
];

// prettier-ignore
const FINDINGS: Case[] = [
  ["a hole in a definition", "warning runtime-tag", "gql-aot-ignore", "export const q = (f) => gql`{ ${▸f} }`"],
  ["the same under strict", "error runtime-tag", "parsed at run time", "export const q = (f) => gql`{ ${▸f} }`", ["--strict"]],
  ["a computed call, under strict", "error runtime-tag", "not constant text", "export const q = (f) => ▸gql(f)", ["--strict"]],
  ["a call with an imported string", "warning runtime-tag", "not constant text", 'import { TEXT } from "./text"; export const q = ▸gql(TEXT)', [], TEXT],
  ["a tag's syntax", "error syntax", 'Unexpected ")"', "export const q = gql`\n  { a(x: ▸) }`"],
  ["syntax in an imported string", "error syntax", "Expected Name", 'import { BROKEN } from "./text"; export const q = gql`{ a } ${▸▸BROKEN}`', [], TEXT],
  ["a GraphQL file's syntax", "error syntax", "Expected Name", "", [], { "b.graphql": "{\n  a {▸}\n}" }],
  ["a registered file's syntax", "error syntax", "Expected Name", "", ["a.js", "--fragments", "*.gql"], { "b.gql": "fragment B on T {▸}" }],
  ["a missing #import", "error bad-import", "cannot be resolved", "", [], { "b.graphql": '\n▸#import "./c.graphql"\n{ a }' }],
  ["a registered file's missing #import", "error bad-import", "cannot be resolved", "", ["--fragments", "*.gql"], { "b.gql": '▸#import "./c.gql"\nfragment B on T { id }' }],
  ["a script's syntax", "warning unparsed-file", "cannot be parsed", "", [], { "b.js": `${GQL}let a = ▸;` }],
  ["an imported string", "warning string-hole", 'throws under "strict"', 'import { TEXT } from "./text"; export const q = gql`{ ...A } ${▸TEXT}`', [], TEXT],
  ["the same under strict", "error string-hole", "Make the string a gql document", 'import { TEXT } from "./text"; export const q = gql`{ ...A } ${▸TEXT}`', ["--strict"], TEXT],
  ["a misspelt spread", "error undefined-fragment", 'The nearest name is "Row"', `${ROW} export const q = gql\`{ ▸...Rwo }\``],
  ["a spread that a hole may define", "warning undefined-fragment", "may hold it", "export const q = (f) => gql`{ ▸...A } ${f}`"],
  ["a forgotten hole", "warning unlinked-fragment", "the document at a.js:3:17", `${ROW} export const q = ▸gql\`{ ...Row }\``],
  ["two bodies apart", "warning duplicate-fragment", "another body at a.js:3:15", `const a = ${tag("A")}, b = gql\`▸fragment A on T { b }\``],
  ["two bodies in one document", "error duplicate-fragment", "One document holds both", `const a = ${tag("A")}, b = gql\`\${a} ▸fragment A on T { b }\``],
  ["two registered bodies", "error duplicate-fragment", "Both are registered", `createFragmentRegistry(${tag("A")}, gql\`▸fragment A on T { b }\`)`],
  ["two bodies given to one registry in turn", "error duplicate-fragment", "one registry", `export const registry = createFragmentRegistry(${tag("A")})`, [], { "b.js": `${GQL}import { registry } from "./a"; registry.register(gql\`▸fragment A on T { b }\`)` }],
  ["two registered GraphQL files", "error duplicate-fragment", "neither is inlined", "", ["--fragments", "*.gql"], { "b.gql": "fragment A on T { b }", "c.gql": "▸fragment A on T { c }" }],
  ["a cycle across files", "error fragment-cycle", "A -> B -> A", `const a = ${tag("A", "...B")}`, [], { "b.graphql": "fragment B on T { x { ▸...A } }" }],
  ["a call's result, registered", "warning unfollowed-registration", "it is the result of a call", "createFragmentRegistry(▸load())"],
  ["an unresolved import, registered", "warning unfollowed-registration", 'a.js:3:15 imports "./gone"', 'import A from "./gone"; createFragmentRegistry(▸A)'],
  ["a row's id behind a spread", "warning hidden-id", 'Also select the id in "items"', `${ROW} export const q = gql\`{ items { ...Row ▸@nonreactive } } \${Row}\``],
  ["an id behind a registered definition", "warning hidden-id", 'hides the id of "items"', "createFragmentRegistry(gql`fragment Row on Item ▸@nonreactive { id }`); export const q = gql`{ items { ...Row } }`"],
  ["a node's id in a connection", "warning hidden-id", 'the list "edges"', "export const q = gql`{ feed { edges { node { ... ▸@nonreactive { id } } } } }`", WITH_SCHEMA],
  ["an unknown field", "error invalid-operation", 'Did you mean "name"', "export const q = gql`{ item { ▸nmae } }`", WITH_SCHEMA],
  ["a registered fragment's field, once", "error invalid-operation", "nmae", "createFragmentRegistry(gql`fragment Row on Item { ▸nmae }`); export const q = [gql`{ item { ...Row } }`, gql`{ items { ...Row } }`]", WITH_SCHEMA],
  ["an unknown directive", "error invalid-operation", "--client-directive live", "export const q = gql`{ item ▸@live { id } }`", WITH_SCHEMA],
  ["a missing root type", "error invalid-operation", "no mutation type", "export const q = gql`▸mutation { a }`", WITH_SCHEMA],
];

describe("check finds", () => {
  test.each(FINDINGS)("%s: %s", async (_, kind, text, code, args, others) => {
    const { findings, exitCode } = await check(code, args, others);
    const { message, remedy } = findings.find(({ severity, rule }) => `${severity} ${rule}` === kind);
    expect(`${message} ${remedy}`).toContain(text);
    expect(remedy).toMatch(/^[A-Z].+\.$/);
    expect(exitCode).toBe(kind.startsWith("error") ? 1 : 0);
  });
});

// prettier-ignore
const SOUND: [name: string, code: string, args?: string[], others?: Record<string, string>][] = [
  ["an ignored tag, under strict", "// gql-aot-ignore\nexport const q = (f) => gql(f)", ["--strict"]],
  ["an imported document, under strict", 'import { A } from "./b"; export const q = gql`{ ...A } ${A}`', ["--strict"], { "b.js": `${GQL}export const A = ${tag("A")}` }],
  ["a code generator's bare tags", `${tag("A")}; gql\`query Q { ...A }\`;`],
  ["one body spelled twice", `const a = ${tag("A")}, b = ${tag("A", "id,")}`],
  ["a GraphQL file in --fragments", "export const q = gql`{ ...B }`", ["a.js", "--fragments", "*.gql"], { "b.gql": "fragment B on T { id }" }],
  ["an id beside @nonreactive", `${ROW} export const q = gql\`{ items { id ...Row @nonreactive } } \${Row}\``],
  ["a list that is @nonreactive as a whole", "export const q = gql`{ items @nonreactive { id } }`"],
  ["a hidden id in no list", "export const q = gql`{ item { ... @nonreactive { id } } }`", WITH_SCHEMA],
  ["Apollo's directives", `${ROW} export const q = gql\`query ($open: Boolean!) { open @client @export(as: "open") items @connection(key: "k") @include(if: $open) { id ...Row @nonreactive @unmask local @client { a } } } \${Row}\``, WITH_SCHEMA],
  ["a directive of the app's", "export const q = gql`{ item @live { id } }`", [...WITH_SCHEMA, "--client-directive", "live"]],
  ["a file of several operations", "", WITH_SCHEMA, { "b.graphql": "query A { item { ...F } } query B { item { id } } fragment F on Item { id }" }],
  ["two registries with a body each", `createFragmentRegistry(${tag("A")}); createFragmentRegistry().register(${tag("A", "b")})`],
  ["two registries with a GraphQL file each", 'import b from "./b.gql"; import c from "./c.gql"; createFragmentRegistry(b); createFragmentRegistry(c)', ["--fragments", "*.{js,gql}"], { "b.gql": "fragment A on T { b }", "c.gql": "fragment A on T { c }" }],
  ["two bodies that a condition chooses between", `const a = ${tag("A")}, b = ${tag("A", "b")}; export const q = gql\`{ ...A } \${wide ? a : b}\``],
  ["an operation that gets its fragments from the tag around it", `${ROW} const op = gql\`{ ...Row }\`; export const q = gql\`\${op} \${Row}\``],
  ["build output", "", [], { "dist/b.js": `${GQL}gql\`{\`` }],
];

test.each(SOUND)("check accepts %s", async (_, code, args, others) => {
  expect(await check(code, args, others)).toMatchObject({ errors: 0, warnings: 0, exitCode: 0 });
});

const APP = {
  "schema.sdl": SCHEMA,
  "src/registry.js": `${GQL}${CREATE}createFragmentRegistry(gql\`fragment Row on Item { id }\`);`,
  "src/list.ts": `${GQL}export const list = gql\`{ items { ...Row } }\`;
export const some = (fields) => gql\`{ \${fields} }\`;
export const more = (row) => gql\`{ item { ...Row } } \${row}\`;
export const any = (text) => gql(text); // gql-aot-ignore
export const bad = gql\`{ item( }\`;`,
};

test("the report", async () => {
  expect(await run(APP, "check", "src", ...WITH_SCHEMA)).toMatchInlineSnapshot(`
    {
      "exitCode": 1,
      "stderr": "",
      "stdout": "src/list.ts:3:41: warning: This tag is parsed at run time. A hole inside a definition is not a string or number constant of this file. [runtime-tag]
      Use a GraphQL variable, a fragment or a same-file const. To accept it, add a gql-aot-ignore comment.

    src/list.ts:6:32: error: Syntax Error: Expected Name, found "}". [syntax]
      Correct the GraphQL here.

    6 tags in 2 files: 3 compiled, 1 left to run time, 1 ignored, 1 invalid.
    1 registered fragment: 1 can be inlined.
    1 operation validated, 1 skipped as incomplete.
    1 error, 1 warning.
    ",
    }
  `);
});

test("--json has the same counts", async () => {
  expect(await runJson(APP, "check", "src", ...WITH_SCHEMA)).toEqual({
    files: 2,
    tags: { total: 6, compiled: 3, left: 1, ignored: 1, invalid: 1 },
    registered: { total: 1, inlinable: 1 },
    operations: { validated: 1, skipped: 1 },
    errors: 1,
    warnings: 1,
    findings: [expect.objectContaining({ rule: "runtime-tag" }), expect.objectContaining({ rule: "syntax" })],
    exitCode: 1,
  });
});

test("--max-warnings", async () => {
  const files = { "a.js": `${GQL}export const q = (field) => gql\`{ \${field} }\`` };
  expect((await run(files, "check", "--max-warnings", "1")).exitCode).toBe(0);
  expect((await run(files, "check", "--max-warnings=0")).exitCode).toBe(1);
});

test("--source", async () => {
  const files = { "a.js": 'import { graphql } from "~/api"; export const q = graphql`{ a }`' };
  expect((await run(files, "check")).stdout).toContain("name it with --source");
  expect((await runJson(files, "check", "--source", "~/api:graphql")).tags.compiled).toBe(1);
});

test("text that is known only at run time is listed, and is no finding", async () => {
  const files = { "a.js": `${GQL}export const typeDefs = gql(readFileSync("schema.graphql", "utf8"));` };
  expect(await runJson(files, "check")).toMatchObject({
    dynamic: [{ file: "a.js", line: 2, column: 25 }],
    findings: [],
  });
  expect((await run(files, "check")).stdout).toContain("known only at run time: a.js:2:25.");
});

test("an operation is not judged by the body in another registry", async () => {
  const registries = `createFragmentRegistry(gql\`fragment Row on Post { title }\`);
    createFragmentRegistry(gql\`fragment Row on Item { id }\`);`;
  expect(await check(`${registries} send(gql\`{ item { ...Row } }\`)`, WITH_SCHEMA)).toMatchObject({
    registered: { total: 1, inlinable: 0, ambiguous: ["Row"] },
    operations: { validated: 0, skipped: 1 },
  });
});

test("many findings of one rule are summed up, and hide no other", async () => {
  const left = `${GQL}${"use((field) => gql`{ ${field} }`);\n".repeat(4)}`;
  const files = { "a.js": left, "b.js": left, "c.js": `${left}gql\`{\`` };
  const listed = (text: string) => text.match(/: warning: /g)!.length;

  const { stdout } = await run(files, "check");
  expect(listed(stdout)).toBe(5);
  expect(stdout).toContain("7 more warnings in 2 files [runtime-tag]\n  Pass --all to list them.");
  expect(stdout).toContain("[syntax]");
  expect(stdout).toContain("1 error, 12 warnings.");
  expect(listed((await run(files, "check", "--all")).stdout)).toBe(12);
  expect((await runJson(files, "check")).findings).toHaveLength(13);
});
