// Metro runs the app's Babel config on node_modules, where the user can mend nothing.
import { transformSync } from "@babel/core";
import { expect, test } from "vitest";
import gqlAot from "../../babel-plugin/index.js";

const compile = (cwd: string, file: string, code: string) =>
  transformSync(`import gql from "graphql-tag"; ${code}`, {
    cwd,
    filename: `${cwd}/${file}`,
    configFile: false,
    plugins: [[gqlAot, { strict: true }]],
  })!.code;

const DYNAMIC = "export const make = (text) => gql(text), fixed = gql`{ a }`;";

test.for(["node_modules/kit/a.js", "../../node_modules/kit/a.js"])("strict does not judge %s", (file) => {
  expect(compile("/repo/apps/web", file, DYNAMIC)).toMatch(/gql\(text\),\s+fixed = .*_gqlAot\(/s);
});

test("an installed file with a broken tag stays as it is", () => {
  expect(compile("/app", "node_modules/kit/a.js", "export const f = () => gql`{ a(`;")).toContain(
    "gql`{ a(`",
  );
});

test.for(["/app", "/node_modules/app"])("strict judges the own files of an app in %s", (cwd) => {
  expect(() => compile(cwd, "src/a.js", DYNAMIC)).toThrow('"strict" allows no tag');
});
