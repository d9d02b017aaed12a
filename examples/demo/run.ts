// npm run demo: compiles app.js, runs it against a real server, and measures.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { InMemoryCache } from "@apollo/client";
import { headlineFigures } from "../../bench/cache/measure.js";
import { babelFigures } from "../../bench/documents/babel-time.js";
import { bundleFigures } from "../../bench/documents/bundle.js";
import { compareFigure } from "../../bench/documents/compare.js";
import { babelWith, ourPlugin } from "../../bench/support/babel.js";
import { peregrine } from "../../test/support/corpus.js";
import { cacheFolder } from "../../test/support/packages.js";
import { table } from "../../bench/support/report.js";
import { accelerate } from "../../cache/index.js";
import { startServer } from "../../test/support/server.js";

interface App {
  start(
    uri: string,
    cache: object,
    notify: (watcher: string) => void,
  ): Promise<{ rename(id: string, title: string): Promise<unknown>; stop(): void }>;
}

const ROWS = 2000;
const SCHEMA = `
  type Task { id: ID! title: String! }
  type Query { tasks: [Task!]! }
  type Mutation { rename(id: ID!, title: String!): Task! }`;

const show = (heading: string, text: string): void =>
  console.log(`\n${heading}\n\n${text.replace(/^(?=.)/gm, "    ")}`);

async function compileApp(): Promise<App> {
  const source = fileURLToPath(new URL("app.js", import.meta.url));
  const code = babelWith([ourPlugin({ strict: true })])(source, readFileSync(source, "utf8"));
  show(
    "1. The Babel plugin turns the tags of examples/demo/app.js into:",
    code.match(/^const [A-Z_]+ = .*/gm)!.join("\n"),
  );
  const output = join(cacheFolder, "demo.js");
  mkdirSync(cacheFolder, { recursive: true });
  writeFileSync(output, code);
  return (await import(pathToFileURL(output).href)) as App;
}

async function runApp(app: App): Promise<void> {
  const tasks = Array.from({ length: ROWS }, (_, id) => ({ id: String(id), title: `Task ${id}` }));
  const rename = ({ id, title }: { id: string; title: string }): object =>
    Object.assign(tasks[Number(id)]!, { title });
  const server = await startServer(SCHEMA, { tasks, rename });
  const notified: string[] = [];
  try {
    const running = await app.start(server.url, accelerate(new InMemoryCache()), (watcher) =>
      notified.push(watcher),
    );
    show(`2. The server at ${server.url} receives:`, server.requests[0]!.query!);

    // Apollo delivers results in a later task.
    await setTimeout(50);
    const watchers = notified.splice(0).length;
    await running.rename("7", "Buy milk");
    await setTimeout(50);
    show(`3. A mutation renames one row. Of ${watchers} watchers, these are notified:`, notified.join("\n"));
    running.stop();
  } finally {
    await server.close();
  }
}

async function measure(): Promise<void> {
  console.log(
    "\nMeasuring, on the documents of @magento/peregrine (downloaded once) and a 2,000-row list...",
  );
  const figures = [
    ...(await bundleFigures(peregrine(), 7)),
    ...headlineFigures(),
    await compareFigure(),
    ...(await babelFigures(peregrine())),
  ];
  show(
    "4. Side by side on this machine (`npm run bench` measures more, and gives the methods):",
    table(figures),
  );
}

await runApp(await compileApp());
await measure();
