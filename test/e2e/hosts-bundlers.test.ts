// The other bundlers, in each version, set up by a script of the app's own.
import { describe, expect, test } from "vitest";
import { FIELDS, OPTIONS, SOURCES } from "../hosts/app.js";
import { useApp, useTarball, useWorkspacePackage } from "../hosts/install.js";
import { majorOf, versionsOf } from "../hosts/versions.js";

const MAIN = `import { InMemoryCache } from "@apollo/client/cache"; import { SkipMaskCache } from "gql-aot/apollo";
  import workspace from "WORKSPACE"; import tag from "./tag.js";
  import("./file.graphql").then(({ One }) => {
    console.log([tag, One, workspace].map(${FIELDS}).join("; "), new SkipMaskCache() instanceof InMemoryCache);
  });`;
const EXPECTED = "fromTag first; fromFile fromPart first; fromWorkspace true\n";

const plugin = (host: string) => `require("gql-aot/${host}")(${JSON.stringify(OPTIONS)})`;

const webpackLike = (name: string, settings: string) => `
  require("${name}")({ mode: "production", target: "node", entry: "./src/main.js", optimization: { minimize: false }, ${settings} },
    (error, stats) => { if (error || stats.hasErrors() || stats.hasWarnings()) throw error || new Error(stats.toString()); });`;

const HOSTS = [
  { host: "webpack", name: "webpack", build: webpackLike("webpack", `plugins: [${plugin("webpack")}]`) },
  {
    host: "Rspack",
    name: "@rspack/core",
    build: webpackLike("@rspack/core", `plugins: [${plugin("rspack")}]`),
  },
  {
    host: "Rollup",
    name: "rollup",
    more: ["@rollup/plugin-node-resolve@15"],
    build: `const plugins = [require("@rollup/plugin-node-resolve")(), ${plugin("rollup")}];
      require("rollup").rollup({ input: "src/main.js", plugins, onwarn() {} })
        .then((bundle) => bundle.write({ dir: "dist", format: "cjs" }));`,
  },
  {
    host: "esbuild",
    name: "esbuild",
    build: `require("esbuild").build({ entryPoints: ["src/main.js"], outdir: "dist", bundle: true, target: "es2019",
      plugins: [${plugin("esbuild")}] });`,
  },
] as const;

// webpack 4 hashes with MD4.
const NODE = ["node", "--openssl-legacy-provider"] as const;

const tarball = useTarball();
const workspace = useWorkspacePackage();

describe.for(HOSTS.flatMap((host) => versionsOf(host.host).map((version) => ({ ...host, version }))))(
  "$host $version",
  ({ host, name, version, build, more = [] }: any) => {
    const isWebpack4 = host === "webpack" && majorOf(version) === 4;
    const babel = isWebpack4 ? ["babel-loader@8", "@babel/core@7"] : [];
    const app = useApp(
      tarball,
      [`${name}@${version}`, ...more, ...babel, "@apollo/client@3.9.11", "graphql@15"],
      SOURCES,
    );

    test("builds tags, GraphQL files, the cache and a workspace package", () => {
      app().write({ "build.js": build, "src/main.js": MAIN.replace("WORKSPACE", `${workspace()}/index.js`) });
      app().run(...NODE, "build.js");
      expect(app().run("node", "dist/main.js")).toBe(EXPECTED);
    });

    test("names what keeps the parser", () => {
      app().write({
        "build.js": build.replace('"node"', '"web"').replace('"strict"', '"keptParser":"error",$&'),
        "src/main.js": 'import "./tag.js"; import "./print.js"; import("./lazy.js");',
        "src/print.js": 'import { print } from "graphql"; console.log(print);',
        "src/lazy.js": 'import { parse } from "graphql"; console.log(parse);',
      });
      expect(() => app().run(...NODE, "build.js")).toThrow(
        /src\/lazy.js uses graphql's parse\.\W+src\/main.js > src\/lazy.js/,
      );
    });

    if (!isWebpack4) return;
    test("builds with the Babel plugin, and resolves without `exports`", () => {
      const options = JSON.stringify({ plugins: [["gql-aot/babel", OPTIONS]] });
      app().write({
        "build.js": webpackLike(
          "webpack",
          `module: { rules: [{ test: /\\.js$/, exclude: /node_modules/, loader: "babel-loader", options: ${options} },
            { test: /\\.(graphql|gql)$/, loader: "gql-aot/loader", options: ${JSON.stringify(OPTIONS)} }] }`,
        ),
        "src/main.js": MAIN.replace("WORKSPACE", "./part.gql"),
      });
      app().run(...NODE, "build.js");
      expect(app().run("node", "dist/main.js")).toBe(EXPECTED.replace("fromWorkspace", "fromPart"));
    });
  },
);

// webpack 4 cannot parse the index of a recent graphql 16, so the runtime must not import it.
describe("webpack 4 with the newest graphql 16", () => {
  const webpack4 = versionsOf("webpack").find((version) => majorOf(version) === 4);
  const app = useApp(tarball, [`webpack@${webpack4}`, "graphql@16", "graphql-tag@2"], SOURCES);

  test("builds a tag, whose `loc` works", () => {
    app().write({
      "build.js": webpackLike("webpack", `plugins: [${plugin("webpack")}]`),
      "src/main.js": `import tag from "./tag.js"; console.log((${FIELDS})(tag), tag.loc.source.name);`,
    });
    app().run(...NODE, "build.js");
    expect(app().run("node", "dist/main.js")).toBe("fromTag first GraphQL request\n");
  });
});
