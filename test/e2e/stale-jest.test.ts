// The recipes of docs/fragments.md.
import { statSync } from "node:fs";
import { join } from "node:path";
import { globSync } from "tinyglobby";
import { describe, test, vi } from "vitest";
import { createApp, GLOBS, markersIn, STEPS } from "../fragments/stale-app.js";
import { packageRoot } from "../support/project.js";

const JEST = join(packageRoot, "node_modules/jest/bin/jest.js");

const config = (transformer: string) => `module.exports = {
  cacheDirectory: "<rootDir>/cache",
  roots: ["<rootDir>/src"],
  watchman: false,
  transform: { "/src/.*\\\\.js$": ${transformer} },
  transformIgnorePatterns: ["/node_modules/"],
};`;

const BABEL = {
  "jest.config.js": config('"babel-jest"'),
  "babel.config.js": `const { tableUnlessWatching } = require("gql-aot/fragments");
    module.exports = { plugins: [
      ["gql-aot/babel", { fragments: tableUnlessWatching(${GLOBS}) }],
      "@babel/plugin-transform-modules-commonjs",
    ] };`,
};
const SWC = {
  "jest.config.js": config(
    `["@swc/jest", { jsc: { experimental: {
      cacheRoot: ${JSON.stringify(join(packageRoot, ".cache/swc"))},
      plugins: [require("gql-aot/swc").swcPlugin(${GLOBS})],
    } } }]`,
  ),
};

const printing = (setup: string, document: string) => ({
  "src/query.test.js": `import { query } from "./query.js"; ${setup}
    test("prints", () => void process.stdout.write("document " + JSON.stringify(${document}.definitions) + "\\n"));`,
});

const AS_COMPILED = printing("", "query");
const AS_APOLLO_SENDS_IT = printing(
  `import { registry } from "./registry.js";
  for (const file of require("node:fs").readdirSync(__dirname + "/parts", { recursive: true }))
    if (file.endsWith(".js")) require("./parts/" + file);`,
  "registry.transform(query)",
);

describe.concurrent.for([
  { name: "babel-jest", files: BABEL },
  { name: "@swc/jest", files: SWC },
])("$name", ({ files }) => {
  test("with a warm cache", async (context) => {
    const { expect } = context;
    const app = createApp({ ...files, ...AS_COMPILED }, context);
    const cached = () =>
      globSync("cache/jest-transform-cache-*/**", { cwd: app.root })
        .sort()
        .map((file) => [file, statSync(app.path(file)).mtimeMs]);
    await app.run(JEST);
    const warm = cached();
    expect(warm).not.toEqual([]);
    expect(markersIn(await app.run(JEST))).toBe("1");
    expect(cached()).toEqual(warm);
    for (const [change, markers] of STEPS) {
      change(app);
      expect(markersIn(await app.run(JEST))).toBe(markers);
    }
  });

  test("in watch mode", async (context) => {
    const { expect } = context;
    // Jest starts no run for a file that appears together with its folder.
    const app = createApp({ ...files, ...AS_APOLLO_SENDS_IT, "src/parts/new/README": "" }, context);
    const { lines } = app.start(JEST, "--watchAll", "--runInBand");
    const hasRun = (markers: string) =>
      vi.waitFor(
        () => {
          const last = lines().findLast((line) => line.includes("document ")) ?? "";
          expect(markersIn(last), lines().join("\n")).toBe(markers);
          expect(lines().findLast((line) => /document |Ran all/.test(line))).toContain("Ran all");
        },
        { timeout: 60_000 },
      );
    await hasRun("1");
    for (const [change, markers] of STEPS) {
      change(app);
      await hasRun(markers);
    }
  });
});
