// Apollo Client ships two builds, which share neither classes nor reactive variables. Here are Node, the test runners
// and the bundlers, with each version of Apollo. hosts-copy-*.test.ts have the hosts that take longer.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { bundlers, esbuildHost, rollupHost, viteHost, webpackHost } from "../bundlers/hosts.js";
import { deploy } from "../hosts/deploy.js";
import { checkoutFile, useApp, useTarball } from "../hosts/install.js";
import { APOLLO_3, BOTH_FORMS, FILE, FOLDER, ROOT, WITH_HOOK, WITHOUT_APOLLO } from "../hosts/probe.js";
import { outcomeIn, probeModule, probeScript } from "../hosts/probe.js";
import { majorOf, versionsOf } from "../hosts/versions.js";

const VITEST_CONFIGS = {
  "as it comes": {},
  "with the browser's conditions": { resolve: { conditions: ["browser"] } },
  "in jsdom": { resolve: { conditions: ["browser"] }, test: { environment: "jsdom" } },
  "with gql-aot inlined": { test: { server: { deps: { inline: ["gql-aot"] } } } },
};

const FILES = {
  "package.json": '{ "name": "app", "private": true, "type": "module" }',
  // In a package of ES modules, webpack lets no file name Apollo Client 3's folders.
  "src/package.json": "{}",
  "jest.config.json": JSON.stringify({
    transform: {},
    testRegex: "test\\.[cm]js$",
    cache: false,
    watchman: false,
  }),
};

const TEST = 'test("reports", async () => writeFileSync("report.txt", await report()));';

function configFor(bundler, version) {
  // Rollup cannot bundle CommonJS by itself.
  if (bundler === rollupHost)
    return { external: ["fast-json-stable-stringify", "zen-observable", /^(react|rehackt)/] };
  // Vite 8 drops the code with which Apollo Client 3.4 defines this global, with or without gql-aot.
  if (bundler === viteHost && version.startsWith("3.4.")) return { define: { __DEV__: "false" } };
  return {};
}

const tarball = useTarball();

describe.for(versionsOf("Apollo Client", APOLLO_3))("Apollo Client %s", (version) => {
  const isApollo3 = majorOf(version) === 3;
  const peers = isApollo3 ? ["graphql@15", "react@16"] : ["graphql@16", "react@19", "rxjs@7"];
  const app = useApp(tarball, [`@apollo/client@${version}`, ...peers], FILES);

  const hasEsBuildForNode = !/^3\.[0-4]\./.test(version);
  // Apollo Client 3.0 has no `@apollo/client/react` that Node can load.
  const entries = version === "3.0.0" ? BOTH_FORMS : WITH_HOOK;
  /** Under Node's `import`, the other entries load Apollo's ES build. */
  const importable = hasEsBuildForNode ? entries : WITHOUT_APOLLO;
  const names = hasEsBuildForNode ? [ROOT, FILE] : [ROOT];

  const updates = /^3\.[0-8]\./.test(version) ? "updates, without layers" : "updates";
  const oneCopy = { accelerate: updates, SkipMaskCache: updates };
  const twoCopies = { accelerate: updates, SkipMaskCache: "warns" };
  const accelerated = { accelerate: updates };
  const imported = hasEsBuildForNode ? oneCopy : accelerated;

  function node(file: string, files: Record<string, string>) {
    app().write(files);
    return outcomeIn(app().run("node", file));
  }

  function runTest(file: string, code: string, ...command: string[]) {
    app().write({ [file]: `${code}\n${TEST}`, "report.txt": "" });
    app().run("node", ...command, file);
    return outcomeIn(readFileSync(app().path("report.txt"), "utf8"));
  }
  const esmTest = (code: string, ...command: string[]) =>
    runTest("import.test.mjs", `import { writeFileSync } from "node:fs"; ${code}`, ...command);

  test("Node, require", () => {
    expect(node("main.cjs", { "main.cjs": probeScript(ROOT, { entries, commonjs: true }) })).toEqual(oneCopy);
  });

  test.for(names)("Node, import of %s", (name) => {
    expect(node("main.mjs", { "main.mjs": probeScript(name, { entries: importable }) })).toEqual(imported);
  });

  test.for(names)(
    "Node, import of %s after another package has loaded an Apollo Client of its own",
    (name) => {
      const nested = "sdk/node_modules/@apollo/client/core/core.cjs";
      const files = {
        [nested]: "exports.InMemoryCache = class {};",
        "sdk/node_modules/@apollo/client/package.json": '{ "version": "3.5.0" }',
        "main.mjs": `import "./${nested}";\n${probeScript(name, { entries: importable })}`,
      };
      expect(node("main.mjs", files)).toEqual(imported);
    },
  );

  // Every folder of 3.0 is a view of its root, so the mock takes `InMemoryCache` away too.
  test.skipIf(version === "3.0.0")("Jest, with a mock of Apollo Client", () => {
    app().write({
      "mock.test.cjs": `jest.mock("@apollo/client", () => ({}));
        test("loads", () => expect(new (require("gql-aot/apollo").SkipMaskCache)().extract()).toEqual({}));`,
    });
    expect(() => app().run("node", checkoutFile("jest/bin/jest.js"), "-i", "mock.test.cjs")).not.toThrow();
  });

  test.for(names)("Node, require of an ES module that imports %s", (name) => {
    const files = {
      "main.mjs": probeScript(name, { entries: importable }),
      "main.cjs": 'require("./main.mjs");',
    };
    expect(node("main.cjs", files)).toEqual(imported);
  });

  describe.for(["node", "browser"])("Jest, with the condition %s", (condition) => {
    const options = `--testEnvironmentOptions=${JSON.stringify({ customExportConditions: [condition] })}`;
    const jest = ["--experimental-vm-modules", checkoutFile("jest/bin/jest.js"), "-i", options];

    test("CommonJS", () => {
      const code = `const { writeFileSync } = require("node:fs"); ${probeModule(ROOT, { entries, commonjs: true })}`;
      expect(runTest("require.test.cjs", code, ...jest)).toEqual(oneCopy);
    });

    test.for(names)("an ES module that imports %s", (name) => {
      const isNode = condition === "node";
      const code = probeModule(name, { entries: isNode ? importable : entries });
      // For a browser we name Apollo's folder, which to Jest is the CommonJS build.
      const inBrowser = isApollo3 && name === FILE ? twoCopies : oneCopy;
      expect(esmTest(code, ...jest)).toEqual(isNode ? imported : inBrowser);
    });
  });

  describe.for(Object.entries(VITEST_CONFIGS))("Vitest %s", ([, config]) => {
    test.for(names)("%s", (name) => {
      app().write({ "vitest.config.js": `export default ${JSON.stringify(config)};` });
      const vitest = [checkoutFile("vitest/vitest.mjs"), "run", "--globals"];
      expect(esmTest(probeModule(name, { entries: importable }), ...vitest)).toEqual(imported);
    });
  });

  test.for(bundlers)("$name", async (bundler) => {
    app().write({ "src/main.js": probeScript(FOLDER, { entries }) });
    await bundler.build(app(), { config: configFor(bundler, version) });
    expect(outcomeIn(app().run("node", "dist/main.cjs"))).toEqual(oneCopy);
  });

  test.for([
    { conditionNames: ["browser", "module", "import", "require"] },
    { conditionNames: ["node", "module", "import", "require"] },
    // Only our plugin lets webpack take the build for Jest.
    { conditionNames: ["browser", "import", "require"], hasPlugin: true },
  ])("webpack, with the conditions $conditionNames", async ({ conditionNames, hasPlugin }) => {
    app().write({ "src/main.js": probeScript(FOLDER, { entries }) });
    const plugins = hasPlugin ? [createRequire(app().path("package.json"))("gql-aot/webpack")()] : [];
    await webpackHost.build(app(), { config: { plugins, resolve: { conditionNames } } });
    expect(outcomeIn(app().run("node", "dist/main.cjs"))).toEqual(oneCopy);
  });

  describe.for(["cjs", "esm"])("esbuild for Node, as %s", (format) => {
    const file = format === "cjs" ? "main.cjs" : "main.mjs";

    test.for([
      { name: ROOT, conditions: undefined, isOtherBuild: false },
      { name: FILE, conditions: undefined, isOtherBuild: true },
      // Without "module" it takes our file for Node, which in a bundle has only the ES build.
      { name: ROOT, conditions: ["production"], isOtherBuild: true },
      { name: FILE, conditions: ["production"], isOtherBuild: false },
    ])("$name, with the conditions $conditions", async ({ name, conditions, isOtherBuild }) => {
      const hasTwoCopies = isApollo3 && isOtherBuild;
      // Before 3.4, a watch does not tell whose it is, so the cache cannot warn.
      const isUntold = hasTwoCopies && /^3\.[0-3]\./.test(version);
      app().write({ "src/main.js": probeScript(name, { entries: isUntold ? WITHOUT_APOLLO : entries }) });
      await esbuildHost.build(app(), {
        config: { platform: "node", format, outfile: `lambda/${file}`, conditions },
      });
      const expected = hasTwoCopies ? twoCopies : oneCopy;
      expect(outcomeIn(deploy(app(), "lambda").run("node", file))).toEqual(isUntold ? accelerated : expected);
    });
  });
});
