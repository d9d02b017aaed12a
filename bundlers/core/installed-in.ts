import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

/** The nearest folder, from `folder` up, in whose `node_modules` the package is. */
export function installedIn(folder: string, name: string): string | undefined {
  if (existsSync(join(folder, "node_modules", name))) return folder;
  return dirname(folder) === folder ? undefined : installedIn(dirname(folder), name);
}
