import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { shapes } from "../cache/shapes/index.js";
import type { ShapeFigures } from "../cache/shapes/race.js";
import { cost, type Figure, megabytes, speedup, type Suite } from "../support/figure.js";

const VERSIONS = { 3: "Apollo 3.14", 4: "Apollo 4" };

function figuresOf(name: string, apollo: string, version: string): Figure[] {
  const { label, target, isDevelopment } = shapes[name]!;
  const script = fileURLToPath(new URL("../cache/shapes/race.ts", import.meta.url));
  const mode = isDevelopment ? "development" : "production";
  const flags = ["--expose-gc", `--conditions=${mode}`, "--import", "tsx"];
  const env = { ...process.env, APOLLO: apollo, APOLLO_MODE: mode, NODE_ENV: "production" };
  const run = (...args: string[]): unknown =>
    JSON.parse(execFileSync(process.execPath, [...flags, script, name, ...args], { encoding: "utf8", env }));
  const { time, larger } = run() as ShapeFigures;
  return [
    speedup(`${version}: ${label}`, time.ours, time.peer, Number(target.toPrecision(2))),
    cost("the same: heap kept", run("ours") as number, run("peer") as number, 1, megabytes),
    cost("the same: at ten times the size", larger, time.ours, 12),
  ];
}

export default {
  title: "Other shapes of work",
  method:
    "Each shape runs in a process of its own, in Apollo's production build unless it says otherwise. The peer is " +
    "`InMemoryCache` with its memo limits lifted. The two take turns, a time is the median of 9 rounds' means after 4 to " +
    "warm up, and both sides must end with the same results. `SHAPES=polling,typing` runs some.",
  slow: true,
  run: async () =>
    (process.env.SHAPES?.split(",") ?? Object.keys(shapes)).flatMap((name) =>
      Object.entries(VERSIONS).flatMap(([apollo, version]) => figuresOf(name, apollo, version)),
    ),
} satisfies Suite;
