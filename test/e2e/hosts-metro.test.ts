// Real Metro with React Native's Babel preset, set up by the recipes in the manual.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { FIELDS, registering, SOURCES } from "../hosts/app.js";
import { useApp, useTarball, useWorkspacePackage } from "../hosts/install.js";
import { reactNativeFor, versionsOf } from "../hosts/versions.js";
import { packageRoot } from "../support/project.js";

/** The code block of docs/hosts.md that starts with a comment naming `file`. */
const recipe = (file: string) =>
  readFileSync(join(packageRoot, "docs/hosts.md"), "utf8")
    .split("```js\n")
    .find((block) => block.startsWith(`// ${file}`))!
    .split("```")[0]!;

const FILES = {
  ...SOURCES,
  "babel.config.js": recipe("babel.config.js, for Metro").replace(
    "{ fragments }",
    "{ fragments, strict: true }",
  ),
  "metro.config.js": recipe("metro.config.js").replace("@react-native/metro-config", "./defaults.js"),
  // It stands for an app's own transformer, such as one for SVG.
  "own-transformer.js": `const upstream = require("@react-native/metro-babel-transformer");
    module.exports = { ...upstream, transform: (input) => upstream.transform({ ...input, src: input.src.replace("OWN", "own") }) };`,
  "build.js": `const Metro = require("metro");
    const dev = process.argv[2] === "dev";
    process.env.NODE_ENV = dev ? "development" : "production";
    Metro.loadConfig({ cwd: __dirname })
      .then((config) => Metro.runBuild(config, { entry: "index.js", platform: "ios", dev, minify: false }))
      .then(({ code }) => require("fs").writeFileSync("bundle.txt", code));`,
};

/** What React Native's own defaults come to, without React Native. */
const defaults = (workspace: string) => `const { getDefaultConfig, mergeConfig } = require("metro-config");
  exports.getDefaultConfig = (root) => mergeConfig(getDefaultConfig.getDefaultValues(root), {
    maxWorkers: 2,
    reporter: { update() {} },
    watchFolders: [root, ${JSON.stringify(workspace)}],
    cacheStores: ({ FileStore }) => [new FileStore({ root: root + "/cache" })],
    resolver: { useWatchman: false, nodeModulesPaths: [], extraNodeModules: { "@babel/runtime": root + "/node_modules/@babel/runtime", ui: ${JSON.stringify(workspace)} },
      sourceExts: ["js", "cjs", "json"], blockList: /\\/cache\\/[0-9a-f]{2}\\// },
    transformer: { babelTransformerPath: require.resolve("./own-transformer.js") },
  });`;

const INDEX = `import { InMemoryCache } from "@apollo/client/cache"; import { SkipMaskCache } from "gql-aot/apollo";
  import { make } from "dependency"; import workspace from "ui";
  import tag from "./src/tag.js"; import { One } from "./src/file.graphql";
  const documents = [tag, One, workspace, make("{ OWN }")];
  console.log(documents.map(${FIELDS}).join("; "), new SkipMaskCache() instanceof InMemoryCache);`;

const tarball = useTarball();
const workspace = useWorkspacePackage();

describe.for(versionsOf("Metro"))("Metro %s", (version) => {
  const native = reactNativeFor(version);
  const app = useApp(
    tarball,
    [
      `metro@${version}`,
      `@react-native/babel-preset@${native}`,
      `@react-native/metro-babel-transformer@${native}`,
      "@babel/core@7",
      "@babel/runtime@7",
      "@apollo/client@3.9.11",
      "graphql@16",
    ],
    { ...FILES, "index.js": INDEX },
  );

  function printed(mode: "release" | "dev") {
    app().write({
      "defaults.js": defaults(workspace()),
      "node_modules/dependency/package.json": '{ "name": "dependency" }',
      "node_modules/dependency/index.js":
        'import gql from "graphql-tag"; export const make = (text) => gql(text);',
    });
    app().run("node", "build.js", mode);
    return app().run("node", "bundle.txt").replace("; fromWorkspace; own true\n", "");
  }

  test("a release has the registered fragments as they stand, from a warm cache too", () => {
    expect(printed("release")).toBe("fromTag first; fromFile fromPart first");
    rmSync(app().path("fragments/Registered.graphql"));
    app().write(registering("added", "Later"));
    expect(printed("release")).toBe("fromTag added; fromFile fromPart");
  });

  test("without withGqlAot, the table's hash in `cacheVersion` keeps a release fresh", () => {
    const { "metro.config.js": config } = FILES;
    app().write({
      "index.js": `import tag from "./src/tag.js"; console.log((${FIELDS})(tag));`,
      "metro.config.js": `const { hash } = require("gql-aot/fragments").resolveFragments({ fragments: "fragments" });
        module.exports = { ...require("./defaults.js").getDefaultConfig(__dirname), cacheVersion: hash };`,
    });
    for (const field of ["before", "after"]) {
      app().write(registering(field));
      expect(printed("release")).toContain(`fromTag ${field}`);
    }
    app().write({ "metro.config.js": config });
  });

  test("development inlines none, and an error names its place", () => {
    app().write({
      "index.js": INDEX.replace(/import .*?;/, "class InMemoryCache {}").replace(
        /import .*?apollo";/,
        "const SkipMaskCache = InMemoryCache;",
      ),
    });
    app().write(registering("first"));
    expect(printed("dev")).toBe("fromTag; fromFile fromPart");
    app().write({ "src/part.gql": "{\n  a(b:)\n}" });
    expect(() => printed("dev")).toThrow("part.gql:2:7: gql-aot: Syntax Error");
  });
});
