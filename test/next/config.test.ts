// What withGqlAot makes of a config. test/e2e/next-*.test.ts build with the result.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { graphqlAssets } from "../../bundlers/next/graphql-assets.js";
import { withGqlAot } from "../../bundlers/next/index.js";
import { tagPattern } from "../../bundlers/next/turbopack.js";
import { nextVersion } from "../../bundlers/next/version.js";
import { checkOptions } from "../../compiler/options.js";
import { fixtures } from "../support/fixtures.js";
import { createProject } from "../support/project.js";

vi.mock("../../bundlers/next/version.js", async (original) => ({
  ...(await original<object>()),
  nextVersion: vi.fn(),
}));

const require = createRequire(import.meta.url);
const { configSchema } = require("next/dist/server/config-schema.js");
const LOADER = require.resolve("gql-aot/loader");
const SCRIPTS = "*.{cjs,cts,js,jsx,mjs,mts,ts,tsx}";

const wrap = (config: any, options?: any): any => withGqlAot(config, options);
const loadersOf = (config: any) => config.turbopack.rules?.[SCRIPTS]?.at(-1).loaders;

function runHook(config: any, nextLoader = "next-swc-loader") {
  const webpackConfig = {
    cache: { type: "filesystem", version: "next" },
    module: { rules: [{ loader: nextLoader }] },
    resolve: {},
  };
  return config.webpack(webpackConfig, { config, defaultLoaders: { babel: { loader: nextLoader } } });
}

const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
beforeEach(() => {
  vi.mocked(nextVersion).mockReturnValue("16.5.2");
  vi.stubEnv("GQL_AOT_WARNINGS_SHOWN", "");
  warn.mockClear();
});
afterEach(() => vi.unstubAllEnvs());

describe("forms of config", () => {
  const expectWrapped = (config: any) => {
    expect(config.basePath).toBe("/a");
    expect(loadersOf(config)).toEqual([{ loader: LOADER, options: {} }]);
  };

  test("an object stays an object, and is not modified", () => {
    const frozen = Object.freeze({ basePath: "/a", turbopack: Object.freeze({ rules: Object.freeze({}) }) });
    expectWrapped(wrap(frozen));
  });

  test("a function gets Next's arguments", () => {
    const config = vi.fn(() => ({ basePath: "/a" }));
    expectWrapped(wrap(config)("phase-production-build", { defaultConfig: {} }));
    expect(config).toHaveBeenCalledExactlyOnceWith("phase-production-build", { defaultConfig: {} });
  });

  test("a promise and an async function", async () => {
    expectWrapped(await wrap(Promise.resolve({ basePath: "/a" })));
    expectWrapped(await wrap(async () => ({ basePath: "/a" }))());
  });

  test("none at all", () => expect(loadersOf(withGqlAot())).toHaveLength(1));

  test("anything else is an error", () => {
    for (const config of [null, "config", []]) expect(() => wrap(config)).toThrow("needs your Next config");
    expect(wrap(() => undefined)).toThrow("needs your Next config");
  });

  test.for(["loader", "wasm"])("Next's schema accepts what the %s engine adds", (engine) => {
    for (const turbopack of ["", "1"]) {
      vi.stubEnv("TURBOPACK", turbopack);
      expect(configSchema.safeParse(wrap({}, { engine, sources: ["./gql"] })).error).toBeUndefined();
    }
  });
});

describe("options", () => {
  test("bad ones are refused at once", () => {
    expect(() => wrap(() => ({}), { engin: "wasm" })).toThrow('Did you mean "engine"?');
    expect(() => wrap({}, { engine: "swc" })).toThrow('must be "wasm" or "loader"');
  });

  test("the loader gets plain JSON, and the folder that the globs start from", () => {
    const config = wrap({}, { engine: undefined, strict: undefined, fragments: ["a/*.ts"] });
    expect(loadersOf(config)[0].options).toStrictEqual({ fragments: ["a/*.ts"], cwd: process.cwd() });
  });

  test.for(["loader", "wasm"])("they are part of webpack's cache key with the %s engine", (engine) => {
    const versionFor = (options: object) => runHook(wrap({}, { engine, ...options })).cache.version;
    const all = [{}, { strict: true }, { sources: ["./gql"] }, { fragments: { A: "fragment A on T { a }" } }];
    expect(new Set(all.map(versionFor)).size).toBe(all.length);
    expect(versionFor({})).toBe(versionFor({}));
    expect(versionFor({})).toMatch(/^next\|/);
  });
});

describe("the user's own settings", () => {
  test("Turbopack rules, even on our glob", () => {
    const own = { loaders: ["own-loader"] };
    for (const rule of [own, [own]]) {
      const { turbopack } = wrap({
        turbopack: { root: "/", resolveAlias: { a: "b" }, rules: { [SCRIPTS]: rule, "*.svg": own } },
      });
      expect(turbopack).toMatchObject({ root: "/", resolveAlias: { a: "b" }, rules: { "*.svg": own } });
      expect(
        Object.values<any>(turbopack.rules)
          .at(-1)
          .map(({ loaders }: any) => loaders),
      ).toEqual([["own-loader"], [{ loader: LOADER, options: {} }]]);
    }
  });

  test("`experimental.turbo` in Next 15", () => {
    vi.mocked(nextVersion).mockReturnValue("15.5.0");
    const turbo = { rules: { "*.svg": ["svg-loader"] }, resolveAlias: { a: "b" } };
    expect(wrap({ experimental: { turbo } }).turbopack).toMatchObject(turbo);
  });

  test("before Next 16, an extension of GraphQL files that a Turbopack rule names is left to it", () => {
    vi.mocked(nextVersion).mockReturnValue("15.5.0");
    const added = (rules: object, conditions?: object) =>
      Object.keys(wrap({ turbopack: { rules, conditions } }).turbopack.rules).filter(
        (key) => !(key in rules) && key !== "#gql-aot",
      );
    expect(added({ "*.svg": ["own"] })).toEqual(["*.graphql", "*.graphqls", "*.gql"]);
    expect(added({ "./src/**/*.{gql,graphqls}": ["own"] })).toEqual(["*.graphql"]);
    expect(added({ "#own": ["own"] }, { "#own": { path: /\.graphql$/ } })).toEqual(["*.graphqls", "*.gql"]);
    expect(added({ "./queries/*": ["own"] })).toEqual([]);
  });

  test("GraphQL files that scripts want as an address or as text", () => {
    const project = createProject({
      "a.ts": 'import a from "./a.graphql"; new URL("../schema.graphql", import.meta.url);',
      "lib/b.js":
        "import b from './b.gql' with { type: 'text' }; new URL(`./${name}.graphqls`, import.meta.url);",
    });
    onTestFinished(() => project.remove());
    expect(graphqlAssets(project.root)).toEqual(["*.graphqls", "b.gql", "schema.graphql"]);
  });

  test("an address that is not written in one piece, and `import()` with attributes", () => {
    const project = createProject({
      "a.js": `import a from "./a.graphql"; const b = require("./b.graphql"); const PATH = "./c.graphql";
        new URL(PATH, import.meta.url); new URL("./" + name + ".gql", import.meta.url);`,
      "b.js": 'import("./d.graphql", { with: { type: "text" } }); import("./e.graphql"); log("f.graphql");',
    });
    onTestFinished(() => project.remove());
    expect(graphqlAssets(project.root)).toEqual(["*.gql", "c.graphql", "d.graphql"]);
  });

  test("a webpack hook that returns a promise, which Next only warns of", async () => {
    const config = wrap({ webpack: async (webpackConfig: object) => webpackConfig });
    expect(await runHook(config)).toHaveProperty("module.rules");
  });

  test("SWC plugins", () => {
    const { experimental } = wrap(
      { experimental: { swcPlugins: [["own", {}]], cpus: 1 } },
      { engine: "wasm" },
    );
    expect(experimental.cpus).toBe(1);
    expect(experimental.swcPlugins.map(([name]: any) => name)).toEqual([
      "own",
      "gql-aot/swc-plugin/gql_aot.wasm",
    ]);
  });

  test("a webpack hook that returns a new config with a cache of its own", () => {
    const webpack = (config: any) => ({
      ...config,
      cache: { type: "filesystem", version: "own" },
      name: "own",
    });
    const result = runHook(wrap({ webpack }));
    expect(result.name).toBe("own");
    expect(result.cache.version).toMatch(/^own\|gql-aot:/);
    expect(result.module.rules[1].use[0].loader).toBe(LOADER);
  });

  test("a webpack hook that turns the disk cache off, or returns nothing", () => {
    for (const cache of [false, { type: "memory" }]) {
      const webpack = (config: any) => ({ ...config, cache: structuredClone(cache) });
      expect(runHook(wrap({ webpack })).cache).toEqual(cache);
    }
    expect(runHook(wrap({ webpack() {} }))).toBeUndefined();
  });

  test("the build worker is on exactly when it would have been", () => {
    expect(wrap({}).experimental.webpackBuildWorker).toBe(true);
    expect(wrap({ experimental: { webpackBuildWorker: false } }).experimental.webpackBuildWorker).toBe(false);
    expect(wrap({ webpack() {} }).experimental).toBeUndefined();
  });

  test("`transpilePackages` grows only under Turbopack, and never against `serverExternalPackages`", () => {
    expect(wrap({}).transpilePackages).toBeUndefined();
    vi.stubEnv("TURBOPACK", "1");
    expect(wrap({ transpilePackages: ["ui"] }).transpilePackages).toEqual(["ui", "gql-aot/runtime"]);
    expect(wrap({ transpilePackages: ["@apollo/client"] }).transpilePackages).toContain("gql-aot");
    expect(wrap({ serverExternalPackages: ["gql-aot"] }).transpilePackages).toBeUndefined();
  });

  test("a webpack hook that Turbopack ignores is pointed out once", () => {
    vi.stubEnv("TURBOPACK", "auto");
    wrap({});
    wrap({ webpack() {}, turbopack: {} });
    expect(warn).not.toHaveBeenCalled();
    wrap({ webpack() {} });
    wrap({ webpack() {} });
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("ignores the `webpack` hook"));
  });
});

describe("versions of Next", () => {
  test.for(["16.0.0", "16.5.2", "16.6.0-canary.1", "17.0.0", undefined])("%s gets the loader", (version) => {
    vi.mocked(nextVersion).mockReturnValue(version);
    const config = wrap({});
    expect(loadersOf(config)).toHaveLength(1);
    expect(config.experimental.swcPlugins).toBeUndefined();
    expect(warn).not.toHaveBeenCalled();
  });

  test.for(["15.0.8", "15.2.9"])("%s has its rules in `experimental.turbo`, beside the user's", (version) => {
    vi.mocked(nextVersion).mockReturnValue(version);
    vi.stubEnv("TURBOPACK", "1");
    const turbo = { rules: { "*.svg": ["svg-loader"] }, resolveExtensions: [".js"] };
    const config = wrap({ experimental: { turbo } });
    expect(config.turbopack).toBeUndefined();
    expect(config.experimental.turbo).toMatchObject(turbo);
    expect(JSON.stringify(config.experimental.turbo.rules)).toContain("loader/index.js");
    expect(warn).not.toHaveBeenCalled();
  });

  test.for([
    ["14.1.4", "Tags are not compiled"],
    ["14.2.35", "Tags in TypeScript files are not compiled"],
  ])("%s says what Turbopack leaves", ([version, message]) => {
    vi.mocked(nextVersion).mockReturnValue(version);
    wrap({});
    expect(warn).not.toHaveBeenCalled();
    vi.stubEnv("TURBOPACK", "1");
    wrap({});
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining(message!));
  });

  test("Turbopack in 14 leaves generated code alone, as it would compile calls but not gql.ts", () => {
    vi.mocked(nextVersion).mockReturnValue("14.2.35");
    vi.stubEnv("TURBOPACK", "1");
    const { rules } = wrap({}, { generated: "src/gql" }).experimental.turbo;
    expect(rules["./**/*.{cjs,js,jsx,mjs}"].default.loaders[0].options).not.toHaveProperty("generated");
  });

  test("13 is told which versions work", () => {
    vi.mocked(nextVersion).mockReturnValue("13.5.11");
    expect(wrap({}).webpack).toBeTypeOf("function");
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("Use Next.js 14 or later"));
  });

  test("Wasm is refused where it cannot load, and tried with a warning where it is untested", () => {
    vi.mocked(nextVersion).mockReturnValue("16.3.9");
    expect(() => wrap({}, { engine: "wasm" })).toThrow(/16\.3\.9 cannot load.*Remove `engine/);
    vi.mocked(nextVersion).mockReturnValue("16.10.0");
    expect(wrap({}, { engine: "wasm" }).experimental.swcPlugins).toHaveLength(1);
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("may fail in Next 16.10.0"));
  });

  test("the Next that reads the config counts, not the one nearest the working directory", () => {
    const project = createProject({
      "web/node_modules/next/package.json": '{ "name": "next", "version": "15.5.0" }',
      "web/node_modules/next/dist/server/config.js":
        'console.log(Object.keys(require("gql-aot/next").withGqlAot().turbopack.rules).at(-1));',
    });
    onTestFinished(() => project.remove());
    const script = "web/node_modules/next/dist/server/config.js";
    expect(execFileSync(process.execPath, [script], { cwd: project.root, encoding: "utf8" })).toBe(
      "#gql-aot\n",
    );
  });
});

describe("the loader stands in for the Wasm plugin", () => {
  function engineFor(file: string) {
    const project = createProject({ "a.graphql": "fragment A on T { a }" });
    onTestFinished(() => project.remove());
    const config = wrap({}, { engine: "wasm", fragments: [project.path(file)] });
    const [plugin] = config.experimental.swcPlugins ?? [];
    expect(runHook(config).module.rules).toHaveLength(plugin ? 3 : 4);
    expect(!!loadersOf(config)).toBe(!plugin);
    return plugin ? `wasm with ${Object.keys(plugin[1].fragments)}` : "loader";
  }

  test("when fragments may change under a watcher", () => {
    vi.stubEnv("NODE_ENV", "development");
    expect(engineFor("a.graphql")).toBe("loader");
    vi.stubEnv("NODE_ENV", "production");
    expect(engineFor("a.graphql")).toBe("wasm with A");
    vi.stubEnv("__NEXT_DEV_SERVER", "1");
    expect(engineFor("a.graphql")).toBe("loader");
  });

  test("when the sources are gone, as they may be for `next start`", () => {
    vi.stubEnv("NODE_ENV", "production");
    expect(engineFor("gone/*.graphql")).toBe("loader");
  });

  test("when Babel has replaced SWC", () => {
    expect(runHook(wrap({}, { engine: "wasm" }), "/next/babel/loader/index.js").module.rules).toHaveLength(4);
  });
});

describe("the files that reach the loader", () => {
  test("under Turbopack, every fixture that has something to compile or report", () => {
    const changed = fixtures.filter(
      ({ expectation, output }) => expectation === "error" || output.includes("gql-aot"),
    );
    const missed = changed.filter(
      ({ options, files, entry }) => !tagPattern(checkOptions(options).sources).test(files[entry]!),
    );
    expect(changed.length).toBeGreaterThan(100);
    expect(missed.map(({ name }) => name)).toEqual([]);
  });

  test("under Turbopack, no file that imports only hooks; and sources are taken literally", () => {
    const pattern = tagPattern(
      checkOptions({ sources: [{ module: "../(api)/a+b", exports: ["$q"] }] }).sources,
    );
    expect(pattern.test('import { useQuery } from "@apollo/client";')).toBe(false);
    expect(pattern.test('import { $q } from "../(api)/a+b";')).toBe(true);
    expect(pattern.test('import { $q } from "../api/aab";')).toBe(false);
  });

  test.for([
    ["/app/src/a.ts", true],
    ["/app/node_modules/dependency/a.js", false],
    ["/app/node_modules/@own/ui/a.js", true],
    ["/app/node_modules/@own/ui-kit/a.js", false],
    ["/app/node_modules/@own/ui/node_modules/dependency/a.js", false],
    ["/app/node_modules/.pnpm/@own+ui@1.0.0/node_modules/@own/ui/a.js", true],
    ["C:\\app\\node_modules\\dependency\\a.js", false],
  ] as const)("under webpack, %s: %s", ([file, reaches]) => {
    const { exclude } = runHook(wrap({ transpilePackages: ["@own/ui"] })).module.rules[1];
    expect(!exclude(file)).toBe(reaches);
  });
});
