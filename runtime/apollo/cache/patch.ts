import type { Data } from "./internals/index.js";

/** Response keys and list indexes, from the root of a result. */
export type Path = (string | number)[];
export type Edit = [path: Path, value: Data];

/** `base` with the edits made. It shares whatever they leave alone, and is frozen if `base` is. */
export function patch(base: Data, edits: Edit[]): Data {
  const copies = new Set<unknown>();
  const holder: Data = { 0: base };
  for (const [path, value] of edits) {
    let parent = holder;
    let key: string | number = 0;
    for (const next of path) {
      const child = parent[key] as Data;
      if (!copies.has(child)) copies.add((parent[key] = Array.isArray(child) ? [...child] : { ...child }));
      parent = parent[key] as Data;
      key = next;
    }
    parent[key] = value;
  }
  if (Object.isFrozen(base)) copies.forEach(Object.freeze);
  return holder[0] as Data;
}
