// Vite's servers leave a package to Node or bundle it, and gql-aot must go the way that Apollo Client goes.
import { describe, expect, test } from "vitest";
import { uninstall } from "../hosts/deploy.js";
import { useApp, useTarball } from "../hosts/install.js";
import { APOLLO_3, apolloPackages, BOTH_APOLLOS, FILE, FOLDER, ROOT } from "../hosts/probe.js";
import { ONE_COPY, outcomeIn, probeModule, TWO_COPIES } from "../hosts/probe.js";
import { isFullRun, locked, majorOf } from "../hosts/versions.js";

const VITES = [...(isFullRun ? ["5.4.21", "6.4.6", "7.3.8"] : []), locked("vite")];

const WITHOUT_MODULE = 'resolve: { conditions: ["production", "node", "import", "default"] }';

/** Each way to say that Apollo Client is bundled, and the first Vite that knows it. */
const BUNDLING = [
  { config: 'ssr: { noExternal: "@apollo/client" }' },
  { config: 'ssr: { noExternal: ["@apollo/*"] }' },
  { config: "ssr: { noExternal: [/apollo/] }" },
  { config: "ssr: { noExternal: true }", buildOnly: true },
  { config: 'resolve: { noExternal: ["@apollo/client"] }', since: 6 },
  { config: 'environments: { ssr: { resolve: { noExternal: ["@apollo/client"] } } }', since: 6 },
  {
    config:
      'plugins: [{ name: "other", config: { order: "post", handler: () => ({ ssr: { noExternal: ["@apollo/client"] } }) } }]',
  },
  {
    config:
      'plugins: [{ name: "other", configEnvironment: () => ({ resolve: { noExternal: ["@apollo/client"] } }) }]',
    since: 6,
  },
  { config: `ssr: { noExternal: ["@apollo/client"], ${WITHOUT_MODULE} }` },
];

const FILES = {
  "package.json": '{ "name": "app", "private": true, "type": "module" }',
  "run.js": 'import { report } from "./dist/probe.js"; console.log(await report());',
  "dev.js": `import { createServer } from "vite";
    const server = await createServer({ server: { middlewareMode: true, ws: false, watch: null }, optimizeDeps: { noDiscovery: true } });
    try { console.log(await (await server.ssrLoadModule("/probe.js")).report()); } finally { await server.close(); }`,
};

const tarball = useTarball();

describe.for(VITES.flatMap((vite) => BOTH_APOLLOS.map((apollo) => [vite, apollo])))(
  "Vite %s, Apollo Client %s",
  ([vite, apollo]) => {
    const app = useApp(tarball, [`vite@${vite}`, ...apolloPackages(apollo!), "react@19"], FILES);

    function configure(name: string, config: string, plugins = "gqlAot()") {
      app().write({
        "probe.js": probeModule(name),
        "vite.config.js": `import gqlAot from "gql-aot/vite"; const config = { ${config} };
          export default { ...config, plugins: [${plugins}, config.plugins] };`,
      });
    }
    const served = () => outcomeIn(app().run("node", "dev.js"));
    function built(...bundled: string[]) {
      app().run("node", "node_modules/vite/bin/vite.js", "build", "--ssr", "probe.js");
      uninstall(app(), ...bundled);
      return outcomeIn(app().run("node", "run.js"));
    }

    describe.for([ROOT, FOLDER, FILE])("%s left to Node", (name) => {
      test("built", () => {
        configure(name, "");
        expect(built()).toEqual(ONE_COPY);
      });
      test("on the dev server", () => {
        configure(name, "");
        expect(served()).toEqual(ONE_COPY);
      });
    });

    const ways = BUNDLING.filter(({ since = 5 }) => majorOf(vite!) >= since);
    describe.for(isFullRun || apollo === APOLLO_3 ? ways : ways.slice(-1))(
      "$config",
      ({ config, buildOnly }) => {
        test("built", () => {
          configure(FOLDER, config);
          expect(built("@apollo", "gql-aot")).toEqual(ONE_COPY);
        });
        // The dev server cannot run RxJS's CommonJS, which `true` takes in.
        test.skipIf(buildOnly)("on the dev server", () => {
          configure(FOLDER, config);
          expect(served()).toEqual(ONE_COPY);
        });
      },
    );

    test("without our plugin, only Apollo is bundled, and the cache says so", () => {
      configure(FOLDER, BUNDLING[0]!.config, "false");
      expect(built()).toEqual(TWO_COPIES);
    });
  },
);
