import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { createProject, packageRoot } from "../support/project.js";
import { wasm } from "./host.js";

const crate = join(packageRoot, "swc-plugin");
const stampOf = (folder: string) =>
  execFileSync(process.execPath, [join(folder, "stamp.mjs")], { encoding: "utf8" });

test("the committed Wasm was built from the committed sources", () => {
  const committed = readFileSync(join(crate, "gql_aot.stamp"), "utf8").replaceAll("\r\n", "\n");
  expect(stampOf(crate), "Run `npm run build:wasm`.").toBe(committed);
});

test("the stamp changes with each kind of source, and with the Wasm", () => {
  const project = createProject();
  onTestFinished(project.remove);
  const copy = project.path("crate");
  cpSync(crate, copy, { recursive: true, filter: (path) => path !== join(crate, "target") });
  const stamps = new Set([stampOf(copy)]);
  const files = ["src/module/plan.rs", "Cargo.lock", "Cargo.toml", "build.sh", "gql_aot.wasm"];
  for (const file of files) {
    appendFileSync(join(copy, file), "\n");
    stamps.add(stampOf(copy));
  }
  expect(stamps.size).toBe(files.length + 1);
});

test("the Wasm is within its budget, and names no folder of the computer that built it", () => {
  const bytes = readFileSync(wasm);
  expect(bytes.length).toBeLessThanOrEqual(1_200_000);
  const text = bytes.toString("latin1");
  expect(text).toContain("crates/swc_ecma_ast-");
  expect(text.match(/\/(root|home|Users|tmp|work)\/[\w./-]*|\.(cargo|cache|rustup)\/[\w./-]*/g)).toBeNull();
});
