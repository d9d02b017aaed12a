// Which exports of the app's own modules a tag interpolates. No file is read, as the Wasm plugin can read none.
import { basename, dirname, isAbsolute, resolve as resolvePath } from "node:path";
import type { Export } from "../document/table-entry.js";
import { resolve, type Scope } from "./scan.js";
import { child, literalValue, nameOf, type Node, staticKey, unwrap } from "./syntax.js";

/** An absolute path without what an import may leave out or spell otherwise. */
export function moduleAt(path: string): string {
  const stem = path.replace(/\.([jt]sx|[cm]?[jt]s)$/, "");
  return basename(stem) === "index" ? dirname(stem) : stem;
}

function importIn(hole: Node, scope: Scope): { specifier: string; name?: string } | undefined {
  const node = unwrap(hole);
  const origin = node.type === "Identifier" ? resolve(scope, nameOf(node))?.origin : undefined;
  if (origin?.kind !== "import" || origin.declaration.type !== "ImportDeclaration") return undefined;
  const specifier = String(literalValue(child(origin.declaration, "source")));
  if (origin.specifier.type === "ImportNamespaceSpecifier") return undefined;
  const isNamed = origin.specifier.type === "ImportSpecifier";
  return { specifier, name: isNamed ? staticKey(origin.specifier, "imported") : "default" };
}

/** Whether a hole is that export. Only a relative import can tell, since an alias may lead anywhere. */
export function isImportOf(
  hole: Node,
  { name, path }: Export,
  { scope, file, cwd }: { scope: Scope; file: string; cwd: string },
): boolean {
  const imported = importIn(hole, scope);
  if (imported?.name !== name || !/^\.\.?(\/|$)/.test(imported.specifier) || !isAbsolute(file)) return false;
  return moduleAt(resolvePath(dirname(file), imported.specifier)) === moduleAt(resolvePath(cwd, path));
}
