import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type Bundler, createApp } from "../../test/next/support/app.js";
import { cost, type Figure, type Suite } from "../support/figure.js";
import { median } from "../support/timing.js";

const PAGES = 10;
const COMPONENTS_PER_PAGE = 150;
const ENGINES = ["none", "loader", "wasm"] as const;
type Engine = (typeof ENGINES)[number];

const range = (length: number): number[] => Array.from({ length }, (_, index) => index);

/** Of every five components, one holds a tag and one imports Apollo's hooks only. */
function component(id: number): string {
  const data = [
    `import { gql } from "@apollo/client";
     import { useQuery } from "@apollo/client/react";
     const ROW = gql\`fragment Row${id} on Book { id title likes author { id name photo(size: ${id}) { url } } }\`;
     const QUERY = gql\`
       query Shelf${id}($first: Int = 10, $after: String) {
         shelf(id: ${id}) { id books(first: $first, after: $after) { id ...Row${id} @nonreactive } }
       }
       \${ROW}\`;
     const useBooks = () => useQuery(QUERY).data?.shelf.books ?? [];`,
    `import { useApolloClient } from "@apollo/client/react";
     const useBooks = () => Object.values(useApolloClient().extract());`,
  ][id % 5];
  return `"use client";
    import { useMemo, useState } from "react";
    ${data ?? `const useBooks = () => [{ id: ${id}, title: "Book ${id}" }];`}
    export default function Shelf${id}({ heading = "Shelf ${id}" }) {
      const [filter, setFilter] = useState("");
      const books = useBooks();
      const shown = useMemo(() => books.filter(({ title }) => title.includes(filter)), [books, filter]);
      return (
        <section aria-label={heading}>
          <input value={filter} onChange={(event) => setFilter(event.target.value)} />
          <ul>{shown.map((book) => <li key={book.id}>{book.title}</li>)}</ul>
        </section>
      );
    }`;
}

function generatedApp(): Record<string, string> {
  const files: Record<string, string> = {
    "app/layout.jsx": `export const dynamic = "force-dynamic";
      export default function Layout({ children }) { return <html><body>{children}</body></html>; }`,
  };
  for (const page of range(PAGES)) {
    const ids = range(COMPONENTS_PER_PAGE).map((index) => page * COMPONENTS_PER_PAGE + index);
    for (const id of ids) files[`components/shelf${id}.jsx`] = component(id);
    files[`app/page${page}/page.jsx`] = `"use client";
      ${ids.map((id) => `import Shelf${id} from "../../components/shelf${id}.jsx";`).join("\n")}
      export default function Page() { return <main>${ids.map((id) => `<Shelf${id} />`).join("")}</main>; }`;
  }
  return files;
}

const nextConfig = (engine: Engine): string =>
  engine === "none"
    ? "export default {};"
    : `import { withGqlAot } from "gql-aot/next"; export default withGqlAot({}, { engine: "${engine}" });`;

interface Case {
  app: "example" | "generated";
  bundler: Bundler;
  rounds: number;
}

const CASES: Case[] = [
  { app: "example", bundler: "Turbopack", rounds: 5 },
  { app: "generated", bundler: "Turbopack", rounds: 5 },
  { app: "example", bundler: "webpack", rounds: 3 },
  { app: "generated", bundler: "webpack", rounds: 3 },
];

async function measure({ app: name, bundler, rounds }: Case): Promise<Figure[]> {
  const template = fileURLToPath(new URL("../../examples/next", import.meta.url));
  const app = name === "example" ? createApp({}, { template }) : createApp(generatedApp());
  const times: Record<Engine, number[]> = { none: [], loader: [], wasm: [] };
  try {
    // Otherwise the first engine alone would read Next from the disk.
    app.write({ "next.config.mjs": nextConfig("none") });
    await app.build(bundler);
    for (const round of range(rounds)) {
      for (const engine of round % 2 ? ENGINES.toReversed() : ENGINES) {
        for (const cache of [".next", ".swc"]) rmSync(app.path(cache), { recursive: true, force: true });
        app.write({ "next.config.mjs": nextConfig(engine) });
        const start = performance.now();
        await app.build(bundler);
        times[engine].push(performance.now() - start);
        if (/fragment \w*Row\d* on/.test(app.read(".next/static/**/*.js")) !== (engine === "none")) {
          throw new Error(`The ${name} app's tags are not as the engine "${engine}" should leave them.`);
        }
      }
    }
  } finally {
    app.remove();
  }
  const seconds = (time: number): string => `${(time / 1000).toFixed(1)} s`;
  const label = `${name === "example" ? "the example" : "1,500 components"}, ${bundler}`;
  return [
    cost(`${label}, loader (the default)`, median(times.loader), median(times.none), undefined, seconds),
    cost(`${label}, Wasm`, median(times.wasm), median(times.none), undefined, seconds),
  ];
}

export default {
  title: "Cold `next build`",
  method:
    "The whole command, with no `.next` folder, against the same app without gql-aot. The apps are examples/next and " +
    "1,500 generated client components, of which a fifth hold tags. The engines take turns, and each figure is the " +
    "median of 5 builds, or 3 with webpack, after one to warm up. `NEXT_CASE=example-webpack` runs one app with one bundler.",
  slow: true,
  async run() {
    const figures: Figure[] = [];
    for (const each of CASES) {
      const name = `${each.app}-${each.bundler}`.toLowerCase();
      if (name.includes(process.env.NEXT_CASE ?? "")) figures.push(...(await measure(each)));
    }
    return figures;
  },
} satisfies Suite;
