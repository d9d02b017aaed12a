import { expect } from "vitest";
import check from "../../cli/check/index.js";
import inspect from "../../cli/inspect/index.js";
import { runCommandLine } from "../../cli/run.js";
import { type Files, scratch } from "../fragments/support.js";

/** Runs the command line in a scratch app. */
export const run = (files: Files, ...args: string[]) =>
  runCommandLine([check, inspect], args, scratch(files).root);

export async function runJson(files: Files, ...args: string[]) {
  const { stdout, exitCode } = await run(files, ...args, "--json");
  return { ...JSON.parse(stdout), exitCode };
}

export const SCHEMA = `type Query { items: [Item!]!, item: Item, feed: Feed }
  type Feed { edges: [Edge] } type Edge { node: Item } type Item { id: ID!, name: String, parent: Item }`;

export const WITH_SCHEMA = ["--schema", "schema.sdl"];

/** Runs `check`, and expects a finding at each `▸` in the files and nowhere else. */
export async function checkMarked(marked: Record<string, string>, ...args: string[]) {
  const files: Files = { "schema.sdl": SCHEMA };
  const places: string[] = [];
  for (const [file, text] of Object.entries(marked).sort()) {
    files[file] = text.replaceAll("▸", "");
    text.split("\n").forEach((line, index) => {
      [...line.matchAll(/▸/g)].forEach((mark, earlier) =>
        places.push(`${file}:${index + 1}:${mark.index - earlier + 1}`),
      );
    });
  }
  const result = await runJson(files, "check", ...args);
  expect(result.findings.map(({ file, line, column }) => `${file}:${line}:${column}`)).toEqual(places);
  return result;
}
