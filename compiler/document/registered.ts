// Which registered fragments a tag takes along. `runtime/link.ts` picks from them once the holes are known.
import type { DefinitionNode } from "graphql";
import { collectSpreads } from "../../runtime/spreads.js";
import type { FragmentTable } from "../options.js";
import { encodeDefinition } from "./encode.js";
import { parseDefinitions } from "./parse.js";

export interface RegisteredFragment {
  name: string;
  json: string;
  spreads: ReadonlySet<string>;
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
  return { name, json: JSON.stringify(encodeDefinition(definition, false)), spreads };
}

function lookUp(table: FragmentTable, name: string): RegisteredFragment | undefined {
  if (!Object.hasOwn(table, name)) return undefined;
  const compiled = compiledByTable.get(table) ?? compiledByTable.set(table, new Map()).get(table)!;
  return compiled.get(name) ?? compiled.set(name, compileEntry(name, table[name]!)).get(name)!;
}

/** A name without case, separators, or the words that apps add to a fragment's name to name its variable. */
const stemOf = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[^a-z\d]/g, "")
    .replaceAll("fragments", "")
    .replaceAll("fragment", "")
    .replace(/doc$/, "");

/**
 * The spreads that the holes are named after, as `UserFields` is by `USER_FIELDS`. No other file is read for a hole,
 * so its name is all there is to go by. A hole that could as well stand for another of the spreads counts for none.
 */
function suppliedByHoles(spreads: readonly string[], holeNames: readonly string[]): string[] {
  const holeStems = new Set(holeNames.map(stemOf));
  const stems = spreads.map(stemOf);
  const isRival = (stem: string, other: string): boolean =>
    other === stem || (other.includes(stem) && !holeStems.has(other));
  return spreads.filter((_, index) => {
    const stem = stems[index]!;
    return stem && holeStems.has(stem) && stems.filter((other) => isRival(stem, other)).length === 1;
  });
}

/**
 * The registered fragments that these definitions reach, breadth first. A fragment's tag takes them along too, for
 * the operations that interpolate it: Apollo follows its spreads even where the operation does not spread it.
 * @param options Its table is read only if a spread is left that it could supply.
 */
export function registeredFor(
  definitions: readonly DefinitionNode[],
  options: { fragmentTable: FragmentTable },
  holeNames: readonly string[] = [],
): RegisteredFragment[] {
  const names = new Set<string>();
  const local = new Set<string>();
  for (const definition of definitions) {
    collectSpreads(definition, names);
    if (definition.kind === "FragmentDefinition") local.add(definition.name.value);
  }
  const others = [...names].filter((name) => !local.has(name));
  for (const name of suppliedByHoles(others, holeNames)) local.add(name);
  if (others.every((name) => local.has(name))) return [];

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
