// stored-by-0.1.0.json is what that release's policies stored of a list of 14: its first two pages, and its last two rows.
import { readFileSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import * as pagination from "../../pagination/index.js";
import { firstPage, policiesOf, rowsIn, SHAPES } from "./model/lists.js";
import { Server } from "./model/server.js";
import { setups } from "./setup.js";

const stored = readFileSync(new URL("stored-by-0.1.0.json", import.meta.url), "utf8");

describe.each(setups)("$name", ({ apollo, Cache }) => {
  test.each(Object.keys(SHAPES))("%s: a stored list opens, and only its gap is fetched", async (name) => {
    const [shape, server, asked] = [SHAPES[name], new Server(14, "key"), []];
    const link = new apollo.ApolloLink(({ variables }) => {
      asked.push(variables.offset ?? variables.after);
      return new apollo.Observable((observer) => {
        observer.next({ data: server.answer(variables).data });
        observer.complete();
      });
    });
    const cache = new Cache({ typePolicies: { Query: { fields: policiesOf(pagination) } } }).restore(
      JSON.parse(stored),
    );
    const client = new apollo.ApolloClient({ cache, link });
    const pages = pagination.watchPages(client, shape.query, { variables: firstPage(shape, "top", server) });
    onTestFinished(pages.subscribe(() => {}).unsubscribe);
    await pages.loadNext();
    expect(asked).toEqual([]);
    while (pages.getCurrentResult().hasNext) await pages.loadNext();
    expect(rowsIn(shape, pages.getCurrentResult().data).map(({ id }) => id)).toEqual(server.ids);
    // Nothing says that a connection's next page is the one that is stored.
    expect(asked).toEqual(shape.field === "posts" ? ["c7", "c11"] : [8]);
  });
});
