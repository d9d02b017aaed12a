// What a subcommand gives the command line, and gets from it.
import type { Options } from "../compiler/options.js";
import type { Track } from "./progress.js";

export interface Flag {
  type: "string" | "boolean";
  multiple?: boolean;
  /** What `--help` calls the value, such as `FILE`. */
  value?: string;
  description: string;
}

export interface Invocation {
  /** A flag that is `multiple` has a list. */
  flags: Record<string, string | boolean | string[] | undefined>;
  positionals: string[];
  /** From `--fragments`, `--source` and `--strict`, which every command takes. */
  options: Options;
  cwd: string;
  /** Returns the text as it is, unless the output is a terminal. */
  paint(style: "bold" | "dim" | "red" | "yellow" | "green" | "cyan", text: string): string;
  track: Track;
}

export interface Outcome {
  /** For standard output. */
  text: string;
  /** Printed in place of `text` and `notes` under `--json`. */
  json: unknown;
  /** For standard error. */
  notes?: string;
  /** Makes the exit code 1. */
  failed?: boolean;
}

/** A command that cannot do its work throws an error whose message holds `gql-aot: `. The exit code is then 2. */
export interface Command {
  name: string;
  /** What follows the name, such as `[globs]`. */
  usage: string;
  summary: string;
  flags: Record<string, Flag>;
  run(invocation: Invocation): Outcome | Promise<Outcome>;
}
