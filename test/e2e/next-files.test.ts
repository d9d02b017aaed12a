// One app with every kind of file, the tag fixtures, and a config that has loaders of its own.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { createApp, type NextApp, setups } from "../next/support/app.js";
import { fixtures } from "../support/fixtures.js";

/** Only a tag that was left to run time still has its comment. */
const tag = (field: string) => `gql\`{ ${field} } # uncompiled\``;
const IMPORT = 'import gql from "graphql-tag";';
const REQUIRE = 'const gql = require("graphql-tag");';

const KINDS = {
  "typescript.ts": `${IMPORT} enum E { A } const same = <T>(x: T) => x; export default same(<object>${tag("a")});`,
  "component.tsx": `${IMPORT} const e = <i title={1 as never} />; export default e && ${tag("a")};`,
  "jsx-in.js": `${IMPORT} const e = <i />; export default e && ${tag("a")};`,
  "component.jsx": `${IMPORT} const e = <i />; export default e && ${tag("a")};`,
  "module.mjs": `${IMPORT} export default ${tag("a")};`,
  "common.cjs": `${REQUIRE} module.exports = ${tag("a")};`,
  "common.js": `${REQUIRE} module.exports = ${tag("a")};`,
  // This gets a promise if the runtime's import makes the required module asynchronous.
  "requires-module.js": 'module.exports = require("./module.mjs").default;',
  "named-export.js": `import { gql } from "@apollo/client"; export default ${tag("a")};`,
  "user-loader.js": `${IMPORT} export default ${tag("PLACEHOLDER")};`,
  "transpiled.js": 'export { default } from "transpiled-package";',
  "listed.js": 'export { default } from "listed-package";',
  // From there, no `node_modules` holds gql-aot.
  "workspace.js": 'export { default } from "../../shared/index.js";',
  "document.graphql": '#import "./part.gql"\n{ a ...Part }',
  "installed.js": 'export { default } from "plain-package/a.graphql";',
  // The app has a rule of its own that names our loader.
  "by-hand.graphql": "{ a }",
};

const manifest = (name: string) => JSON.stringify({ name, version: "1.0.0", main: "index.js" });
const programs = fixtures.filter(
  ({ expectation, options, entry }) =>
    ["compiled", "same"].includes(expectation) && Object.keys(options).length === 0 && !entry.endsWith("x"),
);

const appFiles = (engine: string) => ({
  "next.config.ts": `
    import { withGqlAot } from "gql-aot/next";
    const rename = __dirname + "/rename-loader.cjs";
    const text = __dirname + "/text-loader.cjs";
    export default withGqlAot(async () => ({
      typescript: { ignoreBuildErrors: true },
      transpilePackages: ["transpiled-package"],
      turbopack: {
        rules: { "user-loader.js": [rename], "by-hand.graphql": { loaders: ["gql-aot/loader"], as: "*.js" },
          "*.own.graphql": { loaders: [text], as: "*.js" }, "./**/texts/*.graphql": { type: "text" } },
      },
      webpack(config: any) {
        config.module.rules.push(
          { test: /user-loader\\.js$/, loader: rename },
          { test: /by-hand\\.graphql$/, loader: "gql-aot/loader" },
          { test: /\\.own\\.graphql$/, loader: text },
          { test: /texts.a\\.graphql$/, type: "asset/source" },
        );
        return config;
      },
    }), { engine: "${engine}", packages: ["listed-package"], keptParser: "warn" });`,
  "tsconfig.json": '{ "compilerOptions": { "target": "esnext" } }',
  "rename-loader.cjs": 'module.exports = (code) => code.replace("PLACEHOLDER", "a");',
  "text-loader.cjs": 'module.exports = (text) => "export default " + JSON.stringify(text);',
  "kinds/part.gql": "fragment Part on Query { b }",
  "a.own.graphql": "{ own }",
  "texts/a.graphql": "{ text }",
  "read.graphql": "Only read, and no GraphQL.",
  "address.graphql": "{ address }",
  "node_modules/plain-package/a.graphql": "{ a }",
  "node_modules/transpiled-package/package.json": manifest("transpiled-package"),
  "node_modules/transpiled-package/index.js": `${IMPORT} export default ${tag("a")};`,
  "node_modules/listed-package/package.json": manifest("listed-package"),
  "node_modules/listed-package/index.js": `${IMPORT} export default ${tag("a")};`,
  "pages/parser.js": `
    import listed from "listed-package";
    import plain from "plain-package";
    export default function Page() {
      return listed.kind + plain.kind;
    }`,
  "node_modules/plain-package/package.json": manifest("plain-package"),
  "node_modules/plain-package/index.js": `${REQUIRE} module.exports = ${tag("a")};`,
  ...Object.fromEntries(Object.entries(KINDS).map(([file, code]) => [`kinds/${file}`, code])),
  ...Object.fromEntries(
    programs.flatMap(({ name, files }) =>
      Object.entries(files).map(([file, code]) => [`fixtures/${name}/${file}`, code]),
    ),
  ),
  "fixtures/package.json": '{ "type": "module" }',
  "fixture-runner.mjs": readFileSync(new URL("../next/support/fixture-runner.mjs", import.meta.url), "utf8"),
  "fixtures.mjs": `
    import { runFixtures } from "./fixture-runner.mjs";
    export default () => runFixtures({
      ${programs.map(({ name, entry }) => `"${name}": () => import("./fixtures/${name}/${entry}"),`).join("\n")}
    });`,
  "pages/index.js": `
    import runFixtures from "../fixtures.mjs";
    import dependency from "plain-package";
    import { readFileSync } from "node:fs";
    import { join } from "node:path";
    import own from "../a.own.graphql";
    import text from "../texts/a.graphql";
    import document from "../kinds/document.graphql";
    ${Object.keys(KINDS)
      .map((file, index) => `import kind${index} from "../kinds/${file}";`)
      .join("\n")}
    const summary = (document) => ({
      field: document?.definitions?.[0].selectionSet.selections[0].name.value ?? null,
      compiled: !document?.loc?.source.body.includes("uncompiled"),
    });
    export const getStaticProps = async () => ({
      props: {
        kinds: { ${Object.keys(KINDS).map((file, index) => `"${file}": summary(kind${index})`)} },
        dependency: summary(dependency),
        graphqlFiles: { own, text, read: readFileSync(join(process.cwd(), "web/read.graphql"), "utf8"), definitions: document.definitions.length,
          address: new URL("../address.graphql", import.meta.url).pathname.split(".").at(-1) },
        fixtures: await runFixtures(),
      },
    });
    export default function Page() {
      return null;
    }`,
});

let uncompiled: any;
function runUncompiled(app: NextApp) {
  const script = 'import run from "./fixtures.mjs"; console.log(JSON.stringify(await run()));';
  const args = ["--import", "tsx", "--input-type=module", "--eval", script];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: app.path("web"), encoding: "utf8" }));
}

describe.for(setups)("$bundler with the $engine engine", ({ bundler, engine }) => {
  let app: NextApp;
  let output: string;
  let props: any;

  beforeAll(async () => {
    const web = Object.entries(appFiles(engine)).map(([file, code]) => [`web/${file}`, code]);
    const shared = { "shared/index.js": `${IMPORT} export default ${tag("a")};` };
    app = createApp({ ...Object.fromEntries(web), ...shared }, { folder: "web" });
    uncompiled ??= runUncompiled(app);
    output = await app.build(bundler);
    props = JSON.parse(app.read("web/.next/server/pages/index.json")).pageProps;
  });
  afterAll(() => app.remove());

  test("compiles every kind of file, after the user's loaders", () => {
    expect(props.kinds).toEqual(
      Object.fromEntries(Object.keys(KINDS).map((file) => [file, { field: "a", compiled: true }])),
    );
  });

  test("follows `#import`, and leaves alone a GraphQL file that the app has a rule or another use for", () => {
    expect(props.graphqlFiles).toEqual({
      own: "{ own }",
      read: "Only read, and no GraphQL.",
      text: "{ text }",
      definitions: 2,
      address: "graphql",
    });
  });

  test("leaves a dependency alone", () => {
    expect(props.dependency).toEqual({ field: "a", compiled: false });
  });

  test("draws no complaint about the config", () => {
    expect(output).toContain("Creating an optimized production build");
    expect(output).not.toMatch(
      /Invalid next\.config|Unrecognized key|is configured while|gql-aot: (?!The GraphQL parser)/,
    );
  });

  test("warns once that the browser gets the parser, and under webpack says why", () => {
    expect(app.read("web/.next/static/**/*.js")).toContain("Unterminated string.");
    expect(output.match(/The GraphQL parser is still in this build/g)).toHaveLength(1);
    expect(output).toContain(
      bundler === "webpack" ? "pages/parser.js > plain-package/index.js" : "next build --webpack",
    );
    expect(output).not.toContain("listed-package");
  });

  test("the tag fixtures give what they give uncompiled", () => {
    expect(programs.filter(({ name }) => uncompiled[name].failed)).toEqual([]);
    const outs = (outcomes: any) =>
      Object.fromEntries(programs.map(({ name }) => [name, outcomes[name].out]));
    expect(outs(props.fixtures)).toEqual(outs(uncompiled));

    const parsing = (expectation: string) =>
      programs
        .filter((fixture) => fixture.expectation === expectation && props.fixtures[fixture.name].parses > 0)
        .map(({ name }) => name);
    expect(parsing("compiled")).toEqual([]);
    expect(parsing("same")).not.toEqual([]);
  });
});
