// The option `generated` with the generators and hosts that take too long for CI.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { generate } from "../generated/generator.js";
import { bookWithYear, FIELDS, FIELDS_MODULE, IN_TEXT, libraryFiles } from "../generated/library.js";
import { ALIAS, createNextApp, expectSameRequests } from "../generated/next-app.js";
import { describeOutput, PRESET_SETUPS, SPREADING_SETUPS } from "../generated/real-output.js";
import { useApp, useTarball } from "../hosts/install.js";
import { isFullRun, reactNativeFor, VERSIONS } from "../hosts/versions.js";

describe.runIf(isFullRun)("older generators", () => {
  describeOutput("client preset 5", PRESET_SETUPS);
  describeOutput("client preset 4", PRESET_SETUPS);
  describeOutput("typed-document-node 2", SPREADING_SETUPS);
});

describe.runIf(isFullRun)("Next.js", () => {
  test("an app that webpack built sends what it does uncompiled", () => expectSameRequests("webpack"));

  test.for(["Turbopack", "webpack"] as const)("`next dev` with %s follows the generator", async (bundler) => {
    const app = await createNextApp();
    const server = await app.dev(bundler);
    const shown = async () => /<p>(.*?)<\/p>/.exec(await (await fetch(server.url)).text())?.[1];
    const expectFields = (fields: string) => expect.poll(shown, { timeout: 120_000 }).toBe(fields);
    try {
      await expectFields(FIELDS.atFirst);
      app.write(bookWithYear(ALIAS));
      await expectFields(FIELDS.edited);
      await generate(app);
      await expectFields(FIELDS.regenerated);
    } finally {
      await server.stop();
    }
  });
});

describe.runIf(isFullRun)("Metro", () => {
  const version = VERSIONS.Metro.at(-1)!;
  const native = reactNativeFor(version);
  const app = useApp(
    useTarball(),
    [
      `metro@${version}`,
      `@react-native/babel-preset@${native}`,
      `@react-native/metro-babel-transformer@${native}`,
      "@babel/core@7",
      "@babel/runtime@7",
      "graphql@16",
    ],
    {
      ...libraryFiles(),
      "src/fields.ts": FIELDS_MODULE,
      "index.js": 'import { fields } from "./src/fields"; process.stdout.write(fields);',
      "babel.config.js": `module.exports = { presets: ["module:@react-native/babel-preset"],
        plugins: [["gql-aot/babel", { generated: "src/gql" }]] };`,
      "metro.config.js": `module.exports = {
        maxWorkers: 1,
        reporter: { update() {} },
        cacheStores: ({ FileStore }) => [new FileStore({ root: __dirname + "/cache" })],
        resolver: { useWatchman: false, sourceExts: ["js", "ts", "json"] },
        transformer: { babelTransformerPath: require.resolve("@react-native/metro-babel-transformer") },
      };`,
      "build.js": `const Metro = require("metro");
        Metro.loadConfig({ cwd: __dirname })
          .then((config) => Metro.runBuild(config, { entry: "index.js", platform: "ios", minify: false }))
          .then(({ code }) => require("fs").writeFileSync("bundle.txt", code));`,
    },
  );

  function fields(): string {
    app().run("node", "build.js");
    const code = readFileSync(app().path("bundle.txt"), "utf8");
    expect([code.includes('[3,"Book"'), code.includes(IN_TEXT)]).toEqual([true, false]);
    return app().run("node", "bundle.txt");
  }

  test("a release follows the generator with a warm cache", async () => {
    await generate(app());
    expect(fields()).toBe(FIELDS.atFirst);
    app().write(bookWithYear());
    expect(fields()).toBe(FIELDS.edited);
    await generate(app());
    expect(fields()).toBe(FIELDS.regenerated);
  });
});
