// Vite's dev server, with a real browser.
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import vue from "@vitejs/plugin-vue";
import type { Browser } from "playwright-core";
import { createServer, type InlineConfig } from "vite";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { scratchProject } from "../bundlers/scratch.js";
import { countLoads, launchBrowser } from "../support/browser.js";
import { packageRoot } from "../support/project.js";

let browser: Browser;
beforeAll(async () => void (browser = await launchBrowser()));
afterAll(() => browser.close());

const FIELDS = "(document) => JSON.stringify(document.definitions).match(/marker\\d/g)?.join(' ') ?? 'none'";
const selfAccepting = (id: string, spreads: string) => `import gql from "graphql-tag";
  document.getElementById("${id}").textContent = (${FIELDS})(gql\`{ ${spreads} }\`);
  (window.runs ??= []).push("${id}");
  import.meta.hot.accept();`;

/** The fragments lie outside Vite's root, and gql-aot is installed as a user's would be. */
async function serve(config: InlineConfig = {}) {
  const project = scratchProject({
    "web/index.html": `<p id="user"></p><p id="other"></p><p id="vue"></p><script type="module" src="/main.js"></script>`,
    "web/main.js": `import "./user.js"; import "./other.js"; import { createApp } from "vue"; import App from "./App.vue";
      createApp(App).mount("#vue");`,
    "web/user.js": selfAccepting("user", "...A ...B"),
    "web/other.js": selfAccepting("other", "...Other"),
    "web/App.vue": `<script setup>import gql from "graphql-tag"; const text = (${FIELDS})(gql\`{ ...A ...B }\`);</script>
      <template>{{ text }}</template>`,
    "fragments/a.graphql": "fragment A on T { marker1 }",
    "fragments/other.graphql": "fragment Other on T { marker0 }",
  });
  const installed = project.path("node_modules/gql-aot");
  rmSync(installed);
  for (const part of ["package.json", "dist"])
    cpSync(join(packageRoot, part), join(installed, part), { recursive: true });
  const { default: gqlAot } = await import(
    pathToFileURL(join(installed, "dist/esm/bundlers/vite/index.js")).href
  );
  const server = await createServer({
    root: project.path("web"),
    configFile: false,
    logLevel: "silent",
    plugins: [vue(), gqlAot({ fragments: project.path("fragments/*.graphql") })],
    server: { host: "127.0.0.1", port: 0, ...config.server },
  });
  onTestFinished(() => server.close());
  await server.listen();
  return { project, server };
}

const PATIENCE = { timeout: 30_000 };

test("hot-updates the queries that use a fragment, and no others", async () => {
  const { project, server } = await serve();
  const page = await browser.newPage();
  const loads = countLoads(page);
  await page.goto(server.resolvedUrls!.local[0]!);
  const shows = (markers: string) =>
    expect.poll(() => page.locator("p").allTextContents(), PATIENCE).toEqual([markers, "marker0", markers]);

  await shows("marker1");
  project.write({ "fragments/a.graphql": "fragment A on T { marker2 }" });
  await shows("marker2");
  project.write({ "fragments/b.graphql": "fragment B on T { marker3 }" });
  await shows("marker2 marker3");
  rmSync(project.path("fragments/a.graphql"));
  await shows("marker3");
  expect(await page.evaluate("runs.filter((id) => id === 'other').length")).toBe(1);
  expect(loads()).toBe(1);

  const overlay = page.locator("vite-error-overlay");
  project.write({ "fragments/b.graphql": "fragment B on T {" });
  await expect
    .poll(() => overlay.locator(".message-body").textContent(), PATIENCE)
    .toContain("b.graphql:1:18");
  project.write({ "fragments/b.graphql": "fragment B on T { marker4 }" });
  await shows("marker4");
  await expect.poll(() => overlay.count(), PATIENCE).toBe(0);
});

test("serves fresh modules with hot updates turned off", async () => {
  const { project, server } = await serve({ server: { hmr: false } });
  const served = async () => (await server.environments.ssr.transformRequest("/user.js"))!.code;
  expect(await served()).toContain("marker1");
  await expect
    .poll(() => server.watcher.getWatched()[project.path("fragments")], PATIENCE)
    .toContain("a.graphql");
  project.write({ "fragments/a.graphql": "fragment A on T { marker2 }" });
  await expect.poll(served, PATIENCE).toContain("marker2");
});
