import type { Command, Flag } from "./command.js";

export const COMMON_FLAGS: Record<string, Flag> = {
  fragments: {
    type: "string",
    multiple: true,
    value: "GLOB",
    description: 'Files that register fragments, as in the "fragments" option',
  },
  source: {
    type: "string",
    multiple: true,
    value: "MODULE[:EXPORT]",
    description: 'A further module that provides gql, as in the "sources" option',
  },
  strict: { type: "boolean", description: 'Assume the "strict" option' },
  json: { type: "boolean", description: "Print the result as JSON" },
  help: { type: "boolean", description: "Print this help" },
};

export const CLIENT_DIRECTIVE_FLAG: Flag = {
  type: "string",
  multiple: true,
  value: "NAME",
  description: "A directive of your own that is removed before the schema sees it",
};

function table(rows: [name: string, description: string][]): string {
  const width = Math.max(...rows.map(([name]) => name.length));
  return rows.map(([name, description]) => `  ${name.padEnd(width)}  ${description}`).join("\n");
}

const EXIT_CODES = "Exit codes: 0 success, 1 faults found, 2 the command could not run.";

export const overview = (commands: readonly Command[]): string =>
  [
    "Usage: gql-aot COMMAND [options]",
    `Commands:\n${table(commands.map(({ name, usage, summary }) => [`${name} ${usage}`, summary]))}`,
    'Run "gql-aot COMMAND --help" for its options, and "gql-aot --version" for the version.',
    EXIT_CODES,
  ].join("\n\n");

export function commandHelp({ name, usage, summary, flags }: Command): string {
  const rows = Object.entries({ ...flags, ...COMMON_FLAGS }).map(
    ([flag, { value, description, multiple }]): [string, string] => [
      value ? `--${flag} ${value}` : `--${flag}`,
      multiple ? `${description} (repeatable)` : description,
    ],
  );
  return [`Usage: gql-aot ${name} ${usage} [options]`, summary, `Options:\n${table(rows)}`, EXIT_CODES].join(
    "\n\n",
  );
}
