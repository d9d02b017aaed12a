// Which registered fragments a tag takes along. `runtime/link.ts` picks from them once the holes are known.
import type { DefinitionNode } from "graphql";
import { collectSpreads } from "../../runtime/spreads.js";
import type { FragmentTable } from "../options.js";
import { encodeDefinition } from "./encode.js";
import { parseDefinitions } from "./parse.js";
import { type Export, type Notes, readNotes } from "./table-entry.js";

export interface RegisteredFragment {
  name: string;
  json: string;
  spreads: ReadonlySet<string>;
  notes: Notes;
}

const compiledByTable = new WeakMap<FragmentTable, Map<string, RegisteredFragment>>();

function compileEntry(name: string, text: string): RegisteredFragment {
  const parsed = parseDefinitions(text);
  const [definition, extra] = parsed.failure ? [] : parsed.definitions;
  if (definition?.kind !== "FragmentDefinition" || definition.name.value !== name || extra) {
    throw new Error(
      `gql-aot: The "fragments" table must give "${name}" the text of that one fragment. Make the table with resolveFragments.`,
    );
  }
  const spreads = new Set<string>();
  collectSpreads(definition, spreads);
  return { name, json: JSON.stringify(encodeDefinition(definition, false)), spreads, notes: readNotes(text) };
}

function lookUp(table: FragmentTable, name: string): RegisteredFragment | undefined {
  if (!Object.hasOwn(table, name)) return undefined;
  const compiled = compiledByTable.get(table) ?? compiledByTable.set(table, new Map()).get(table)!;
  return compiled.get(name) ?? compiled.set(name, compileEntry(name, table[name]!)).get(name)!;
}

/**
 * The registered fragments that these definitions reach, breadth first. A fragment's tag takes them along too, for
 * the operations that interpolate it: Apollo follows its spreads even where the operation does not spread it.
 * @param options Its table is read only if a spread is left that it could supply.
 */
export function registeredFor(
  definitions: readonly DefinitionNode[],
  options: { fragmentTable: FragmentTable },
): RegisteredFragment[] {
  const names = new Set<string>();
  const local = new Set<string>();
  for (const definition of definitions) {
    collectSpreads(definition, names);
    if (definition.kind === "FragmentDefinition") local.add(definition.name.value);
  }
  if ([...names].every((name) => local.has(name))) return [];

  const table = options.fragmentTable;
  const reached: RegisteredFragment[] = [];
  for (const name of names) {
    const fragment = local.has(name) ? undefined : lookUp(table, name);
    if (!fragment) continue;
    reached.push(fragment);
    for (const spread of fragment.spreads) names.add(spread);
  }
  return reached;
}

/** Leaves out the fragments that the tag's holes hold. */
export function withoutInterpolated(
  fragments: readonly RegisteredFragment[],
  isHole: (exported: Export) => boolean,
): RegisteredFragment[] {
  const held = new Set(fragments.filter(({ notes }) => notes.exports.some(isHole)));
  for (const { notes } of held) {
    for (const fragment of fragments) if (notes.interpolated.includes(fragment.name)) held.add(fragment);
  }
  return fragments.filter((fragment) => !held.has(fragment));
}
