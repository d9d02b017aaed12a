// A plugin that is listed before ours may rewrite imports as Babel enters the file. babel-plugin-module-resolver makes
// `"../api"` of the source `"~/api"`. So the imports are noted before any plugin has visited, and compared afterwards.
import type { types as Types } from "@babel/core";
import type { CheckedOptions } from "../compiler/options.js";
import type { Builders } from "./nodes.js";

type Sources = CheckedOptions["sources"];

const WHOLE_MODULE = "*";

/** What a module takes from others. The key is the local name of an import, or the call of `require`. */
export type Imports = Map<string | Types.Node, { module: string; name: string }>;

function importedName(specifier: Types.ImportDeclaration["specifiers"][number]): string {
  if (specifier.type === "ImportNamespaceSpecifier") return WHOLE_MODULE;
  if (specifier.type === "ImportDefaultSpecifier") return "default";
  return specifier.imported.type === "Identifier" ? specifier.imported.name : specifier.imported.value;
}

export function importsOf(t: Builders, program: Types.Program): Imports {
  const imports: Imports = new Map();
  t.traverseFast(program, (node) => {
    if (t.isImportDeclaration(node)) {
      for (const specifier of node.specifiers)
        imports.set(specifier.local.name, { module: node.source.value, name: importedName(specifier) });
    } else if (t.isCallExpression(node) && t.isIdentifier(node.callee, { name: "require" })) {
      const [specifier] = node.arguments;
      if (t.isStringLiteral(specifier)) imports.set(node, { module: specifier.value, name: WHOLE_MODULE });
    }
  });
  return imports;
}

/**
 * The new names of the sources, each with its exports that are `gql`. Where the export has changed too, nothing shows
 * that it is the same function: the module then gets no export, which has `strict` report its tags as untraced.
 */
export function renamedSources(before: Imports, after: Imports, sources: Sources): Sources {
  const renamed = new Map<string, Set<string>>();
  for (const [key, old] of before) {
    const now = after.get(key);
    const exports = [...(sources.get(old.module) ?? [])].filter((name) =>
      [name, WHOLE_MODULE].includes(old.name),
    );
    if (!now || exports.length === 0 || sources.has(now.module)) continue;
    renamed.set(
      now.module,
      new Set([...(renamed.get(now.module) ?? []), ...(now.name === old.name ? exports : [])]),
    );
  }
  return renamed;
}

/** Whether an earlier plugin has added the import of a source, or has led an alias to one. */
export const gainedSource = ({ body }: Types.Program, code: string, sources: Sources): boolean =>
  body.some(
    (node) =>
      node.type === "ImportDeclaration" &&
      sources.has(node.source.value) &&
      !code.includes(node.source.value),
  );
