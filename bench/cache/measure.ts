import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { type Figure, speedup } from "../support/figure.js";
import type { scenarios } from "./scenarios.js";
import type { Step } from "./tasks.js";

export type Pair = Record<"ours" | "peer", number>;
type Scenarios = typeof scenarios;

/** A process of its own gives the scenario a fresh heap and Apollo's production build. */
export function measure<Name extends keyof Scenarios>(
  name: Name,
  rows: number,
  apollo: 3 | 4 = 4,
): Awaited<ReturnType<Scenarios[Name]>> {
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
