import { launchBrowser } from "../support/browser.js";
import { type ReceivedRequest, startServer } from "../support/server.js";
import { ROOT_VALUE, SCHEMA } from "./library.js";

export interface Visit {
  /** The text of the page's `<output>`, which it adds when it is done. */
  shown: string;
  requests: ReceivedRequest[];
}

/** Opens a page in Chromium, with a real server behind its `/graphql`. */
export async function visit(url: string): Promise<Visit> {
  const server = await startServer(SCHEMA, ROOT_VALUE);
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await page.route("**/graphql", async (route) =>
      route.fulfill({ response: await route.fetch({ url: server.url }) }),
    );
    const failure = new Promise<never>((_, reject) => page.on("pageerror", reject));
    const shown = page.goto(url).then(() => page.locator("output").innerText({ timeout: 60_000 }));
    return { shown: await Promise.race([shown, failure]), requests: server.requests };
  } finally {
    await browser.close();
    await server.close();
  }
}
