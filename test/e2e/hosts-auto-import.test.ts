// Real plugins that add or rename the import of `gql`.
import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { describe, expect, test } from "vitest";
import { deploy, serve } from "../hosts/deploy.js";
import { useApp, useTarball } from "../hosts/install.js";
import { isFullRun, locked } from "../hosts/versions.js";

const MANIFEST = { "package.json": '{ "name": "app", "private": true, "type": "module" }' };

/** Only a tag that was left to run time still has its comment. */
const tag = (field: string, more = "") => `gql\`{ ${field} } ${more} # uncompiled\``;

const tarball = useTarball();

describe.runIf(isFullRun)("Nuxt with @nuxtjs/apollo", () => {
  const app = useApp(tarball, ["nuxt@4.4.5", "@nuxtjs/apollo@5.0.0-alpha.15", "graphql@16"], {
    ...MANIFEST,
    "nuxt.config.js": `import gqlAot from "gql-aot/vite";
      export default { compatibilityDate: "2025-07-15", telemetry: false, devtools: { enabled: false },
        modules: ["@nuxtjs/apollo"], apollo: { clients: { default: { httpEndpoint: "http://127.0.0.1/unused" } } },
        vite: { plugins: [gqlAot({ strict: true })] } };`,
    "utils/documents.ts": `export const PART: object = gql\`fragment Part on Query { part } # uncompiled\`;
      export const describe = (document: any) => document.definitions.map((node: any) => node.selectionSet.selections[0].name.value)
        .join("+") + (document.loc.source.body.includes("# un") ? " as text" : "");`,
    "utils/explicit.js": `import { gql } from "#imports"; export const EXPLICIT = ${tag("explicit")};`,
    "components/Typed.vue": `<script setup lang="ts">const text: string = describe(${tag("typed ...Part", "${PART}")});
      // gql-aot-ignore
      const ignored = describe(gql\`{ ignored } # untouched\`);</script>
      <template><output>{{ text }}</output><output>{{ ignored }}</output></template>`,
    "app.vue": `<script setup>const text = describe(${tag("plain")}) + " " + describe(EXPLICIT);</script>
      <template><output>{{ text }}</output><Typed /></template>`,
    "dev.js": `import { build, loadNuxt } from "nuxt";
      const nuxt = await loadNuxt({ cwd: process.cwd(), ready: false, overrides: { dev: true, vite: { server: { ws: false } } } });
      let vite;
      nuxt.hook("vite:serverCreated", (server, { isClient }) => { if (isClient) vite = server; });
      await nuxt.ready();
      await build(nuxt);
      for (const file of ["app.vue", "components/Typed.vue", "utils/documents.ts"])
        console.log((await vite.transformRequest("/" + file)).code);
      process.exit(0);`,
  });

  test("a build compiles the tags, for the server and the browser", async () => {
    app().run("env", "NUXT_TELEMETRY_DISABLED=1", "npx", "nuxt", "build");
    const scripts = globSync(".output/public/**/*.js", { cwd: app().root, absolute: true });
    const forBrowser = scripts.map((file) => readFileSync(file, "utf8")).join("\n");
    expect(forBrowser.match(/# un(compiled|touched)/g)).toEqual(["# untouched"]);
    const server = await serve(deploy(app(), ".output"), "server/index.mjs");
    const outputs = [...(await server.get("/")).matchAll(/<output>(.*?)<\/output>/g)].map(([, text]) => text);
    expect(outputs).toEqual(["plain explicit", "typed+part", "ignored as text"]);
  });

  test("so does the dev server", () => {
    const served = app().run("env", "NUXT_TELEMETRY_DISABLED=1", "node", "dev.js");
    expect(served.match(/# un(compiled|touched)/g)).toEqual(["# untouched"]);
    expect(served.match(/_gqlAot\(/g)).toHaveLength(3);
  });
});

describe.runIf(isFullRun)("other plugins", () => {
  const hosts = ["vite@5.4.21", `webpack@${locked("webpack")}`, `@rspack/core@${locked("@rspack/core")}`];
  const plugins = ["unplugin-auto-import@19", "@babel/core@7", "babel-plugin-module-resolver@5"];
  const app = useApp(tarball, [...hosts, ...plugins, "graphql@16", "graphql-tag@2"], {
    ...MANIFEST,
    "main.js": `console.log(${tag("a")});`,
  });
  const run = (script: string) => app().run("node", "--input-type=module", "--eval", script);
  const withPlugins = (host: string) => `import gqlAot from "gql-aot/${host}";
    import autoImport from "unplugin-auto-import/${host}";
    const plugins = [gqlAot({ strict: true }), autoImport({ dts: false, imports: [{ "graphql-tag": ["gql"] }] })];`;

  test("unplugin-auto-import in the dev server of Vite 5", () => {
    const served = run(`${withPlugins("vite")} import { createServer } from "vite";
      const server = await createServer({ plugins, server: { middlewareMode: true, ws: false } });
      console.log((await server.transformRequest("/main.js")).code); process.exit(0);`);
    expect(served).toContain("_gqlAot(");
  });

  test.for([
    ["webpack", "webpack"],
    ["rspack", "@rspack/core"],
  ])("unplugin-auto-import in %s", ([host, name]) => {
    run(`${withPlugins(host!)} import bundle from "${name}";
      bundle({ mode: "production", entry: "./main.js", output: { filename: "${host}.js" }, plugins },
        (error, stats) => { if (error || stats.hasErrors()) throw error ?? new Error(stats.toString()); });`);
    expect(readFileSync(app().path(`dist/${host}.js`), "utf8")).not.toContain("uncompiled");
    expect(app().run("node", `dist/${host}.js`)).toContain("Document");
  });

  test("babel-plugin-module-resolver, listed first", () => {
    const code = run(`import { transformSync } from "@babel/core";
      const plugins = [["module-resolver", { alias: { "~": "./src" } }], ["gql-aot/babel", { sources: ["~/api"] }]];
      console.log(transformSync('import { gql, other } from "~/api"; other(gql\`{ a }\`);', { filename: "src/a.js", plugins }).code);`);
    expect(code).toMatch(/import { other } from "\.\/api";\s+other\(.*_gqlAot\(/);
  });
});
