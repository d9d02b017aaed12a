import { transformSync } from "@babel/core";
import { rmSync, statSync, utimesSync } from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import gqlAot from "../../babel-plugin/index.js";
import { dependenciesOf, resolveFragments, tableUnlessWatching } from "../../compiler/fragments/index.js";
import { CREATE, entry, GQL, scratch, tag, textsOf } from "./support.js";

const OPTIONS = { fragments: "src/**" };
const exportsA = (field: string) => `${GQL}export const A = ${tag("A", field)};`;
const aliasTo = (folder: string) =>
  JSON.stringify({ compilerOptions: { paths: { "@/*": [`./${folder}/*`] } } });
const APP = {
  "tsconfig.json": aliasTo("lib"),
  "src/main.ts": `${CREATE}import { A } from "@/a"; createFragmentRegistry(A);`,
  "src/plain.ts": "export {};",
  "lib/a/index.ts": exportsA("one"),
  "next/a.ts": exportsA("two"),
};

test.each([
  ["an imported file changes", { "lib/a/index.ts": exportsA("two") }, { A: entry("A", "two") }],
  ["a new file takes over an import", { "lib/a.ts": exportsA("two") }, { A: entry("A", "two") }],
  ["an alias changes", { "tsconfig.json": aliasTo("next") }, { A: entry("A", "two") }],
  ["a new folder holds a fragment", { "src/new/b.gql": entry("B") }, { A: entry("A", "one"), B: entry("B") }],
  [
    "a file starts to register a rival",
    { "src/plain.ts": `${GQL}${CREATE}createFragmentRegistry(${tag("A")})` },
    {},
  ],
])("the very next call is right when %s", (_, change, table) => {
  const project = scratch(APP);
  expect(textsOf(resolveFragments(OPTIONS, project.root).table)).toEqual({ A: entry("A", "one") });
  project.write(change);
  expect(textsOf(resolveFragments(OPTIONS, project.root).table)).toEqual(table);
});

test("a change is seen even with the size and the modification time as they were", () => {
  const project = scratch(APP);
  const { atime, mtime } = statSync(project.path("lib/a/index.ts"));
  resolveFragments(OPTIONS, project.root);
  project.write({ "lib/a/index.ts": exportsA("two") });
  utimesSync(project.path("lib/a/index.ts"), atime, mtime);
  expect(textsOf(resolveFragments(OPTIONS, project.root).table)).toEqual({ A: entry("A", "two") });
});

test("a deleted file leaves the table, and comes back", () => {
  const project = scratch(APP);
  const { hash } = resolveFragments(OPTIONS, project.root);
  rmSync(project.path("lib"), { recursive: true });
  expect(resolveFragments(OPTIONS, project.root).table).toEqual({});
  project.write(APP);
  expect(resolveFragments(OPTIONS, project.root).hash).toBe(hash);
});

test("an edit that changes no fragment keeps the result's identity", () => {
  const project = scratch(APP);
  const before = resolveFragments(OPTIONS, project.root);
  project.write({ "lib/a/index.ts": `// moved\n${exportsA("one")}` });
  expect(resolveFragments(OPTIONS, project.root)).toBe(before);
});

test("an error says what to watch, and passes once it is mended", () => {
  const project = scratch({ "src/a.gql": "fragment A on T {" });
  const resolve = vi.fn(() => resolveFragments(OPTIONS, project.root));
  expect(resolve).toThrow("a.gql:1:18");
  expect(dependenciesOf(resolve.mock.results[0].value).files).toContain(project.path("src/a.gql"));
  project.write({ "src/a.gql": entry("A") });
  expect(resolve().table).toEqual({ A: entry("A") });
});

function withArguments(host: string, ...args: string[]) {
  const { argv } = process;
  process.argv = ["node", `/app/node_modules/.bin/${host}`, ...args];
  onTestFinished(() => void (process.argv = argv));
}

test.each([
  ["host --ci", ["A"]],
  ["host --watch", []],
  ["host -w", []],
  ["jest --watchAll", []],
  ["jest --watchAll=false", ["A"]],
  ["jest -w 2", ["A"]],
  ["jest.js dev", ["A"]],
  ["vitest", []],
  ["vitest run dev", ["A"]],
])("tableUnlessWatching under %s has %j", (command, names) => {
  vi.stubEnv("CI", "");
  onTestFinished(() => void vi.unstubAllEnvs());
  withArguments(...(command.split(" ") as [string]));
  expect(Object.keys(tableUnlessWatching(OPTIONS, scratch(APP).root))).toEqual(names);
});

describe("Babel with globs", () => {
  const compile = (cwd: string, text: string, name?: string) =>
    transformSync(`${GQL}export default gql\`${text}\``, {
      cwd,
      configFile: false,
      caller: name ? { name } : undefined,
      plugins: [[gqlAot, OPTIONS]],
    });

  test("declares the index's files for a module that needs them, and for no other", () => {
    const project = scratch(APP);
    expect(compile(project.root, "{ ...A }").externalDependencies).toContain(project.path("lib/a/index.ts"));
    expect([...compile(project.root, "{ a }").externalDependencies]).toEqual([]);
  });

  test("follows a change between two calls", () => {
    const project = scratch(APP);
    expect(compile(project.root, "{ ...A }").code).toContain("one");
    project.write({ "lib/a/index.ts": exportsA("two") });
    expect(compile(project.root, "{ ...A }").code).toContain("two");
  });

  test.each([
    ["babel-jest", "tableUnlessWatching"],
    ["metro", "cacheVersion"],
    ["next-babel-turbo-loader", "withGqlAot"],
  ])("refuses %s, whose cache would go stale", (caller, remedy) => {
    expect(() => compile(scratch(APP).root, "{ a }", caller)).toThrow(remedy);
  });
});
