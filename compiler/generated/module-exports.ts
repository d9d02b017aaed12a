// What a module on disk exports, as far as that can lead to the client preset's function.
import { readFileSync, statSync } from "node:fs";
import { scanModule } from "../module/scan.js";
import { child, children, literalValue, nameOf, type Node, optionalChild, unwrap } from "../module/syntax.js";
import { languageOf, parseModule } from "../parse-module.js";
import { type Imported, importedBy } from "./imported.js";
import { findLookup } from "./lookup.js";

/** Another module's export, the preset's function itself, or anything else. */
export type Exported = Imported | "lookup" | "other";

export interface ModuleExports {
  named: Map<string, Exported>;
  /** The modules of `export * from`. */
  stars: string[];
}

const nameIn = (node: Node): string =>
  node.type === "Identifier" ? nameOf(node) : String(literalValue(node));

function exportsOf(program: Node): ModuleExports {
  const found: ModuleExports = { named: new Map(), stars: [] };
  const { scope } = scanModule(program);
  const lookupName = findLookup(program)?.functionName;
  const valueOf = (expression: Node): Exported =>
    unwrap(expression).type === "Identifier" && nameOf(unwrap(expression)) === lookupName
      ? "lookup"
      : (importedBy(expression, scope) ?? "other");

  for (const statement of children(program, "body")) {
    const source = optionalChild(statement, "source");
    const specifier = source && String(literalValue(source));
    const declaration = optionalChild(statement, "declaration");
    if (statement.type === "ExportDefaultDeclaration") found.named.set("default", valueOf(declaration!));
    if (statement.type === "ExportAllDeclaration") {
      const name = optionalChild(statement, "exported");
      if (name) found.named.set(nameIn(name), { specifier: specifier!, path: [] });
      else found.stars.push(specifier!);
    }
    if (statement.type !== "ExportNamedDeclaration") continue;
    for (const item of children(statement, "specifiers")) {
      const local = child(item, "local");
      const value = specifier === undefined ? valueOf(local) : { specifier, path: [nameIn(local)] };
      found.named.set(nameIn(child(item, "exported")), value);
    }
    for (const declared of declaration ? [declaration, ...children(declaration, "declarations")] : []) {
      const id = optionalChild(declared, "id");
      if (id?.type === "Identifier") found.named.set(nameOf(id), valueOf(id));
    }
  }
  return found;
}

const NO_EXPORTS: ModuleExports = { named: new Map(), stars: [] };

const known = new Map<string, { stamp: string; words: Set<string>; exports?: ModuleExports }>();

/** The words of a text, but for those in paths and package names. */
const wordsOf = (code: string): Set<string> =>
  new Set(code.match(/export\*|(?<![\w$@/-])[\w$]+(?![\w$/-])/g));

/** A barrel may lead to megabytes of generated code, which is parsed only if it can export `name`. */
export function exportsThatMayHold(file: string, name: string): ModuleExports {
  const language = languageOf(file);
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!language || !stats) return NO_EXPORTS;
  const stamp = `${stats.ctimeMs} ${stats.size} ${stats.ino}`;
  let module = known.get(file);
  if (module?.stamp !== stamp) {
    module = { stamp, words: wordsOf(readFileSync(file, "utf8").replace(/export\s*\*/g, "export*")) };
    known.set(file, module);
  }
  if (!module.words.has(name) && !module.words.has("export*")) return NO_EXPORTS;
  return (module.exports ??= exportsOf(parseModule(readFileSync(file, "utf8"), language, "js").program));
}
