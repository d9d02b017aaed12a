// Plugins that are listed before ours, and rewrite imports as Babel enters the file.
import { type PluginObj, transformSync, type Visitor } from "@babel/core";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import gqlAot from "../../babel-plugin/index.js";
import { babelOptionsFor } from "../support/babel.js";
import { createProject } from "../support/project.js";

const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
beforeEach(() => void warn.mockClear());

const renaming = (from: string, to: string): Visitor => ({
  StringLiteral(path) {
    if (path.node.value === from) path.replaceWith({ type: "StringLiteral", value: to });
  },
});

function compile(code: string, visitor = renaming("~/api", "../api")): string {
  const earlier: PluginObj = { visitor: { Program: (program) => program.traverse(visitor) } };
  const plugins = [earlier, [gqlAot, { strict: true, sources: ["~/api"] }]];
  return transformSync(code, { ...babelOptionsFor("a.js"), plugins })!.code!;
}

test.for([
  'import { gql } from "~/api"; use(gql`{ a }`);',
  'import tag from "~/api"; use(tag`{ a }`);',
  'import * as api from "~/api"; use(api.gql`{ a }`);',
  'function f() { const { gql } = require("~/api"); use(gql`{ a }`); }',
])("a renamed source is compiled: %s", (code) => {
  expect(compile(code)).toContain("gql-aot/runtime");
  expect(warn).not.toHaveBeenCalled();
});

test("an alias that is led to a source is compiled", () => {
  const code = 'import gql from "tag"; use(gql`{ a }`);';
  expect(compile(code, renaming("tag", "graphql-tag"))).toContain("gql-aot/runtime");
});

test("what cannot be compiled behind a renamed source is a warning, and only there", () => {
  const code = 'import { gql } from "~/api"; use(gql`{ ${fields()} }`);';
  expect(compile(code)).toContain("gql`");
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('"strict" allows no tag'));
  expect(() => compile(code, {})).toThrow('"strict" allows no tag');
});

test("an import that now takes another export is reported, and not compiled", () => {
  const code = compile('import { gql } from "~/api"; use(gql`{ a }`);', {
    ...renaming("~/api", "../other"),
    ImportSpecifier: (path) =>
      void path.replaceWith({ type: "ImportDefaultSpecifier", local: path.node.local }),
  });
  expect(code).toContain("gql`");
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("cannot be traced"));
});

test("the client preset's map gets its keys before Istanbul instruments it", () => {
  const code = `const documents = { "query A { a }": 1 };
    export function graphql(source) { return documents[source] ?? {}; }`;
  const project = createProject({ "gql/gql.js": code });
  onTestFinished(() => project.remove());
  const plugins = [
    ["istanbul", { cwd: project.root }],
    [gqlAot, { generated: project.path("gql") }],
  ];
  const compiled = transformSync(code, { ...babelOptionsFor(project.path("gql/gql.js")), plugins })!.code;
  expect(compiled).toContain("__coverage__");
  expect(compiled).toContain("documents[_gqlGenKey(source)]");
  expect(compiled).not.toContain("query A");
});
