import type { CheckedOptions, FragmentTable } from "../compiler/options.js";

export function registeredFragments(_api: unknown, options: CheckedOptions): FragmentTable {
  if (options.fragmentGlobs.length > 0) throw new Error('gql-aot: Pass "fragments" as a table.');
  return options.fragmentTable;
}
