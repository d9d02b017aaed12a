// Each Vite with the Vitest of its day, installed as an app would have them.
import { readFileSync, rmSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { globSync } from "tinyglobby";
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { FIELDS, OPTIONS, registering, SOURCES } from "../hosts/app.js";
import { useApp, useTarball, useWorkspacePackage } from "../hosts/install.js";
import { locked, versionsOf } from "../hosts/versions.js";
import { countLoads, launchBrowser } from "../support/browser.js";

const VITEST = { "5.0.0": "1.0.4", "5.4.21": "2.1.9", "6.4.6": "3.0.1", "7.3.8": "3.2.4" };

const FILES = {
  ...SOURCES,
  "package.json": '{ "name": "app", "private": true, "type": "module" }',
  "index.html": '<p id="all"></p><p id="hot"></p><script type="module" src="/src/main.js"></script>',
  "src/all.js": `import tag from "./tag.js"; import workspace from "ui";
    export default async () => [tag, (await import("./file.graphql")).One, workspace].map(${FIELDS}).join("; ");`,
  "src/hot.js": `import gql from "graphql-tag";
    document.getElementById("hot").textContent = (${FIELDS})(gql\`{ hot ...Hot ...New }\`);
    import.meta.hot?.accept();`,
  "src/main.js": `import "./hot.js"; import all from "./all.js";
    all().then((text) => (document.getElementById("all").textContent = text));`,
  "src/cache.js": `import { InMemoryCache } from "@apollo/client/cache"; import { SkipMaskCache } from "gql-aot/apollo";
    export const isOneCopy = new SkipMaskCache() instanceof InMemoryCache;`,
  "src/all.test.js": `import { expect, test } from "vitest"; import all from "./all.js"; import { isOneCopy } from "./cache.js";
    test("documents", async () => expect(await all()).toBe(process.env.EXPECTED));
    test("Apollo", () => expect(isOneCopy).toBe(true));`,
};
const EXPECTED = "fromTag first; fromFile fromPart first; fromWorkspace";
const PATIENCE = { timeout: 30_000 };

const tarball = useTarball();
const workspace = useWorkspacePackage();
let browser;
beforeAll(async () => void (browser = await launchBrowser()));
afterAll(() => browser.close());

describe.for(versionsOf("Vite"))("Vite %s", (version) => {
  const tools = [`vite@${version}`, `vitest@${VITEST[version] ?? locked("vitest")}`];
  const app = useApp(tarball, [...tools, "@apollo/client@3.14.1", "graphql@16"], FILES);
  const load = (file: string) => import(pathToFileURL(app().path(file)).href);

  beforeEach(() => {
    const options = { ...OPTIONS, fragments: app().path(OPTIONS.fragments) };
    const config = {
      resolve: { alias: { ui: `${workspace()}/index.js` } },
      server: { host: "127.0.0.1", port: 0, fs: { allow: [app().root, workspace()] } },
      test: { env: { EXPECTED } },
    };
    app().write({
      ...registering("first"),
      ...registering("one", "Hot"),
      "vite.config.js": `import gqlAot from "gql-aot/vite";
        export default { ...${JSON.stringify(config)}, plugins: [gqlAot(${JSON.stringify(options)})] };`,
    });
  });

  async function start(method: "createServer" | "preview", config = {}) {
    const vite = await load("node_modules/vite/dist/node/index.js");
    const server = await vite[method]({
      root: app().root,
      logLevel: "silent",
      preview: { port: 0 },
      ...config,
    });
    onTestFinished(() => (server.close ? server.close() : void server.httpServer.close()));
    return server;
  }

  async function open(server) {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    const loads = countLoads(page);
    await page.goto(server.resolvedUrls.local[0]);
    const shows = (...texts: string[]) =>
      expect.poll(() => page.locator("p").allTextContents(), PATIENCE).toEqual(texts);
    return { loads, shows };
  }

  test("builds for the browser, without the parser", async () => {
    expect(app().run("npx", "vite", "build", "--target", "es2020")).not.toContain("gql-aot:");
    const chunks = globSync("dist/assets/*.js", { cwd: app().root, absolute: true });
    expect(chunks.filter((file) => readFileSync(file, "utf8").includes("Unterminated string"))).toEqual([]);
    const { shows } = await open(await start("preview"));
    await shows(EXPECTED, "hot one");
  });

  test("names what keeps the parser, in a worker and in a CommonJS package", () => {
    app().write({
      "vite.config.js": `import gqlAot from "gql-aot/vite";
        export default { plugins: [gqlAot({ keptParser: "error" })], build: { rollupOptions: { input: "src/parser.js" } } };`,
      "src/parser.js":
        'import link from "link"; import Worker from "./worker.js?worker&inline"; new Worker(link);',
      "src/worker.js": 'import gql from "graphql-tag"; postMessage(gql`{ a }`);',
      "node_modules/link/package.json": '{ "name": "link", "main": "index.js" }',
      "node_modules/link/index.js": 'module.exports = Object.keys(require("@apollo/client/core"));',
    });
    expect(() => app().run("npx", "vite", "build")).toThrow(
      /link takes all of "@apollo\/client\/core"[^]*src\/worker.js has tags that were not compiled/,
    );
  });

  test("hot-updates a query whose fragment is changed, added and deleted", async () => {
    const server = await start("createServer");
    const { loads, shows } = await open(await server.listen());
    await shows(EXPECTED, "hot one");
    app().write(registering("two", "Hot"));
    await shows(EXPECTED, "hot two");
    app().write(registering("three", "New"));
    await shows(EXPECTED, "hot two three");
    rmSync(app().path("fragments/New.graphql"));
    await shows(EXPECTED, "hot two");
    expect(loads()).toBe(1);
  });

  test("renders on a dev server, with fresh fragments", async () => {
    const server = await start("createServer");
    const render = async () => (await server.ssrLoadModule("/src/all.js")).default();
    expect(await render()).toBe(EXPECTED);
    await expect
      .poll(() => server.watcher.getWatched()[app().path("fragments")], PATIENCE)
      .toContain("Registered.graphql");
    app().write(registering("second"));
    await expect.poll(render, PATIENCE).toBe(EXPECTED.replaceAll("first", "second"));
  });

  test("builds for a server", async () => {
    app().run("npx", "vite", "build", "--ssr", "src/all.js", "--outDir", "server");
    const script = 'import("./server/all.js").then((all) => all.default()).then(console.log)';
    expect(app().run("node", "-e", script).trim()).toBe(EXPECTED);
  });

  test("extends the Apollo that `ssr.noExternal` gives a server", async () => {
    const server = await start("createServer", { ssr: { noExternal: ["@apollo/client"] } });
    expect((await server.ssrLoadModule("/src/cache.js")).isOneCopy).toBe(true);
  });

  test("runs under Vitest", () => {
    expect(app().run("npx", "vitest", "run", "--reporter=json")).toMatch(/"numPassedTests": ?2\b/);
  });
});
