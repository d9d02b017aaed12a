import { onTestFinished } from "vitest";
import { watchPages } from "../../pagination/index.js";
import { ids } from "./setup.js";

const rowsIn = (value) =>
  Array.isArray(value)
    ? value
    : Object.values(value ?? {}).flatMap((child) => (typeof child === "object" ? rowsIn(child) : []));

/** Subscribes to a list until the test ends, and waits for its first page. */
export async function openList(client, query, options) {
  const pages = watchPages(client, query, options);
  const results = [];
  const { unsubscribe } = pages.subscribe((result) => results.push(result));
  onTestFinished(unsubscribe);
  await pages.retry();
  const shown = (data = pages.getCurrentResult().data) => data && ids(rowsIn(data));
  return { ...pages, client, results, unsubscribe, shown };
}
