import { SourceMap } from "node:module";
import { parseSync, transformFromAstSync, transformSync } from "@babel/core";
import { buildSync } from "esbuild";
import { print } from "graphql";
import { expect, test } from "vitest";
import gqlAot from "../../babel-plugin/index.js";
import { babelHost, babelOptionsFor } from "../support/babel.js";
import { evaluate } from "../support/hosts.js";
import { packageRoot } from "../support/project.js";

const options = (file: string, more = {}) => ({ ...babelOptionsFor(file), plugins: [gqlAot], ...more });

test("a syntax error shows the user's line with a mark under the column", () => {
  const code = 'import { gql } from "@apollo/client";\nexport const Q = gql`\n\tquery { pet(id: ) }\n`;';
  expect(() => babelHost.compile("/app/pets.js", code, {})).toThrow(
    [
      '/app/pets.js:3:18: gql-aot: Syntax Error: Unexpected ")". Correct the GraphQL here.',
      "",
      '  1 | import { gql } from "@apollo/client";',
      "  2 | export const Q = gql`",
      "> 3 | \tquery { pet(id: ) }",
      "    | \t                ^",
      "  4 | `;",
    ].join("\n"),
  );
});

test("the source map leads from the call, its holes and later code to where they were written", () => {
  const source = 'import { gql } from "@apollo/client";\nconst Q = gql`\n  { ...F }\n  ${Row}\n`;\nafter();';
  const { code, map } = transformSync(source, options("a.js", { sourceMaps: true }))!;
  const origin = (text: string) => {
    const before = code!.slice(0, code!.lastIndexOf(text)).split("\n");
    const entry: any = new SourceMap(map as any).findEntry(before.length - 1, before.at(-1)!.length);
    return [entry.originalLine + 1, entry.originalColumn + 1];
  };
  expect(["_gqlAot(", "Row", "after"].map(origin)).toEqual([
    [2, 11],
    [4, 5],
    [6, 1],
  ]);
});

test("it works before the CommonJS transform, whose import order it keeps", () => {
  const source = `
    import { gql, type DocumentNode } from "@apollo/client";
    import * as tag from "graphql-tag";
    const text = ["fragment G on T { b }"][0];
    const F: DocumentNode = gql\`fragment F on T { a }\`;
    export const out = tag.gql\`{ ...F ...G ...R } \${F} \${text}\`;`;
  const { code } = transformSync(
    source,
    options("a.ts", {
      plugins: [
        [gqlAot, { fragments: { R: "fragment R on T { r }" } }],
        "@babel/plugin-transform-modules-commonjs",
      ],
      presets: ["@babel/preset-typescript"],
    }),
  )!;
  expect(code!.match(/require\(".*?"\)/g)).toEqual(['require("gql-aot/runtime")', 'require("graphql-tag")']);
  expect(print(evaluate(code!).out).match(/fragment \w/g)).toEqual([
    "fragment F",
    "fragment G",
    "fragment R",
  ]);
});

test("it compiles a tree that comes without its text", () => {
  const tree = parseSync(
    'import gql from "graphql-tag"; export default gql`{ a }`;',
    babelOptionsFor("a.js"),
  )!;
  expect(transformFromAstSync(tree, undefined, options("a.js"))!.code).toContain("_gqlAot(2");
});

test("running it twice changes nothing more", () => {
  const once = babelHost.compile(
    "a.js",
    'import gql from "graphql-tag"; export default (F) => gql`{ a } ${F}`;',
    {},
  );
  expect(babelHost.compile("a.js", once, {})).toBe(once);
});

test("unused documents tree-shake, with the registered fragments that only they use", () => {
  const source = `
    import { gql } from "@apollo/client";
    const Part = gql\`fragment Part on T { unusedPart }\`;
    const Unused = /* GraphQL */ gql\`{ unusedField ...Part ...Extra } \${Part}\`;
    export const Used = gql\`{ usedField }\`;`;
  const contents = babelHost.compile("a.js", source, {
    fragments: { Extra: "fragment Extra on T { unusedExtra }" },
  });
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: packageRoot },
    bundle: true,
    format: "esm",
    write: false,
  });
  expect(outputFiles[0]!.text.match(/\b(un)?used[A-Z]\w+/g)).toEqual(["usedField"]);
});

test("the output holds no path, and does not depend on where the file is", () => {
  const source = 'import gql from "graphql-tag"; export default gql`{ a }`;';
  expect(babelHost.compile("/one/a.js", source, {})).toBe(babelHost.compile("/two/b.js", source, {}));
});
