import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { babelWith, ourPlugin } from "../support/babel.js";
import { type Figure, speedup } from "../support/figure.js";
import { COMPILED_DOCUMENTS } from "./compiled-path.js";
import type { scenarios } from "./scenarios.js";
import type { Step } from "./tasks.js";

export type Pair = Record<"ours" | "peer", number>;
type Scenarios = typeof scenarios;

/** Here and not in the scenario's process, where Babel would count towards the heap. */
function compileDocuments(): void {
  const source = fileURLToPath(new URL("documents.ts", import.meta.url));
  const code = babelWith([ourPlugin({ strict: true })])(source, readFileSync(source, "utf8"));
  if (code.includes("gql`")) throw new Error(`A tag in ${source} was not compiled.`);
  mkdirSync(new URL(".", COMPILED_DOCUMENTS), { recursive: true });
  writeFileSync(COMPILED_DOCUMENTS, code);
}

/** A process of its own gives the scenario a fresh heap and Apollo's production build. */
export function measure<Name extends keyof Scenarios>(
  name: Name,
  rows: number,
  apollo: 3 | 4 = 4,
): Awaited<ReturnType<Scenarios[Name]>> {
  compileDocuments();
  const script = fileURLToPath(new URL("scenarios.ts", import.meta.url));
  const flags = ["--expose-gc", "--conditions=production", "--import", "tsx"];
  return JSON.parse(
    execFileSync(process.execPath, [...flags, script, name, `${rows}`], {
      encoding: "utf8",
      env: { ...process.env, APOLLO: `${apollo}` },
    }),
  );
}

export const editLabel = (rows: number): string => `edit one row of ${rows.toLocaleString("en-US")}`;

export const STEP_LABELS: Record<Step, string> = {
  first: "the first response, to its first emission",
  again: "the same response again",
  edit: "edit one row",
  resize: "add or remove one row",
  fetchMore: "`fetchMore` of 50 rows",
  fragments: "a `watchFragment` on each row",
};

/** The gain on 2,000 rows without a directive, and beside it the gain with one. It takes half a minute. */
export function headlineFigures(): Figure[] {
  const { ours, peer } = measure("list", 2000);
  const skipped = measure("edit", 2000);
  return [
    ...(["first", "again", "edit"] as const).map((step) =>
      speedup(`2,000 rows, no directive: ${STEP_LABELS[step]}`, ours[step], peer[step]),
    ),
    speedup("2,000 rows, `@nonreactive`: edit one row", skipped.ours, skipped.peer),
  ];
}
