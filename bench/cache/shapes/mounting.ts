import { createRequire } from "node:module";
import { createElement, type ReactNode, useEffect } from "react";
import { core, loadHooks } from "../apollo.js";
import { BOOK_FIELDS, createApp, makeBooks, type Shape, times } from "./shape.js";

const require = createRequire(import.meta.url);

export const mounting: Shape = {
  label: "mounting 30 React components that each fetch with `useQuery`",
  size: 30,
  target: 1,
  async start(side, size) {
    const { window } = new (require("jsdom").JSDOM)();
    Object.assign(globalThis, { window, document: window.document, navigator: window.navigator });
    const { createRoot } = await import("react-dom/client");
    const { ApolloProvider, useQuery } = await loadHooks();
    const queries = times(size, (index) =>
      core.gql(`query Panel${index} { panel${index} { ${BOOK_FIELDS} } }`),
    );
    let app: ReturnType<typeof createApp>;
    let root: ReturnType<typeof createRoot> | undefined;
    let container: HTMLElement;
    let onLoaded: () => void;

    function Panel({ index }: { index: number }): ReactNode {
      const { data } = useQuery<Record<string, { f1: string }[]>>(queries[index]!);
      useEffect(() => data && onLoaded(), [data]);
      return data?.[`panel${index}`]!.map(({ f1 }) => createElement("p", { key: f1 }, f1));
    }

    return {
      prepare() {
        root?.unmount();
        const responses = times(size, (index) => ({ [`panel${index}`]: makeBooks(3, index * 3) }));
        app = createApp(
          side,
          ({ operationName }) => responses[Number(operationName!.slice("Panel".length))]!,
        );
        container = window.document.createElement("div");
        root = createRoot(container);
      },
      step: () =>
        new Promise<void>((resolve) => {
          let loaded = 0;
          onLoaded = () => void (++loaded === size && resolve());
          const children = times(size, (index) => createElement(Panel, { key: index, index }));
          root!.render(createElement(ApolloProvider, { client: app.client, children }));
        }),
      outcome: () => [container.textContent, app.cache.extract()],
    };
  },
};
