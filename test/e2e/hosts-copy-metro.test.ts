// Metro picks Apollo Client's build by whether it reads `exports`, and by whether a file says `import` or `require`.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { useApp, useTarball } from "../hosts/install.js";
import { ACCELERATED, APOLLO_4, apolloPackages, BOTH_APOLLOS, ONE_COPY, ROOT } from "../hosts/probe.js";
import { outcomeIn, probeScript, WITH_HOOK } from "../hosts/probe.js";
import { isFullRun, reactNativeFor, versionsOf } from "../hosts/versions.js";

const FILES = {
  "babel.config.js": 'module.exports = { presets: ["module:@react-native/babel-preset"] };',
  // The resolver's settings are React Native's.
  "build.js": `const { getDefaultConfig, mergeConfig } = require("metro-config");
    const files = [];
    const config = mergeConfig(getDefaultConfig.getDefaultValues(__dirname), {
      maxWorkers: 1,
      reporter: { update() {} },
      watchFolders: [__dirname],
      cacheStores: [new (require("metro-cache").FileStore)({ root: __dirname + "/.metro" })],
      resolver: {
        useWatchman: false,
        blockList: /\\/\\.metro\\//,
        resolverMainFields: ["react-native", "browser", "main"],
        unstable_enablePackageExports: process.argv[2] === "true",
        unstable_conditionNames: process.argv[3].split(","),
        resolveRequest(context, name, platform) {
          files.push(context.originModulePath + " > " + name);
          return context.resolveRequest(context, name, platform);
        },
      },
      transformer: { babelTransformerPath: require.resolve("@react-native/metro-babel-transformer") },
    });
    require("metro")
      .runBuild(require("gql-aot/metro").withGqlAot(config), { entry: "index.js", platform: "ios", minify: false })
      .then(({ code }) => {
        require("fs").writeFileSync("bundle.txt", code);
        require("fs").writeFileSync("imports.txt", files.join("\\n"));
      });`,
};

const NEWEST = versionsOf("Metro").at(-1)!;
const SETUPS = isFullRun
  ? ["0.81.5", NEWEST].flatMap((metro) => BOTH_APOLLOS.map((apollo) => ({ metro, apollo })))
  : [{ metro: NEWEST, apollo: APOLLO_4 }];

const tarball = useTarball();

describe.for(SETUPS)("Metro $metro, Apollo Client $apollo", ({ metro, apollo }) => {
  const native = reactNativeFor(metro);
  const packages = [
    `metro@${metro}`,
    `@react-native/babel-preset@${native}`,
    `@react-native/metro-babel-transformer@${native}`,
    "@babel/core@7",
    "@babel/runtime@7",
    "react@19",
  ];
  const app = useApp(tarball, [...packages, ...apolloPackages(apollo)], FILES);
  // From 0.82 on, Metro adds `import` or `require` by itself.
  const conditions = /^0\.8[01]\./.test(metro) ? "require,import,react-native" : "react-native";

  function run(index: string, hasExports: boolean) {
    app().write({ "index.js": index });
    app().run("node", "build.js", String(hasExports), conditions);
    return outcomeIn(app().run("node", "bundle.txt"));
  }

  test.for([true, false])("with package exports: %s", (hasExports) => {
    expect(run(probeScript(ROOT, { entries: WITH_HOOK }), hasExports)).toEqual(ONE_COPY);
  });

  test.runIf(isFullRun)("an app that says `require`", () => {
    expect(run(probeScript(ROOT, { entries: WITH_HOOK, commonjs: true }), true)).toEqual(ONE_COPY);
  });

  test("gql-aot/cache brings neither the diagnostics nor an import of Apollo", () => {
    expect(run(probeScript(ROOT, { entries: ["gql-aot/cache"] }), true)).toEqual(ACCELERATED);
    const ours = readFileSync(app().path("imports.txt"), "utf8").match(/(?<=node_modules\/gql-aot\/).*/g)!;
    expect(ours.join()).toContain("acceleration.js");
    expect(ours.filter((line) => /diagnostics|entries|@apollo/.test(line))).toEqual([]);
  });
});
