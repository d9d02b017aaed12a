import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { type Figure, speedup } from "../support/figure.js";
import type { scenarios } from "./scenarios.js";

export type Pair = Record<"ours" | "peer", number>;
type Scenarios = typeof scenarios;

/** A process of its own gives the scenario a fresh heap and Apollo's production build. */
export function measure<Name extends keyof Scenarios>(
  name: Name,
  rows: number,
): Awaited<ReturnType<Scenarios[Name]>> {
  const script = fileURLToPath(new URL("scenarios.ts", import.meta.url));
  const flags = ["--expose-gc", "--conditions=production", "--import", "tsx"];
  return JSON.parse(
    execFileSync(process.execPath, [...flags, script, name, `${rows}`], { encoding: "utf8" }),
  );
}

export const editLabel = (rows: number): string => `edit one row of ${rows.toLocaleString("en-US")}`;

/** The headline figure. It takes a few seconds. */
export function editFigure(): Figure {
  const { ours, peer } = measure("edit", 2000);
  return speedup(editLabel(2000), ours, peer, 100);
}
