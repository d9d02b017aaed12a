// What a module takes from other modules, in the code that tree-shaking leaves of it.
import {
  child,
  children,
  field,
  literalValue,
  nameOf,
  type Node,
  optionalChild,
  staticKey,
  unwrap,
} from "../../compiler/module/syntax.js";

/** Stands for all of a module's exports. */
export const EVERYTHING = "*";

export interface Import {
  specifier: string;
  name: string;
  form: "import" | "require" | "import()";
  /** Set if the module only hands it on, under this name. */
  exportedAs?: string;
}

/** A name in the code, with the property that is read from it on the spot. */
interface Mention {
  name: string;
  property?: string;
}

interface Contents {
  mentions: Mention[];
  loads: Import[];
}

const TYPES = /^TS(TypeAnnotation|TypeQuery|TypeAliasDeclaration|InterfaceDeclaration)$/;
/** An identifier under one of these keys is no variable, unless the node is `computed`. */
const NAME_KEYS = new Set(["key", "property", "label"]);

const isNode = (value: unknown): value is Node => typeof (value as Node | null)?.type === "string";
const specifierOf = (statement: Node): string => String(literalValue(child(statement, "source")));
const keyOf = (specifier: Node, key: string): string =>
  String(literalValue(child(specifier, key)) ?? nameOf(child(specifier, key)));

function loadIn(node: Node): Import | undefined {
  const isRequire = node.type === "CallExpression" && nameOf(child(node, "callee")) === "require";
  if (!isRequire && node.type !== "ImportExpression") return undefined;
  const argument = isRequire ? children(node, "arguments")[0] : child(node, "source");
  const specifier = argument && literalValue(argument);
  if (typeof specifier !== "string") return undefined;
  return { specifier, name: EVERYTHING, form: isRequire ? "require" : "import()" };
}

function contentsOf(root: Node): Contents {
  const contents: Contents = { mentions: [], loads: [] };
  const pending = [root];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (TYPES.test(node.type)) continue;
    if (node.type === "Identifier" || node.type === "JSXIdentifier")
      contents.mentions.push({ name: nameOf(node) });
    const load = loadIn(node);
    if (load) contents.loads.push(load);
    const property = node.type === "MemberExpression" ? staticKey(node, "property") : undefined;
    if (property !== undefined && child(node, "object").type === "Identifier") {
      contents.mentions.push({ name: nameOf(child(node, "object")), property });
      continue;
    }
    for (const [key, value] of Object.entries(node)) {
      if (key === "parent" || (NAME_KEYS.has(key) && !field<boolean>(node, "computed"))) continue;
      for (const item of [value].flat()) if (isNode(item)) pending.push(item);
    }
  }
  return contents;
}

/** The name of a declaration that does nothing until something refers to it. */
function inertName(node: Node): string | undefined {
  const init = node.type === "VariableDeclarator" ? optionalChild(node, "init") : undefined;
  const isInert = /Function|ClassDeclaration/.test(unwrap(init ?? node).type);
  const id = optionalChild(node, "id");
  return isInert && id?.type === "Identifier" ? nameOf(id) : undefined;
}

/** @param usedExports Without them, all code counts as kept. */
function keptContents(program: Node, usedExports: readonly string[] | undefined): Contents {
  const isUsed = (exported: string): boolean => usedExports?.includes(exported) ?? true;
  const inert = new Map<string, Node>();
  const kept = new Set<Node>();
  const imported = new Set(importedBindings(program).keys());
  for (const statement of children(program, "body")) {
    if (optionalChild(statement, "source")) continue;
    for (const specifier of children(statement, "specifiers")) {
      const local = child(specifier, "local");
      if (isUsed(keyOf(specifier, "exported")) && !imported.has(nameOf(local))) kept.add(local);
    }
    const isExport = statement.type.startsWith("Export");
    const declaration = isExport ? optionalChild(statement, "declaration") : statement;
    if (!declaration) continue;
    const parts =
      declaration.type === "VariableDeclaration" ? children(declaration, "declarations") : [declaration];
    for (const part of parts) {
      const name = usedExports && inertName(part);
      const exported = statement.type === "ExportDefaultDeclaration" ? "default" : name;
      if (name && !(isExport && isUsed(exported!))) inert.set(name, part);
      else kept.add(part);
    }
  }

  const all: Contents[] = [];
  for (const node of kept) {
    const contents = contentsOf(node);
    all.push(contents);
    for (const { name } of contents.mentions) if (inert.has(name)) kept.add(inert.get(name)!);
  }
  return { mentions: all.flatMap(({ mentions }) => mentions), loads: all.flatMap(({ loads }) => loads) };
}

function importedName(specifier: Node): string {
  if (specifier.type === "ImportSpecifier") return keyOf(specifier, "imported");
  return specifier.type === "ImportDefaultSpecifier" ? "default" : EVERYTHING;
}

/** By local name. */
function importedBindings(program: Node): Map<string, Import> {
  const declarations = children(program, "body").filter(({ type }) => type === "ImportDeclaration");
  const bindings = new Map<string, Import>();
  for (const declaration of declarations) {
    for (const item of children(declaration, "specifiers")) {
      const local = optionalChild(item, "local");
      const specifier = specifierOf(declaration);
      if (local) bindings.set(nameOf(local), { specifier, name: importedName(item), form: "import" });
    }
  }
  return bindings;
}

function reexportsIn(statement: Node, bindings: ReadonlyMap<string, Import>): Import[] {
  const from = (name: string): Import => ({ specifier: specifierOf(statement), name, form: "import" });
  if (statement.type === "ExportAllDeclaration") {
    const exportedAs = optionalChild(statement, "exported") ? keyOf(statement, "exported") : EVERYTHING;
    return [{ ...from(EVERYTHING), exportedAs }];
  }
  if (statement.type !== "ExportNamedDeclaration") return [];
  return children(statement, "specifiers").flatMap((specifier) => {
    const local = keyOf(specifier, "local");
    const origin = optionalChild(statement, "source") ? from(local) : bindings.get(local);
    return origin ? [{ ...origin, exportedAs: keyOf(specifier, "exported") }] : [];
  });
}

/** Names are matched without regard to scope, which errs toward reporting an import. */
export function importsOf(program: Node, usedExports: readonly string[] | undefined): Import[] {
  const bindings = importedBindings(program);
  const { mentions, loads } = keptContents(program, usedExports);
  const used = mentions.flatMap(({ name, property }) => {
    const binding = bindings.get(name);
    if (!binding) return [];
    return binding.name === EVERYTHING && property !== undefined ? { ...binding, name: property } : binding;
  });
  const handedOn = children(program, "body").flatMap((statement) => reexportsIn(statement, bindings));
  return [...new Set(used), ...loads, ...handedOn];
}
