// The options of a build's report, and the parts of it that no bundler changes. test/e2e/report-bundlers.test.ts has the rest.
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { installedExcept } from "../../bundlers/core/files.js";
import { checkBundlerOptions } from "../../bundlers/core/options.js";
import { parserExportsOf } from "../../bundlers/report/libraries.js";
import { scratchProject } from "../bundlers/scratch.js";
import { build } from "./builds.js";

describe("options", () => {
  test.for([
    [{}, "ignore"],
    [{ strict: true }, "warn"],
    [{ strict: true, keptParser: "ignore" }, "ignore"],
    [{ keptParser: "error" }, "error"],
  ] as const)("with %j, keptParser is %s", ([options, expected]) => {
    expect(checkBundlerOptions(options).keptParser).toBe(expected);
  });

  test.for([
    [{ keptParser: false }, '"keptParser" must be "warn", "error" or "ignore"'],
    [{ summary: "yes" }, '"summary" must be true or false'],
    [{ packages: "kit" }, '"packages" must be a list of package names'],
    [{ packages: ["@acme/*"] }, "without paths or wildcards"],
    [{ packages: ["kit/lib"] }, "without paths or wildcards"],
    [{ package: ["kit"] }, 'Did you mean "packages"?'],
  ] as const)("%j is refused", ([options, message]) => {
    expect(() => checkBundlerOptions(options as any)).toThrow(message);
  });

  test.for([
    ["/app/src/a.js", true],
    ["/app/node_modules/@acme/kit/a.js", true],
    ["C:\\app\\node_modules\\@acme\\kit\\a.js", true],
    ["/app/node_modules/.pnpm/ui.js@1.0.0/node_modules/ui.js/a.js", true],
    ["/app/node_modules/other/node_modules/ui.js/a.js", true],
    ["/app/node_modules/ui.js/node_modules/other/a.js", false],
    ["/app/node_modules/@acme/kitchen/a.js", false],
    ["/app/node_modules/ui-js/a.js", false],
  ] as const)("packages decides whether %s is compiled: %s", ([path, isCompiled]) => {
    expect(installedExcept(["@acme/kit", "ui.js"]).test(path)).toBe(!isCompiled);
  });
});

test("the exports of graphql that are said to bring the parser are those that do", async () => {
  const all = Object.keys(await import("graphql")).filter((name) => /^\w+$/.test(name) && name !== "default");
  const listed = all.filter((name) => parserExportsOf("graphql").includes(name));
  const bringParser = (names: string[]) =>
    buildSync({
      stdin: { contents: `export { ${names} } from "graphql";`, resolveDir: import.meta.dirname },
      bundle: true,
      format: "esm",
      write: false,
    }).outputFiles[0]!.text.includes("Parser = class");
  expect(listed.filter((name) => !bringParser([name]))).toEqual([]);
  expect(bringParser(all.filter((name) => !listed.includes(name)))).toBe(false);
});

test("many modules with one cause are summed up", async () => {
  const names = Array.from({ length: 25 }, (_, index) => `m${index + 10}.js`);
  const project = scratchProject({
    "src/main.js": names.map((name) => `import "./${name}";`).join("\n"),
    "src/api.js": 'export { default } from "graphql-tag";',
    ...Object.fromEntries(
      names.map((name) => [`src/${name}`, 'import gql from "./api.js"; gql(`{ a }`).kind;']),
    ),
  });
  const { warnings } = await build("esbuild", project, { strict: true });
  expect(warnings[0]!.split("\n").slice(2, 8)).toEqual([
    'Each of 25 modules takes gql from "./api.js", which is not known to provide it.',
    "  src/main.js > src/m10.js",
    "  src/main.js > src/m11.js",
    "  src/main.js > src/m12.js",
    expect.stringMatching(/^ {2}Also src\/m13.js, .* src\/m32.js and 2 more\.$/),
    '  Add "./api.js" to the option "sources".',
  ]);
});

test("a listed package that cannot be compiled does not fail a strict build", async () => {
  const project = scratchProject({
    "src/main.js": 'import "kit";',
    "node_modules/kit/index.js": 'import gql from "graphql-tag"; console.log(gql`{ ${location.hash} }`);',
  });
  expect(await build("esbuild", project, { strict: true, packages: ["kit"] })).toEqual({
    holdsParser: true,
    warnings: [expect.stringContaining("kit calls gql at run time")],
  });
});
