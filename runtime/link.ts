// The definitions of a tag and its holes: what graphql-tag gives for the joined text, then what that text lacks.
import {
  addSpreads,
  type Definition,
  headingOf,
  isFragment,
  isOperation,
  isSameFragment,
} from "./definition.js";
import { type Extras, extrasOf, flatten, isDefinition, type Tag } from "./tag.js";

function withoutRepeats(definitions: Definition[]): Definition[] {
  const keptByName = new Map<string, Definition[]>();
  return definitions.filter((definition) => {
    if (!isFragment(definition)) return true;
    const kept = keptByName.get(definition.name);
    if (!kept) keptByName.set(definition.name, [definition]);
    else if (kept.some((other) => isSameFragment(definition, other))) return false;
    else kept.push(definition);
    return true;
  });
}

/**
 * Appends from `pool` what the definitions spread and lack, breadth first, as Apollo's fragment registry does.
 * @param names Wanted besides the spreads. Of two in `pool` with one name, the first is taken.
 */
export function withReached(roots: Definition[], pool: Definition[], names: string[] = []): Definition[] {
  if (!pool.length) return roots;
  const definitions = [...roots];
  const missing = new Map<string, Definition>();
  for (const definition of pool) if (!missing.has(definition.name)) missing.set(definition.name, definition);
  const wanted = new Set<string>();
  for (const root of roots) {
    if (isFragment(root)) missing.delete(root.name);
    addSpreads(root, wanted);
  }
  for (const name of names) wanted.add(name);
  for (const name of wanted) {
    const definition = missing.get(name);
    if (!definition) continue;
    definitions.push(definition);
    addSpreads(definition, wanted);
  }
  return definitions;
}

/** A request must use every fragment that it holds. Any other document gets all that its holes imported. */
function complete(written: Definition[], { spare, registered, imported }: Extras): Definition[] {
  if (written.some(isOperation))
    return withReached(written, [...spare, ...registered, ...imported.filter(isFragment)]);
  const headings = new Set(written.map(headingOf));
  const isNew = (definition: Definition): boolean =>
    definition.keyword ? !headings.has(headingOf(definition)) : !written.includes(definition);
  return withReached(withoutRepeats([...written, ...new Set(imported.filter(isNew))]), spare);
}

/** Moves each definition to the first place that is held for it, which keeps a request's text as it was. */
function inPlaces(definitions: Definition[], leaves: (Definition | string)[]): Definition[] {
  const headings = [...leaves, ...definitions].map((leaf) => (isDefinition(leaf) ? headingOf(leaf) : leaf));
  const placeOf = (definition: Definition): number => headings.indexOf(headingOf(definition));
  return definitions.sort((a, b) => placeOf(a) - placeOf(b));
}

export function link(root: Tag): Definition[] {
  if (root.parts.length === 1 && !root.depth && !root.hasExtras) return root.parts as Definition[];
  const { leaves } = flatten(root);
  if (!root.hasExtras) return withoutRepeats(leaves as Definition[]);
  const written = leaves.filter(isDefinition);
  const definitions = complete(withoutRepeats(written), extrasOf(root));
  return written.length < leaves.length ? inPlaces(definitions, leaves) : definitions;
}
