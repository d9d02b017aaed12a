import { join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { createApp, type NextApp, type NextServer, setups } from "../next/support/app.js";
import { launchBrowser } from "../support/browser.js";
import { packageRoot } from "../support/project.js";

/** One of the messages of graphql's lexer. */
const PARSER = "Unterminated string.";
const TITLES = ["Middlemarch", "Moby-Dick", "Persuasion"];

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser.close());

describe.for(setups)("examples/next with $bundler and the $engine engine", ({ bundler, engine }) => {
  let app: NextApp;
  let output: string;
  let server: NextServer | undefined;

  beforeAll(async () => {
    app = createApp({}, { template: join(packageRoot, "examples/next"), env: { GQL_AOT_ENGINE: engine } });
    output = await app.build(bundler);
    server = await app.start();
  });
  afterAll(async () => {
    await server?.stop();
    app.remove();
  });

  test.for([
    { router: "App Router", path: "/", row: 0 },
    { router: "Pages Router", path: "/pages-router", row: 1 },
  ])("the $router page renders and updates", async ({ router, path, row }) => {
    const page = await browser.newPage();
    onTestFinished(() => page.close());
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));

    await page.goto(server!.url + path);
    expect(await page.textContent("h1")).toBe(router);
    expect(await page.textContent("main > p")).toBe("Books by George Eliot, Herman Melville, Jane Austen");
    const item = page.getByRole("listitem").nth(row);
    await item.getByRole("button", { name: "Likes: 0" }).click();
    await item.getByRole("button", { name: "Likes: 1" }).waitFor();
    expect(await page.getByRole("listitem").allTextContents()).toEqual(
      TITLES.map((title) => expect.stringContaining(title)),
    );
    expect(errors).toEqual([]);
  });

  test("the unused document is gone, and the others are compiled", () => {
    const code = app.read(".next/{static,server}/**/*.js");
    expect(code.match(/NeverSent|query Books|query Authors/g)).toBeNull();
    expect([...new Set(code.match(/BookRow|(?<=")Authors(?=\\?")/g))].sort()).toEqual(["Authors", "BookRow"]);
  });

  test("no client chunk holds the GraphQL parser", () => {
    const client = app.read(".next/static/**/*.js");
    expect(client.includes("BookRow")).toBe(true);
    expect(client.includes(PARSER)).toBe(false);
    // The GraphQL server does need it, which shows that the search can find it.
    expect(app.read(".next/server/**/*.js").includes(PARSER)).toBe(true);
    expect(output).not.toContain("GraphQL parser");
  });
});
