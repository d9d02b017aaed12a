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
