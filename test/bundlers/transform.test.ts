// What editing text in place can get wrong, and editing a tree cannot.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { describe, expect, test, vi } from "vitest";
import { transform } from "../../bundlers/core/transform.js";
import { checkOptions, type Options } from "../../compiler/options.js";
import { parseModule } from "../../compiler/parse-module.js";
import { fixtures } from "../support/fixtures.js";

const compile = (code: string, options: Options = {}, file = "a.ts", warn = vi.fn()) =>
  transform(file, code, { ...checkOptions(options), warn });

/** The output with each document cut down to `DOC`, once it is known to parse. */
function shape(code: string, options?: Options): string {
  const output = compile(code, options)!.code;
  expect(parseModule(output, "ts").failure).toBeUndefined();
  return output.replace(/\/\*#__PURE__\*\/|2, (?='\[)/g, "").replace(/'\[.*?\]', '\[.*?\]'/g, "DOC");
}

const RUNTIME = 'import { compiled as _gqlAot } from "gql-aot/runtime";';
const REQUIRED = 'require("gql-aot/runtime").compiled(DOC)';

test("keeps a shebang, directives and pragmas first", () => {
  const head = '#!/usr/bin/env node\n/** @jsxImportSource preact */\n"use client"\n// note\n';
  expect(shape(`${head}import gql from "graphql-tag"\nf(gql\`{ a }\`)`)).toBe(
    `${head}${RUNTIME};\nf(_gqlAot(DOC))`,
  );
});

test("makes no directive of a string that followed the import", () => {
  expect(shape('const gql = require("graphql-tag")\n"use strict"\nf(gql`{ a }`)')).toBe(
    `;\n"use strict"\nf(${REQUIRED})`,
  );
});

describe("removes one of a list", () => {
  const options = { sources: ["api"] };
  test.for([
    ['import { a, gql /* , */ , b } from "api"', `${RUNTIME}import { a,  /* , */  b } from "api"`],
    ['import { a, gql // a, b\n} from "api"', `${RUNTIME}import { a,  // a, b\n} from "api"`],
    ['import gql, { a } from "api"', `${RUNTIME}import  { a } from "api"`],
    ['import a, { gql } from "api"', `${RUNTIME}import a, {  } from "api"`],
    ['import a, * as all from "api"; const gql = all.gql', `${RUNTIME}import a  from "api"; ;`],
    ['const gql = require("api").gql, a = 1', "const  a = 1"],
    ['const a = 1, gql = require("api").gql, b = 2', "const a = 1,  b = 2"],
    ['let a = f, { gql } = require("api"), [] = []', "let a = f,  [] = []"],
    ['const a = (1), gql = require("api").gql', "const a = (1) ;"],
    ['const { gql, a } = require("api")', 'const {  a } = require("api")'],
  ])("%s", ([declaration, expected]) => {
    expect(shape(`${declaration}\nf(gql\`{ a }\`)`, options).split("\nf(")[0]).toBe(expected);
  });
});

test.for([
  ["function f() { return gql`\n{ a }\n` }", "function f() { return _gqlAot(DOC\n\n) }"],
  ["function f() { return(0, gql)`{ a }` }", "function f() { return _gqlAot(DOC) }"],
  ["if (a) b; else(0, gql)`{ a }`", "if (a) b; else void (0)"],
  ["f(1/gql`{ a }`)", "f(1/ _gqlAot(DOC))"],
  ["f((0, gql)`{ a } ${\nb, c\n}`)", "f(_gqlAot(DOC, [\n(b, c)\n], (0, gql)))"],
  ["f(gql`${a // note\n}${b}`)", "f(_gqlAot(DOC, [a, \nb], gql))"],
])("keeps %j one expression", ([code, expected]) => {
  expect(shape(`import gql from "graphql-tag";\n${code}`).replace(/.*\n/, "")).toBe(expected);
});

test("keeps every line of every fixture at its number", () => {
  const lineCount = (code: string) => code.split("\n").length;
  const moved = fixtures.filter(({ expectation, files, entry, options }) => {
    const result = expectation === "error" ? undefined : compile(files[entry]!, options, entry);
    const ownLines = result?.code.replace(/\nfunction _gqlAot.*\n$/, "");
    return ownLines && lineCount(ownLines) !== lineCount(files[entry]!);
  });
  expect(moved.map(({ name }) => name)).toEqual([]);
});

test("maps a tag, its holes and what follows it", () => {
  const result = compile('import gql from "graphql-tag"; first();\nf("😀", gql`{ a }\n  ${hole}`, after);')!;
  const map = new TraceMap(result.map!().toString());
  const origins = ["first", "/*#__PURE__", "hole", "after"].map((word) => {
    const lines = result.code.slice(0, result.code.lastIndexOf(word)).split("\n");
    const { line, column } = originalPositionFor(map, { line: lines.length, column: lines.at(-1)!.length });
    return [line, column];
  });
  expect(origins).toEqual([
    [1, 31],
    [2, 8],
    [3, 4],
    [3, 12],
  ]);
});

describe("a file that cannot be parsed", () => {
  const flow = 'import gql from "graphql-tag";\nconst a: ?Doc = gql`{ a }`;';

  test("is never looked at unless it mentions a source", () => {
    expect(compile("const a: ?Doc = gql`{ a }`;", { strict: true }, "a.js")).toBeUndefined();
  });

  test("is left as it is, with a warning", () => {
    const warn = vi.fn();
    expect(compile(flow, {}, "a.js", warn)).toBeUndefined();
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/^a\.js:2:\d+: .*gql-aot\/babel/));
  });

  test("fails a strict build", () => {
    expect(() => compile(flow, { strict: true }, "a.js")).toThrow(
      /^a\.js:2:\d+: gql-aot: The file cannot be parsed/,
    );
  });
});
