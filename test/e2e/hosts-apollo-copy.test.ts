// Apollo Client ships two builds, which share neither classes nor reactive variables. We must use the app's.
import { describe, expect, test } from "vitest";
import { bundlers, esbuildHost, rollupHost, runOutput, viteHost } from "../bundlers/hosts.js";
import { checkoutFile, useApp, useTarball } from "../hosts/install.js";
import { majorOf, versionsOf } from "../hosts/versions.js";

const REPORT = `
function report({ ApolloLink, InMemoryCache, makeVar }, { SkipMaskCache, stripDirectivesLink, explain, VerifyingCache, usePages }) {
  const theme = makeVar("light");
  const cache = new SkipMaskCache({ typePolicies: { Query: { fields: { theme: () => theme() } } } });
  const field = { kind: "Field", name: { kind: "Name", value: "theme" } };
  const selectionSet = { kind: "SelectionSet", selections: [field] };
  const query = { kind: "Document", definitions: [{ kind: "OperationDefinition", operation: "query", selectionSet }] };
  const read = () => cache.readQuery({ query }).theme;
  cache.restore({ ROOT_QUERY: { __typename: "Query" } });
  const seen = [read(), theme("dark") && read()];
  const areCaches = [cache, new VerifyingCache()].every((each) => each instanceof InMemoryCache);
  // It knows only a cache from its own copy of our code.
  const watches = explain(cache);
  return { seen, areCaches, isLink: stripDirectivesLink() instanceof ApolloLink, watches, hook: typeof usePages };
}`;
const EXPECTED = { seen: ["light", "dark"], areCaches: true, isLink: true, watches: [], hook: "function" };

const OURS = `import { SkipMaskCache, stripDirectivesLink } from "gql-aot/apollo";
  import { explain, VerifyingCache } from "gql-aot/apollo/diagnostics"; import { usePages } from "gql-aot/react";`;
const CALL =
  "report(apollo.default ?? apollo, { SkipMaskCache, stripDirectivesLink, explain, VerifyingCache, usePages })";
const importing = (specifier: string) => `${OURS} import * as apollo from "${specifier}"; ${REPORT}`;
const REQUIRING = `const { SkipMaskCache, stripDirectivesLink } = require("gql-aot/apollo");
  const { explain, VerifyingCache } = require("gql-aot/apollo/diagnostics"), { usePages } = require("gql-aot/react");
  const apollo = require("@apollo/client"); ${REPORT}`;
const PRINT = `console.log(JSON.stringify(${CALL}));`;
const TEST = `test("one copy", () => expect(${CALL}).toEqual(${JSON.stringify(EXPECTED)}));`;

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
  "require.cjs": REQUIRING + PRINT,
  "import.mjs": importing("@apollo/client") + PRINT,
  "import-es-build.mjs": importing("@apollo/client/core/index.js") + PRINT,
  "src/main.js": `${OURS} import { ApolloLink, InMemoryCache, makeVar } from "@apollo/client/core";
    const apollo = { ApolloLink, InMemoryCache, makeVar }; ${REPORT}${PRINT}`,
  "require.test.cjs": REQUIRING + TEST,
  "import.test.mjs": importing("@apollo/client") + TEST,
  "jest.config.json": JSON.stringify({
    transform: {},
    testRegex: "test\\.[cm]js$",
    cache: false,
    watchman: false,
  }),
};

/** Apollo Client 3.0 has no `@apollo/client/react` that Node can load, so another function stands in for our hook. */
const FILES_WITHOUT_HOOK = Object.fromEntries(
  Object.entries(FILES).map(([file, code]) => [
    file,
    code.replaceAll("gql-aot/react", "gql-aot/apollo").replaceAll("usePages", "withSkipMask"),
  ]),
);

function configFor(bundler, version) {
  // Rollup cannot bundle CommonJS by itself.
  if (bundler === rollupHost)
    return { external: ["fast-json-stable-stringify", "zen-observable", /^(react|rehackt)/] };
  // Vite 8 drops the code with which Apollo Client 3.4 defines this global, with or without gql-aot.
  if (bundler === viteHost && version.startsWith("3.4.")) return { define: { __DEV__: "false" } };
  return {};
}

const tarball = useTarball();

describe.for(versionsOf("Apollo Client", "3.14.1"))("Apollo Client %s", (version) => {
  const hasEsBuildForNode = !/^3\.[0-4]\./.test(version);
  const peers = majorOf(version) === 3 ? ["graphql@15", "react@16"] : ["graphql@16", "react@19", "rxjs@7"];
  const app = useApp(
    tarball,
    [`@apollo/client@${version}`, ...peers],
    version === "3.0.0" ? FILES_WITHOUT_HOOK : FILES,
  );

  test.for(["require.cjs", "import.mjs", ...(hasEsBuildForNode ? ["import-es-build.mjs"] : [])])(
    "Node, %s",
    (file) => {
      expect(JSON.parse(app().run("node", file))).toEqual(EXPECTED);
    },
  );

  test.for(["node", "browser"])("Jest, with the condition %s", (condition) => {
    const options = `--testEnvironmentOptions=${JSON.stringify({ customExportConditions: [condition] })}`;
    const jest = ["--experimental-vm-modules", checkoutFile("jest/bin/jest.js"), "-i", "--json", options];
    expect(JSON.parse(app().run("node", ...jest)).numPassedTests).toBe(2);
  });

  test.for(Object.entries(VITEST_CONFIGS))("Vitest %s", ([, config]) => {
    app().write({ "vitest.config.js": `export default ${JSON.stringify(config)};` });
    const vitest = [checkoutFile("vitest/vitest.mjs"), "run", "--globals", "--reporter=json", "import.test"];
    expect(JSON.parse(app().run("node", ...vitest)).numPassedTests).toBe(1);
  });

  test.for(bundlers)("$name", async (bundler) => {
    await bundler.build(app(), { config: configFor(bundler, version) });
    expect(runOutput(app())).toEqual(EXPECTED);
  });

  test("esbuild for Node, which prefers CommonJS", async () => {
    await esbuildHost.build(app(), { config: { platform: "node" } });
    expect(runOutput(app())).toEqual(EXPECTED);
  });
});
