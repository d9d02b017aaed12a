// The public `gql-aot/fragments`.
import { createHash } from "node:crypto";
import { print } from "graphql";
import { parseDefinitions } from "../document/parse.js";
import { decodeText, isGraphqlFile } from "../graphql-file.js";
import { checkOptions, type FragmentTable, type Options } from "../options.js";
import { Disk } from "./disk.js";
import { matchGlobs } from "./glob.js";

export type { FragmentTable, Options };

export interface ResolvedFragments {
  table: FragmentTable;
  hash: string;
  files: readonly string[];
  missing: readonly string[];
  folders: readonly string[];
}

export function resolveFragments(options: Options, cwd = process.cwd(), _build?: object): ResolvedFragments {
  const { fragmentGlobs, fragmentTable } = checkOptions(options);
  const disk = new Disk();
  const table = { ...fragmentTable };
  for (const file of fragmentGlobs.length > 0 ? matchGlobs(fragmentGlobs, cwd, disk) : []) {
    const bytes = disk.read(file);
    const parsed = isGraphqlFile(file) ? parseDefinitions(decodeText(file, bytes)) : undefined;
    for (const node of parsed && !parsed.failure ? parsed.definitions : []) {
      if (node.kind === "FragmentDefinition") table[node.name.value] = print(node);
    }
  }
  const used = [...disk.used];
  return {
    table,
    hash: createHash("sha256").update(JSON.stringify(table)).digest("hex").slice(0, 16),
    files: used.filter((path) => disk.kindOf(path) !== "folder"),
    missing: used.filter((path) => disk.kindOf(path) === "missing"),
    folders: used.filter((path) => disk.kindOf(path) === "folder"),
  };
}
