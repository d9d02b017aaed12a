// npm run bench [-- SUITE... | --all]. Each suite gets a process of its own, so none inherits another's heap.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { fileURLToPath } from "node:url";

const available = readdirSync(new URL("suites", import.meta.url)).map((file) => file.replace(/\.ts$/, ""));
const named = process.argv.slice(2).filter((argument) => argument !== "--all");
const unknown = named.find((name) => !available.includes(name));
if (unknown) {
  console.error(`There is no suite "${unknown}". Choose from: ${available.join(", ")}.`);
  process.exit(2);
}

const runSuite = fileURLToPath(new URL("support/run-suite.ts", import.meta.url));
const includeSlow = named.length > 0 || process.argv.includes("--all");
for (const name of named.length > 0 ? named : available) {
  const { status } = spawnSync(
    process.execPath,
    ["--expose-gc", "--import", "tsx", runSuite, name, ...(includeSlow ? ["--slow"] : [])],
    { stdio: "inherit", env: { ...process.env, NODE_ENV: "production" } },
  );
  if (status !== 0) process.exitCode = 1;
}
