// From arguments to output and an exit code.
import { createRequire } from "node:module";
import { parseArgs, styleText } from "node:util";
import { nearest, type Options, type TagSource } from "../compiler/options.js";
import type { Command, Flag, Invocation, Outcome } from "./command.js";
import { COMMON_FLAGS, commandHelp, overview } from "./help.js";
import { type Track, untracked } from "./progress.js";

export interface Output {
  stdout: string;
  stderr: string;
  exitCode: 0 | 1 | 2;
}

function parseFlags(args: string[], known: Record<string, Flag>): Pick<Invocation, "flags" | "positionals"> {
  const { values, positionals, tokens } = parseArgs({ args, options: known, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(known, name)) {
      throw new Error(
        `gql-aot: Unknown option ${rawName}. Did you mean --${nearest(name, Object.keys(known))}?`,
      );
    }
    const flag = known[name]!;
    if (flag.type === "boolean" && value !== undefined)
      throw new Error(`gql-aot: ${rawName} takes no value.`);
    if (flag.type === "string" && (!value || (!inlineValue && value.startsWith("--")))) {
      throw new Error(`gql-aot: ${rawName} needs a value: ${rawName} ${flag.value ?? "VALUE"}`);
    }
  }
  return { flags: values as Invocation["flags"], positionals };
}

function parseSource(text: string): TagSource {
  const [, module, name] = /^(.+):([\w$]+)$/.exec(text) ?? [];
  return module ? { module, exports: [name!] } : text;
}

const optionsFrom = ({ fragments, source = [], strict }: Invocation["flags"]): Options => ({
  strict: strict === true,
  fragments: fragments as string[] | undefined,
  sources: (source as string[]).map(parseSource),
});

async function dispatch(
  commands: readonly Command[],
  args: string[],
  cwd: string,
  hasColours: boolean,
  track: Track,
): Promise<Outcome> {
  const name = args.find((argument) => !argument.startsWith("-"));
  const command = commands.find((candidate) => candidate.name === name);
  if (args.includes("--help") || args.includes("-h") || name === "help") {
    const help = command ? commandHelp(command) : overview(commands);
    return { text: help, json: { help } };
  }
  if (args.includes("--version") || args.includes("-v")) {
    const { version } = createRequire(import.meta.url)("gql-aot/package.json") as { version: string };
    return { text: version, json: { version } };
  }
  if (name === undefined) throw new Error(`gql-aot: Name a command.\n\n${overview(commands)}`);
  if (!command) {
    const names = commands.map((candidate) => candidate.name);
    throw new Error(`gql-aot: Unknown command "${name}". Did you mean "${nearest(name, names)}"?`);
  }
  const rest = args.toSpliced(args.indexOf(name), 1);
  const { flags, positionals } = parseFlags(rest, { ...command.flags, ...COMMON_FLAGS });
  const paint: Invocation["paint"] = (style, text) =>
    hasColours ? styleText(style, text, { validateStream: false }) : text;
  return command.run({ flags, positionals, options: optionsFrom(flags), cwd, paint, track });
}

const asLines = (text = ""): string => (text === "" || text.endsWith("\n") ? text : `${text}\n`);
const asJson = (value: unknown): string => `${JSON.stringify(value, null, 2)}\n`;

export async function runCommandLine(
  commands: readonly Command[],
  args: string[],
  cwd: string,
  hasColours = false,
  track = untracked,
): Promise<Output> {
  const wantsJson = args.includes("--json");
  try {
    const { text, json, notes, failed } = await dispatch(
      commands,
      args,
      cwd,
      hasColours && !wantsJson,
      track,
    );
    const exitCode = failed ? 1 : 0;
    return wantsJson
      ? { stdout: asJson(json), stderr: "", exitCode }
      : { stdout: asLines(text), stderr: asLines(notes), exitCode };
  } catch (thrown) {
    const { message, stack } = thrown as Error;
    // Any other error is a fault of ours, and a report of it needs the stack.
    const error = message.includes("gql-aot: ") ? message : stack;
    return { stdout: wantsJson ? asJson({ error }) : "", stderr: asLines(error), exitCode: 2 };
  }
}
