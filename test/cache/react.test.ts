// @vitest-environment jsdom
import { createRequire } from "node:module";
import * as hooks4 from "@apollo/client/react";
import { act, cleanup, render } from "@testing-library/react";
import gql from "graphql-tag";
import { createElement as h, Fragment, memo, StrictMode, Suspense } from "react";
import { afterEach, describe, expect, test } from "vitest";
import { accelerated } from "./classes.js";
import { v4, versions } from "./apollo.js";
import { countingClient, LIST, makeRows, ROW, settle } from "./list.js";

afterEach(cleanup);

const MASKED_LIST = gql`query MaskedList { rows { id ...ListRow } } ${ROW}`;
const cases = ["useQuery", "useSuspenseQuery"].flatMap((hook) =>
  [false, true].flatMap((strict) => [false, true].map((dataMasking) => ({ hook, strict, dataMasking }))),
);

describe.each(versions)("$name", (version) => {
  const hooks = version === v4 ? hooks4 : createRequire(import.meta.url)("apollo-client-3/react");

  test.each(cases)(
    "$hook, StrictMode $strict, dataMasking $dataMasking",
    async ({ hook, strict, dataMasking }) => {
      const query = dataMasking ? MASKED_LIST : LIST;
      const link = new version.core.ApolloLink(
        () =>
          new version.core.Observable((observer) => {
            void settle().then(() => {
              observer.next({ data: { rows: makeRows(3) } });
              observer.complete();
            });
          }),
      );
      const Cache = accelerated(version.core.InMemoryCache);
      const { cache, client, edit, workOf } = countingClient(version, Cache, { link, dataMasking });
      let renders: unknown[] = [];

      const Row = memo(({ id }: { id: number }) => {
        renders.push(id);
        return h(
          "li",
          null,
          hooks.useFragment({ fragment: ROW, from: { __typename: "Row", id } }).data.title,
          ";",
        );
      });
      function List() {
        renders.push("list");
        return h(
          "ul",
          null,
          hooks[hook](query).data?.rows.map(({ id }) => h(Row, { id, key: id })),
        );
      }

      /** Who rendered, counting StrictMode's double call once, and whether the mask settled the change. */
      async function after(action: () => unknown) {
        renders = [];
        const work = await act(() => workOf(async () => (action(), await settle(), await settle())));
        return {
          rendered: renders.filter((_, index) => !strict || index % 2 === 0),
          isSkipped: work.skipped > 0,
        };
      }

      const app = h(hooks.ApolloProvider, { client }, h(Suspense, null, h(List)));
      const { container } = await act(async () => render(h(strict ? StrictMode : Fragment, null, app)));
      await expect.poll(async () => (await after(() => {}), container.textContent)).toBe("old;old;old;");

      expect((await after(() => edit(0, "a"))).rendered).toEqual([0]);
      expect(await after(() => edit(1, "b"))).toEqual({ rendered: [1], isSkipped: true });
      expect(container.textContent).toBe("a;b;old;");

      const setRows = (change) => cache.modify({ fields: { rows: change } });
      const added = edit(3, "d");
      expect((await after(() => setRows((rows) => [...rows, added]))).rendered).toEqual(["list", 3]);
      expect((await after(() => setRows((rows) => rows.slice(1)))).rendered).toEqual(["list"]);
      expect((await after(() => edit(2, "c"))).rendered).toEqual([2]);
      expect(await after(() => edit(3, "e"))).toEqual({ rendered: [3], isSkipped: true });
      expect(container.textContent).toBe("b;c;e;");
    },
  );
});
