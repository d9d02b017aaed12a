// Nuxt builds its server twice, with Vite and then with Nitro, and each decides anew what to bundle.
import { describe, expect, test } from "vitest";
import { deploy, serve } from "../hosts/deploy.js";
import { useApp, useTarball } from "../hosts/install.js";
import { APOLLO_3, apolloPackages, BOTH_APOLLOS, FILE, FOLDER, ONE_COPY } from "../hosts/probe.js";
import { outcomeIn, probeModule, TWO_COPIES } from "../hosts/probe.js";
import { isFullRun } from "../hosts/versions.js";

/** The last that runs on Node 20. */
const NUXT = "nuxt@4.4.5";

const FILES = {
  "package.json": '{ "name": "app", "private": true, "type": "module" }',
  "app.vue": `<script setup>import { report } from "./probe.js"; const text = await report();</script>
    <template><output>{{ text }}</output></template>`,
  "server/routes/route.js":
    'import { report } from "../../probe.js"; export default defineEventHandler(report);',
};

/** Only Nitro builds a route. `routeWarns` has the versions of Apollo with which it then holds two copies. */
const SETUPS = [
  { name: FILE, transpile: [], plugins: "gqlAot()", routeWarns: [] },
  { name: FOLDER, transpile: ["@apollo/client", "gql-aot"], plugins: "", routeWarns: [] },
  // Nitro gives the name of a folder to the CommonJS build.
  { name: FILE, transpile: ["@apollo/client", "gql-aot"], plugins: "", routeWarns: [APOLLO_3] },
  // Nitro bundles Apollo and leaves us to Node, and no Vite plugin has a say in that.
  { name: FOLDER, transpile: ["@apollo/client"], plugins: "gqlAot()", routeWarns: BOTH_APOLLOS },
];

const tarball = useTarball();

describe.runIf(isFullRun).each(BOTH_APOLLOS)("Nuxt, Apollo Client %s", (apollo) => {
  const app = useApp(tarball, [NUXT, ...apolloPackages(apollo)], FILES);

  test.for(SETUPS)(
    "$name, build.transpile: $transpile, plugins: $plugins",
    async ({ name, transpile, plugins, routeWarns }) => {
      app().write({
        "probe.js": probeModule(name),
        "nuxt.config.js": `import gqlAot from "gql-aot/vite";
          export default { compatibilityDate: "2025-07-15", telemetry: false, devtools: { enabled: false },
            build: ${JSON.stringify({ transpile })}, vite: { plugins: [${plugins}] } };`,
      });
      app().run("env", "NUXT_TELEMETRY_DISABLED=1", "npx", "nuxt", "build");
      const server = await serve(deploy(app(), ".output"), "server/index.mjs");
      expect.soft(outcomeIn(await server.get("/")), "page").toEqual(ONE_COPY);
      expect(outcomeIn(await server.get("/route")), "route").toEqual(
        routeWarns.includes(apollo) ? TWO_COPIES : ONE_COPY,
      );
    },
  );
});
