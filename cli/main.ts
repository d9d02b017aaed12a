#!/usr/bin/env node
import check from "./check/index.js";
import type { Command } from "./command.js";
import inspect from "./inspect/index.js";
import policies from "./policies/index.js";
import { progressOn } from "./progress.js";
import { runCommandLine } from "./run.js";

const commands: Command[] = [check, inspect, policies];

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

const hasColours = process.stdout.isTTY && process.stdout.hasColors();
const progress = process.stderr.isTTY && process.env.TERM !== "dumb" ? progressOn(process.stderr) : undefined;
void runCommandLine(commands, process.argv.slice(2), process.cwd(), hasColours, progress?.track).then(
  ({ stdout, stderr, exitCode }) => {
    progress?.clear();
    process.stdout.write(stdout);
    process.stderr.write(stderr);
    process.exitCode = exitCode;
  },
);
