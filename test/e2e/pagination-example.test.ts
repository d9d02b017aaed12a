// The infinite scroll of the React example: its production build in Chromium, against its own server.
import { join } from "node:path";
import { build, preview } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { launchBrowser } from "../support/browser.js";
import { createProject, packageRoot } from "../support/project.js";

const PATIENCE = { timeout: 30_000 };
const KINDS = ["cursor", "number"];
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
async function open(pageBy = "cursor") {
  const server = await preview(config);
  const page = await browser.newPage();
  const [asked, problems] = [[], []];
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("request", (request) => {
    const { operationName, variables } = request.postDataJSON() ?? {};
    if (operationName === "Orders") asked.push(`${variables.city}:${variables.after ?? ""}`);
    if (operationName === "OrderPage") asked.push(`${variables.city}#${variables.page}`);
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
  const choose = (label, value) => page.getByLabel(label).selectOption(value);
  /** Keeps the next request from the server, and gives a function that waits for it. */
  async function holdRequest() {
    const held = [];
    await page.route("**/orders", (route) => void held.push(route), { times: 1 });
    return () => vi.waitUntil(() => held[0], PATIENCE);
  }

  await expectOrders(numbers(1, 25));
  if (pageBy !== "cursor") {
    asked.length = 0;
    await Promise.all([page.waitForResponse("**/orders"), choose("Paging", pageBy)]);
    await expectOrders(numbers(1, 25));
  }
  return { page, asked, choose, expectOrders, holdRequest, scroll, scrollTo };
}

test.each([
  ["cursor", [":", ":25", "Oslo:", "Oslo:73", "Oslo:148", "Oslo:223"]],
  ["number", ["#1", "#2", "Oslo#1", "Oslo#2", "Oslo#3", "Oslo#4"]],
])(
  "by %s, scrolls to the end, starts again on a filter, and comes back from the cache",
  async (pageBy, requests) => {
    const { page, asked, choose, expectOrders, scrollTo } = await open(pageBy);
    await scrollTo(numbers(1, 50));
    await choose("City", "Oslo");
    await expectOrders(numbers(1, 73, 3));
    for (const last of [148, 223, 298]) await scrollTo(numbers(1, last, 3));
    await page.getByText("That is all.").waitFor();

    await choose("City", "");
    await expectOrders(numbers(1, 25));
    await scrollTo(numbers(1, 50));
    expect(asked).toEqual(requests);
  },
);

test.each(KINDS)("by %s, keeps its rows when a page fails, and tries again", async (pageBy) => {
  const { page, expectOrders, scroll } = await open(pageBy);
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
  await cancel("2", numbers(3, 51));
  await page.getByText("Order 2 is paid").waitFor();
  await expect.poll(() => page.locator("li b").first().textContent(), PATIENCE).toBe("2");
  expect(await last.evaluate((row) => row.isConnected), "the list was never blanked").toBe(true);
  expect(asked).toEqual([":", ":25", ":26"]);
});

test("by number, a cancelled order goes before the server answers", async () => {
  const { page, holdRequest } = await open("number");
  const mutation = await holdRequest();
  await page.getByRole("button", { name: "Cancel" }).first().click();
  await mutation();
  await expect.poll(() => page.locator("li b").first().textContent(), PATIENCE).toBe("2");
});

test("by number, no order is skipped as a cancelled one shifts the pages", async () => {
  const { page, expectOrders, scrollTo } = await open("number");
  await scrollTo(numbers(1, 50));
  await page.getByRole("button", { name: "Cancel" }).first().click();
  await expectOrders(numbers(2, 51));
  await scrollTo(numbers(2, 76));

  await page.getByRole("button", { name: "Cancel" }).first().click();
  await page.getByText("Order 2 is paid").waitFor();
  await expectOrders(numbers(2, 76));
});

describe.each(KINDS)("a change of user, by %s", (pageBy) => {
  test("takes the last user's orders off the screen before the next one's come", async () => {
    const { page, choose, expectOrders, holdRequest, scrollTo } = await open(pageBy);
    await scrollTo(numbers(1, 50));
    await page.getByRole("button", { name: "Cancel" }).nth(1).click();
    await page.getByText("Order 2 is paid").waitFor();

    const firstPage = await holdRequest();
    await choose("User", "Ben");
    const request = await firstPage();
    await expectOrders([]);
    expect(await page.getByRole("alert").count()).toBe(0);
    await request.continue();
    await expectOrders(numbers(1001, 1025));
    await scrollTo(numbers(1001, 1050));

    await choose(
      "Paging",
      KINDS.find((kind) => kind !== pageBy),
    );
    await expectOrders(numbers(1001, 1025));
    await choose("User", "Ada");
    await expectOrders(numbers(1, 25));
  });

  test("shows none of them if the next user's request fails", async () => {
    const { page, choose, expectOrders, scrollTo } = await open(pageBy);
    await scrollTo(numbers(1, 50));
    await page.route("**/orders", (route) => route.abort(), { times: 1 });
    await choose("User", "Ben");
    await page.getByText("Try again").waitFor();
    await expectOrders([]);
    await page.getByText("Try again").click();
    await expectOrders(numbers(1001, 1025));
  });

  test("drops a page of the last user's that was on its way", async () => {
    const { choose, expectOrders, holdRequest, scroll, scrollTo } = await open(pageBy);
    const secondPage = await holdRequest();
    await scroll();
    const late = await secondPage();
    await choose("User", "Ben");
    await expectOrders(numbers(1001, 1025));
    await late.continue();
    await scrollTo(numbers(1001, 1050));
  });

  test("drops a first page of the last user's that was on its way", async () => {
    const { choose, expectOrders, holdRequest, scrollTo } = await open(pageBy);
    const firstPage = await holdRequest();
    await choose("User", "Ben");
    const late = await firstPage();
    await choose("User", "Ada");
    await late.continue();
    await expectOrders(numbers(1, 25));
    await scrollTo(numbers(1, 50));
  });
});
