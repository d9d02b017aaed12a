// One first visit to the app, in a browser context that has nothing cached.
import type { Browser, Page } from "playwright-core";
import { FIRST_SCREEN } from "./build.js";

/** Times are in milliseconds, and the heap in bytes. */
export interface Measures {
  firstRender: number;
  mainThread: number;
  heap: number;
  largeResponse: number;
}

export interface Visit extends Measures {
  /** All that the page shows in the end. */
  text: string;
}

/** Waits inside the page, as polling from outside would keep its main thread busy. */
const timeOfMark = (page: Page, name: string, count = 1): Promise<number> =>
  page.evaluate(
    ([name, count]) =>
      new Promise<number>((resolve, reject) => {
        setTimeout(() => reject(new Error(`The page never reached the mark "${name}".`)), 30_000);
        new PerformanceObserver(() => {
          const marks = performance.getEntriesByName(name);
          if (marks.length >= count) resolve(marks.at(-1)!.startTime);
        }).observe({ type: "mark", buffered: true });
      }),
    [name, count] as const,
  );

export async function visit(browser: Browser, url: string, slowdown: number): Promise<Visit> {
  const page = await browser.newPage();
  page.on("pageerror", (error) => console.error(error));
  try {
    const devtools = await page.context().newCDPSession(page);
    // A page of the same origin first, so that starting the renderer's process is not timed.
    await page.goto(new URL("/blank.html", url).href);
    await devtools.send("Performance.enable");
    await devtools.send("Emulation.setCPUThrottlingRate", { rate: slowdown });

    await page.goto(url);
    await timeOfMark(page, "panel", FIRST_SCREEN.length);
    const { metrics } = await devtools.send("Performance.getMetrics");
    const mainThread = metrics.find(({ name }) => name === "TaskDuration")!.value * 1000;
    const firstRender = await timeOfMark(page, "render");
    await devtools.send("HeapProfiler.collectGarbage");
    const { usedSize: heap } = await devtools.send("Runtime.getHeapUsage");

    await page.evaluate(() => document.querySelector("button")!.click());
    const largeResponse = (await timeOfMark(page, "list")) - (await timeOfMark(page, "response"));
    const text = await page.evaluate(() => document.querySelector("main")!.textContent);
    return { firstRender, mainThread, heap, largeResponse, text };
  } finally {
    await page.close();
  }
}
