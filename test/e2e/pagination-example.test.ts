// The infinite scroll of the React example: its production build in Chromium, against its own server.
import { join } from "node:path";
import { build, preview } from "vite";
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { launchBrowser } from "../support/browser.js";
import { createProject, packageRoot } from "../support/project.js";

const PATIENCE = { timeout: 30_000 };
const scratch = createProject();
const config = {
  root: join(packageRoot, "examples/react-vite"),
  logLevel: "silent",
  cacheDir: scratch.path("node_modules/.vite"),
  build: { outDir: scratch.path("dist") },
  preview: { host: "127.0.0.1", port: 0 },
};

let browser;
beforeAll(async () => {
  vi.stubEnv("NODE_ENV", "production");
  await build(config).finally(vi.unstubAllEnvs);
  browser = await launchBrowser();
});
afterAll(async () => {
  await browser.close();
  scratch.remove();
});

const numbers = (from, to, step = 1) =>
  Array.from({ length: (to - from) / step + 1 }, (_, index) => String(from + index * step));

/** A fresh server and page, with the first 25 orders on show. */
async function open() {
  const server = await preview(config);
  const page = await browser.newPage();
  const [asked, problems] = [[], []];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("request", (request) => {
    const { operationName, variables } = request.postDataJSON() ?? {};
    if (operationName === "Orders") asked.push(`${variables.city}:${variables.after ?? ""}`);
  });
  onTestFinished(async () => {
    await page.close();
    await server.close();
    expect(problems).toEqual([]);
  });
  await page.goto(`${server.resolvedUrls.local[0]}scroll.html`);

  const expectOrders = (ids) =>
    expect.poll(() => page.locator("li b").allTextContents(), PATIENCE).toEqual(ids);
  const scroll = () => page.locator("section").evaluate((list) => list.scrollTo(0, list.scrollHeight));
  const scrollTo = (ids) => scroll().then(() => expectOrders(ids));
  await expectOrders(numbers(1, 25));
  return { page, asked, expectOrders, scroll, scrollTo };
}

test("scrolls to the end, starts again on a filter, and comes back from the cache", async () => {
  const { page, asked, expectOrders, scrollTo } = await open();
  await scrollTo(numbers(1, 50));
  await page.selectOption("select", "Oslo");
  await expectOrders(numbers(1, 73, 3));
  for (const last of [148, 223, 298]) await scrollTo(numbers(1, last, 3));
  await page.getByText("That is all.").waitFor();

  await page.selectOption("select", "");
  await expectOrders(numbers(1, 25));
  await scrollTo(numbers(1, 50));
  expect(asked).toEqual([":", ":25", "Oslo:", "Oslo:73", "Oslo:148", "Oslo:223"]);
});

test("keeps its rows when a page fails, and tries again", async () => {
  const { page, expectOrders, scroll } = await open();
  await page.route("**/orders", (route) => route.abort(), { times: 1 });
  await scroll();
  const again = page.getByText("Try again");
  await again.waitFor();
  await expectOrders(numbers(1, 25));
  await again.click();
  await expectOrders(numbers(1, 50));
});

test("a cancelled order goes at once and the window fills up, and a refused one comes back", async () => {
  const { page, asked, expectOrders, scrollTo } = await open();
  await scrollTo(numbers(1, 50));
  const last = await page.locator("li").last().elementHandle();

  /** With the mutation held back, only the optimistic response can change the list. */
  async function cancel(id, meanwhile) {
    const held = [];
    await page.route("**/orders", (route) => void held.push(route), { times: 1 });
    await page.locator("li").first().locator("button").click();
    await expectOrders(meanwhile);
    await expect.poll(() => held[0]?.request().postDataJSON().variables, PATIENCE).toEqual({ id });
    await held[0].continue();
  }

  await cancel("1", numbers(2, 50));
  await expectOrders(numbers(2, 51));
  await cancel("2", numbers(3, 52));
  await page.getByText("Order 2 is paid").waitFor();
  await expect.poll(() => page.locator("li b").first().textContent(), PATIENCE).toBe("2");
  expect(await last.evaluate((row) => row.isConnected), "the list was never blanked").toBe(true);
  expect(asked).toEqual([":", ":25", ":49"]);
});
