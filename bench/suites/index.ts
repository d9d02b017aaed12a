import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { resolveFragments } from "../../compiler/fragments/index.js";
import { createProject, type Project } from "../../test/support/project.js";
import { cost, type Figure, milliseconds, speedup, type Suite } from "../support/figure.js";
import { median } from "../support/timing.js";

const OPTIONS = { fragments: "src/**/*.{ts,tsx}" };
const FILES_PER_FOLDER = 20;
const REGISTERING_EVERY = 10;
const COLD_LIMIT_MS = 2000;

const component = (name: string): string => `
export function ${name}({ items, onSelect }: { items: Item[]; onSelect(item: Item): void }) {
  const [filter, setFilter] = useState("");
  const visible = useMemo(() => items.filter((item) => item.title.includes(filter)), [items, filter]);
  return (
    <section className="list">
      <input value={filter} onChange={(event) => setFilter(event.target.value)} />
      {visible.map((item) => <button key={item.id} onClick={() => onSelect(item)}>{item.title}</button>)}
    </section>
  );
}`;

const pathOf = (index: number): string => `src/feature${Math.floor(index / FILES_PER_FOLDER)}/C${index}.tsx`;

function sourceOf(index: number, field = "title"): string {
  const body = `import { useMemo, useState } from "react";${["", "Row", "Menu", "Panel"].map((part) => component(`C${index}${part}`)).join("\n")}`;
  if (index % REGISTERING_EVERY !== 0) return body;
  return `import { gql } from "@apollo/client";
import { registry } from "@/registry";
${body}
const FRAGMENT = gql\`fragment F${index} on Item { id ${field} owner { id name avatar(size: 48) } }\`;
registry.register(FRAGMENT);`;
}

const createApp = (count: number): Project =>
  createProject({
    "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
    "src/registry.ts":
      'import { createFragmentRegistry } from "@apollo/client/cache"; export const registry = createFragmentRegistry();',
    ...Object.fromEntries(Array.from({ length: count }, (_, index) => [pathOf(index), sourceOf(index)])),
  });

const COLD = `const start = performance.now();
  const { table } = require("gql-aot/fragments").resolveFragments(${JSON.stringify(OPTIONS)});
  console.log(JSON.stringify([performance.now() - start, Object.keys(table).length]));`;

function coldTime({ root }: Project, count: number): number {
  const run = (): number => {
    const output = execFileSync(process.execPath, ["--eval", COLD], { cwd: root, encoding: "utf8" });
    const [time, fragments] = JSON.parse(output) as [number, number];
    deepStrictEqual(fragments, count / REGISTERING_EVERY);
    return time;
  };
  return median(Array.from({ length: 5 }, run));
}

async function updateTime(
  app: Project,
  change: (round: number) => void,
  changesTable: boolean,
): Promise<number> {
  const times: number[] = [];
  for (let round = 0; round < 9; round++) {
    const before = resolveFragments(OPTIONS, app.root).hash;
    change(round);
    // The index distrusts a file that is younger than a tick of the file system's clock, and would read it twice.
    await sleep(50);
    const start = performance.now();
    const { hash } = resolveFragments(OPTIONS, app.root);
    times.push(performance.now() - start);
    deepStrictEqual(hash !== before, changesTable);
  }
  return median(times);
}

async function measure(small: Project, large: Project): Promise<Figure[]> {
  const [quarter, cold] = [coldTime(small, 2500), coldTime(large, 10_000)];
  const update = async (
    what: string,
    changesTable: boolean,
    change: (round: number) => void,
  ): Promise<Figure> =>
    speedup(`${what}, against a cold index`, await updateTime(large, change, changesTable), cold);
  return [
    {
      measure: "a cold index of 10,000 files",
      ours: milliseconds(cold),
      peer: "",
      result: milliseconds(cold),
      target: `under ${milliseconds(COLD_LIMIT_MS)}`,
      met: cold < COLD_LIMIT_MS,
    },
    cost("10,000 files against 2,500, both cold", cold, quarter, 4),
    await update("no change", false, () => {}),
    await update("an edit that registers nothing", false, (round) =>
      large.write({ [pathOf(1)]: `${sourceOf(1)} // ${round}` }),
    ),
    await update("an edit of a fragment", true, (round) =>
      large.write({ [pathOf(0)]: sourceOf(0, `field${round}`) }),
    ),
    await update("a new file with a fragment", true, (round) => {
      const index = 10_000 + round * REGISTERING_EVERY;
      large.write({ [pathOf(index)]: sourceOf(index) });
    }),
  ];
}

const suite: Suite = {
  title: "Fragment index",
  method:
    "A generated app of 2 KB TSX files, 20 to a folder, all in the globs. Every tenth registers a fragment with a " +
    "registry that it imports by a tsconfig path. Cold is the median of 5 new processes, loading gql-aot included, " +
    "with the files in the system's cache. An update is the median of 9, on 10,000 files.",
  async run() {
    const apps = [createApp(2500), createApp(10_000)] as const;
    try {
      return await measure(...apps);
    } finally {
      for (const app of apps) app.remove();
    }
  },
};

export default suite;
