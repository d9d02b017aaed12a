// What a script loads and reads when it runs.
import { bare, isGlobal, readCall } from "../../../compiler/fragments/calls.js";
import type { ModuleReference, SourceFile } from "../../../compiler/fragments/expression.js";
import {
  exportedName,
  exportsTypes,
  hasModifier,
  parseScript,
} from "../../../compiler/fragments/summarize.js";
import {
  type Binding,
  type Candidate,
  resolve,
  scanModule,
  type Scope,
} from "../../../compiler/module/scan.js";
import {
  child,
  children,
  field,
  literalValue,
  nameOf,
  type Node,
  optionalChild,
  startOf,
} from "../../../compiler/module/syntax.js";
import { isComponentFile } from "../../../compiler/script-blocks.js";

/** Stands for all the exports of a module. */
export const EVERY_EXPORT = "*";

export interface Load {
  module: ModuleReference;
  /** A `static` module runs before the script's tags. Any other may run at any time. */
  kind: "static" | "dynamic";
  /** The exports that the script reads. One that it only passes on under the same name is not among them. */
  reads: string[];
}

export interface Script {
  /** In the order in which they run. */
  loads: Load[];
  /** The offset of the value of each top-level variable that the script itself never reads. */
  unread: ReadonlySet<number>;
  /** The offset of each tagged template that runs as soon as the script is loaded. */
  eager: ReadonlySet<number>;
}

const TYPE_SYNTAX = /^TS(Interface|TypeAlias)Declaration$|^TS(TypeReference|TypeQuery|ImportType)$/;

/** Empties the type syntax, so that only values count as references. Returns the `import()` calls met on the way. */
function dropTypes(program: Node): Node[] {
  const dynamicImports: Node[] = [];
  const pending = [program];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === "ImportExpression") dynamicImports.push(node);
    const isType = TYPE_SYNTAX.test(node.type);
    for (const key in node) {
      const value = field<unknown>(node, key);
      if (typeof value !== "object" || value === null) continue;
      if (isType) Reflect.set(node, key, null);
      else for (const item of Array.isArray(value) ? value : [value]) if (item?.type) pending.push(item);
    }
  }
  return dynamicImports;
}

/** The variable in `export default name`. */
function defaultExported(statement: Node): Node | undefined {
  const value = statement.type === "ExportDefaultDeclaration" && bare(child(statement, "declaration"));
  return value && value.type === "Identifier" ? value : undefined;
}

/** For each variable that a statement exports apart from its declaration, the names that it gets. */
function exportedVariables(statements: readonly Node[], code: string): Map<string, string[]> {
  const exported = new Map<string, string[]>();
  const add = (local: Node, name: string): unknown =>
    exported.set(nameOf(local), [...(exported.get(nameOf(local)) ?? []), name]);
  for (const statement of statements) {
    const variable = defaultExported(statement);
    if (variable) add(variable, "default");
    if (!isExportList(statement) || exportsTypes(statement, code)) continue;
    for (const specifier of children(statement, "specifiers").filter((node) => !hasModifier(node)))
      add(child(specifier, "local"), exportedName(child(specifier, "exported")));
  }
  return exported;
}

const isExportList = (statement: Node): boolean =>
  statement.type === "ExportNamedDeclaration" &&
  !optionalChild(statement, "declaration") &&
  !optionalChild(statement, "source");

function importedName(specifier: Node): string {
  if (specifier.type === "ImportSpecifier") return exportedName(child(specifier, "imported"));
  return specifier.type === "ImportDefaultSpecifier" ? "default" : EVERY_EXPORT;
}

/** What `export ... from` reads; `undefined` if it passes on only types. */
function readsOfReExport(statement: Node, code: string): string[] | undefined {
  const specifiers = children(statement, "specifiers");
  if (exportsTypes(statement, code) || (specifiers.length > 0 && specifiers.every(hasModifier)))
    return undefined;
  return specifiers.flatMap((specifier) => {
    const name = exportedName(child(specifier, "local"));
    return name === exportedName(child(specifier, "exported")) ? [] : name;
  });
}

const isEager = ({ node, scope, statement }: Candidate, top: Scope): boolean =>
  node.type === "TaggedTemplateExpression" &&
  scope.varScope === top &&
  (statement.type !== "PropertyDefinition" || field<boolean>(statement, "static"));

const NAMING_FUNCTION = /^getOperation(Name|AST|Definition)$/;

/** How often each variable is asked only for its operation's name, as for `refetchQueries`. That sends nothing. */
function operationNamings(candidates: readonly Candidate[]): Map<Binding, number> {
  const counts = new Map<Binding, number>();
  for (const candidate of candidates) {
    const { name = "", args = [] } = readCall(candidate) ?? {};
    const argument = NAMING_FUNCTION.test(name) && args[0] && bare(args[0]);
    const binding = argument && argument.type === "Identifier" && resolve(candidate.scope, nameOf(argument));
    if (binding) counts.set(binding, (counts.get(binding) ?? 0) + 1);
  }
  return counts;
}

export function readScript(file: SourceFile): Script {
  const { program, code } = parseScript(file);
  const dynamicImports = dropTypes(program);
  const statements = children(program, "body");
  const exported = exportedVariables(statements, code);
  const body = statements.filter((statement) => !isExportList(statement) && !defaultExported(statement));
  const { scope, candidates } = scanModule({ ...program, body } as Node);
  // A component's template, which is not parsed, may read any variable.
  const isMentioned = (name: string): boolean =>
    isComponentFile(file.path) || scope.bindings.get(name)!.references > 0;
  const namings = operationNamings(candidates);
  function isRead(name: string): boolean {
    const binding = scope.bindings.get(name)!;
    return isComponentFile(file.path) || binding.references > (namings.get(binding) ?? 0);
  }

  /** `undefined` where TypeScript drops the import, as it brings in no value. */
  function readsOfImport(statement: Node): string[] | undefined {
    const names = children(statement, "specifiers").map((specifier) => ({
      local: nameOf(child(specifier, "local")),
      imported: importedName(specifier),
    }));
    const isDropped =
      /^import\s+type\s+(?!from\b)/.test(code.slice(startOf(statement))) ||
      (/\.[cm]?tsx?$/.test(file.path) &&
        names.length > 0 &&
        !names.some(({ local }) => isMentioned(local) || exported.has(local)));
    if (isDropped) return undefined;
    return names
      .filter(
        ({ local, imported }) => isRead(local) || exported.get(local)?.some((name) => name !== imported),
      )
      .map(({ imported }) => imported);
  }

  const loads: Load[] = [];
  function load(kind: Load["kind"], source: Node | undefined, reads: string[] | undefined): void {
    const specifier = source && literalValue(source);
    if (typeof specifier !== "string" || !reads) return;
    loads.push({
      kind,
      reads,
      module: { kind: "module", specifier, site: { file, offset: startOf(source!) } },
    });
  }
  for (const statement of statements) {
    const source = optionalChild(statement, "source");
    if (!source) continue;
    const isImport = statement.type === "ImportDeclaration";
    load("static", source, isImport ? readsOfImport(statement) : readsOfReExport(statement, code));
  }
  const eager = candidates.filter((item) => isEager(item, scope)).map(({ node }) => startOf(node));
  for (const { node, scope: inner } of candidates) {
    if (node.type !== "CallExpression" || !isGlobal(child(node, "callee"), "require", inner)) continue;
    const isFirst = inner === scope && eager.every((offset) => startOf(node) < offset);
    load(isFirst ? "static" : "dynamic", children(node, "arguments")[0], [EVERY_EXPORT]);
  }
  for (const node of dynamicImports) load("dynamic", child(node, "source"), [EVERY_EXPORT]);

  const unreadValues = [...scope.bindings].flatMap(([name, { origin }]) =>
    origin?.kind === "variable" && !origin.property && !isRead(name)
      ? (optionalChild(origin.declarator, "init") ?? [])
      : [],
  );
  const defaultValues = body
    .filter(({ type }) => type === "ExportDefaultDeclaration")
    .map((statement) => child(statement, "declaration"));
  return {
    loads,
    unread: new Set([...unreadValues, ...defaultValues].map((value) => startOf(bare(value)))),
    eager: new Set(eager),
  };
}
