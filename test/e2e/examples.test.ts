// The React and Vue examples in Chromium, each served as its npm script serves it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Browser, Page, Route } from "playwright-core";
import { globSync } from "tinyglobby";
import { build, createServer, type InlineConfig, preview } from "vite";
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { PARSER } from "../bundlers/hosts.js";
import { countLoads, launchBrowser } from "../support/browser.js";
import { createProject, packageRoot } from "../support/project.js";

const PATIENCE = { timeout: 30_000 };
const LOOPBACK = { host: "127.0.0.1", port: 0 };
const scratch = createProject();

let browser: Browser;
beforeAll(async () => void (browser = await launchBrowser()));
afterAll(async () => {
  await browser.close();
  scratch.remove();
});

/** The text of each operation that has gone to the server. */
let sent: string[] = [];
afterEach(() => void (sent = []));

const configOf = (example: string): InlineConfig => ({
  root: join(packageRoot, "examples", example),
  logLevel: "silent",
  cacheDir: scratch.path("node_modules/.vite"),
  build: { outDir: scratch.path(example) },
  server: LOOPBACK,
  preview: LOOPBACK,
});

/** The JavaScript of a production build. */
async function bundle(example: string): Promise<string> {
  vi.stubEnv("NODE_ENV", "production");
  await build(configOf(example)).finally(vi.unstubAllEnvs);
  const files = globSync(`${example}/**/*.js`, { cwd: scratch.root, absolute: true });
  return files.map((file) => readFileSync(file, "utf8")).join("\n");
}

/** The test fails if the page logs a warning or an error, or is reloaded before it shows its rows. */
async function open(url: string): Promise<Page> {
  const page = await browser.newPage();
  const problems: string[] = [];
  page.on("request", (request) => request.method() === "POST" && sent.push(request.postDataJSON().query));
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => /warning|error/.test(message.type()) && problems.push(message.text()));
  onTestFinished(async () => {
    await page.close();
    expect(problems).toEqual([]);
  });
  const loads = countLoads(page);
  await page.goto(url);
  await page.locator("li").first().waitFor();
  expect(loads()).toBe(1);
  return page;
}

/** Each key waits for its render, as two keys may otherwise share one. */
async function typeInRow(page: Page, row: number, text: string, shown: string) {
  const item = page.locator("li").nth(row);
  await item.locator("input").press("End");
  for (const key of text) {
    const before = await item.locator(shown).textContent();
    await page.keyboard.type(key);
    await expect.poll(() => item.locator(shown).textContent(), PATIENCE).toBe(before + key);
  }
}

/** The render count of each row that has rendered more than once, by the row's index. */
async function rerendered(page: Page, selector: string, rows: number) {
  const texts = await page.locator(selector).evaluateAll((nodes) => nodes.map((node) => node.textContent!));
  expect(texts).toHaveLength(rows);
  const counts = texts.map((text, row) => [row, Number(/\d+/.exec(text))]);
  return Object.fromEntries(counts.filter(([, count]) => count !== 1));
}

function expectSent(operations: string[]) {
  expect([...new Set(sent.map((text) => /\w+ (\w+)/.exec(text)![1]))]).toEqual(operations);
  expect(sent[0]).toContain("...ProductRow\n");
  expect(sent[0]).toContain("fragment ProductRow on Product");
  expect(sent.join()).not.toContain("@");
}

describe("examples/react-vite", () => {
  let code: string;
  beforeAll(async () => void (code = await bundle("react-vite")));

  test("has the registered fragment inlined in its query, and no parser", () => {
    expect(code.match(/"room","cents"/g)).toHaveLength(2);
    expect(code.includes(PARSER)).toBe(false);
  });

  const cases = ["InMemoryCache", "Accelerated"].flatMap((cache) => [
    { cache, list: "No directive", listRenders: 3 },
    { cache, list: "@nonreactive", listRenders: 0 },
  ]);

  test.for(cases)(
    "with $cache and $list, an edit renders no other row",
    async ({ cache, list, listRenders }) => {
      const server = await preview(configOf("react-vite"));
      onTestFinished(() => server.close());
      const page = await open(server.resolvedUrls!.local[0]!);
      for (const choice of [list, cache]) await page.locator("label", { hasText: choice }).click();

      await typeInRow(page, 2, "xyz", ".page");
      expect(await rerendered(page, ".renders", 2000)).toEqual({ 2: 4 });
      const score = page.locator(`.score.${cache}`);
      expect(await score.locator("b").allTextContents()).toEqual(["3", "3", `${listRenders}`]);
      expect(await score.locator("em").textContent()).toMatch(/^\d+ ms$/);
      expect(Number(await score.locator("strong").textContent())).toBeGreaterThan(0);

      // With the requests held back, only the optimistic response can change the row.
      const held: Route[] = [];
      await page.route("**/graphql", (route) => void held.push(route));
      const row = page.locator("li").nth(4);
      await row.locator("button").last().click();
      await expect.poll(() => row.locator("output").textContent(), PATIENCE).toBe("39");
      await expect.poll(() => held.length, PATIENCE).toBe(2);
      const answers = held.map(async (route) => {
        await route.continue();
        return (await route.request().response())!.json();
      });
      expect(await Promise.all(answers)).toMatchObject([
        { data: { rename: { id: "3" } } },
        { data: { setStock: { id: "5", stock: 39 } } },
      ]);
      await page.unroute("**/graphql");
      expect(Object.keys(await rerendered(page, ".renders", 2000))).toEqual(["2", "4"]);
      if (listRenders === 0) expect(await score.locator("b").last().textContent()).toBe("0");
      expectSent(["Products", "Rename", "SetStock"]);

      await page.reload();
      expect(await page.locator("li input").nth(2).inputValue()).toBe("Cove walnut side tablexyz");
    },
  );
});

describe("examples/vue", () => {
  test("has its tags compiled, and no parser", async () => {
    const code = await bundle("vue");
    expect([code.includes("ProductRow"), code.includes("fragment ProductRow")]).toEqual([true, false]);
    expect(code.includes(PARSER)).toBe(false);
  });

  test("an edit renders its row alone", async () => {
    const server = await createServer(configOf("vue"));
    onTestFinished(() => server.close());
    await server.listen();
    const page = await open(server.resolvedUrls!.local[0]!);
    const listRenders = await page.locator("p").textContent();

    await typeInRow(page, 2, "xyz", "output");
    expect(await rerendered(page, "li small", 50)).toEqual({ 2: 4 });
    await Promise.all([page.waitForResponse("**/graphql"), page.keyboard.press("Enter")]);
    expect(await page.locator("p").textContent()).toBe(listRenders);
    expectSent(["Products", "Rename"]);

    await page.reload();
    expect(await page.locator("li input").nth(2).inputValue()).toBe("Cove walnut side tablexyz");
  });
});
