// Follows an import through aliases and barrels, to learn whether it is the client preset's function.
import type { ResolverFactory } from "oxc-resolver";
import { createResolver, isInstalled } from "../fragments/imports.js";
import type { Imported } from "./imported.js";
import { exportsThatMayHold } from "./module-exports.js";

/** A bundler's own alias, as Vite spells it. A string also stands for the paths beneath it. */
export interface Alias {
  find: string | RegExp;
  replacement: string;
}

export interface Trail {
  /** The file that declares the function, if the import is it. */
  lookupFile?: string;
  /** The other files on the way. */
  barrels: string[];
  /** Whether the import itself names no file that can be found. */
  isUnresolved: boolean;
}

let resolver: ResolverFactory | undefined;

function resolveImport(importer: string, specifier: string, aliases: readonly Alias[]): string | undefined {
  const alias = aliases.find(({ find }) =>
    typeof find === "string" ? specifier === find || specifier.startsWith(`${find}/`) : find.test(specifier),
  );
  return resolver!.resolveFileSync(
    importer,
    alias ? specifier.replace(alias.find, alias.replacement) : specifier,
  ).path;
}

export function follow(importer: string, imported: Imported, aliases: readonly Alias[] = []): Trail {
  resolver ??= createResolver(["import", "module", "require", "default"]);
  // In a watcher, files come and go.
  resolver.clearCache();
  const trail: Trail = { barrels: [], isUnresolved: false };
  const visited = new Set<string>();

  function visit(from: string, { specifier, path: [name, ...members] }: Imported): boolean {
    const file = resolveImport(from, specifier, aliases);
    trail.isUnresolved ||= !file && visited.size === 0;
    if (!file || name === undefined || isInstalled(file) || visited.has(`${name} ${file}`)) return false;
    visited.add(`${name} ${file}`);
    const { named, stars } = exportsThatMayHold(file, name);
    const value = named.get(name);
    if (value === "other") return false;
    if (value === "lookup") {
      if (members.length === 0) trail.lookupFile = file;
      return members.length === 0;
    }
    const isFound = value
      ? visit(file, { ...value, path: [...value.path, ...members] })
      : name !== "default" &&
        stars.some((star) => visit(file, { specifier: star, path: [name, ...members] }));
    if (isFound) trail.barrels.push(file);
    return isFound;
  }

  visit(importer, imported);
  return trail;
}
