// Everything that a host has to change in a module. The host only spells it in its own syntax.
import { CompileError, type Diagnostic } from "../diagnostic.js";
import { type RegisteredFragment, registeredFor, spreadsOthers } from "../document/registered.js";
import type { CheckedOptions, FragmentTable } from "../options.js";
import { IGNORE_COMMENT } from "./ignore.js";
import { type Binding, scanModule } from "./scan.js";
import { child, type Node, type ParsedModule, unwrap } from "./syntax.js";
import { calleeOf } from "./tag-binding.js";
import { findTags, type FoundTag } from "./tags.js";
import { type Removal, unusedDeclarations } from "./unused.js";

export const RUNTIME_MODULE = "gql-aot/runtime";

/** Becomes `runtime(FORMAT_VERSION, json, [...holes], gql or 0, [...registered()])`, less its empty last arguments. */
export interface CallReplacement {
  kind: "call";
  node: Node;
  /**
   * A tag that came by `require` requires the runtime on the spot, as a `jest.mock` factory may use nothing from
   * outside. The others use `runtimeName`.
   */
  loadedBy: "import" | "require";
  json: string;
  holes: readonly Node[];
  /** The tag's own callee, where it is passed along. */
  gql?: Node;
  /** Names from `ModulePlan.registered`. */
  registered: readonly string[];
}

/** A tag whose value nobody reads becomes `void 0`, or `void [...holes]`, which keeps their imports and effects. */
export interface VoidReplacement {
  kind: "void";
  node: Node;
  holes: readonly Node[];
}

export type Replacement = CallReplacement | VoidReplacement;

export interface ModulePlan {
  /** In source order, so a tag comes before those in its holes. */
  replacements: Replacement[];
  removals: Removal[];
  /** The function of `RUNTIME_MODULE` that every call in this module uses. */
  runtimeExport: "compiled" | "compiledWithRegistered";
  /** The local name to import the runtime under, before all other imports. Absent if no call needs it. */
  runtimeName?: string;
  /** Each becomes `function name() { return json; }`, which unlike a constant works before the module has run. */
  registered: { name: string; json: string }[];
}

export interface PlanOptions extends Pick<CheckedOptions, "strict" | "sources"> {
  /** Read only if it can change the output, so a getter can tell a host which modules depend on it. */
  fragmentTable: FragmentTable;
}

/** A name that begins none of the module's own. */
function freePrefix(names: ReadonlySet<string>): string {
  const taken = [...names].filter((name) => name.startsWith("_gqlAot"));
  let prefix = "_gqlAot";
  for (let suffix = 2; taken.some((name) => name.startsWith(prefix)); suffix++) prefix = `_gqlAot${suffix}`;
  return prefix;
}

/** The error for a tag that `strict` cannot leave to run time. */
export const strictFailure = ({ offset, message, remedy }: Diagnostic): Diagnostic => ({
  offset,
  message: `"strict" allows no tag to be parsed at run time. ${message}`,
  remedy: `${remedy} Or mark the tag with a ${IGNORE_COMMENT} comment.`,
});

export const isBareStatement = ({ node, statement }: FoundTag): boolean =>
  statement.type === "ExpressionStatement" && unwrap(child(statement, "expression")) === node;

/** Throws a `CompileError` for the first tag that fails the build. */
export function planModule(file: string, module: ParsedModule, options: PlanOptions): ModulePlan {
  const scanned = scanModule(module.program);
  const prefix = freePrefix(scanned.names);
  const replacements: Replacement[] = [];
  const droppedUses: Binding[][] = [];
  const registered = new Map<string, string>();

  function hoist(fragment: RegisteredFragment): string {
    const name = `${prefix}_${fragment.name}`;
    registered.set(name, fragment.json);
    return name;
  }

  for (const tag of findTags(module, scanned, options.sources)) {
    const { node, provenance, result } = tag;
    if (tag.isIgnored) continue;
    if (result.outcome !== "compiled") {
      if (result.outcome === "error") throw new CompileError(file, module.code, result.diagnostic);
      if (options.strict) throw new CompileError(file, module.code, strictFailure(result.diagnostic));
      continue;
    }
    const { json, holes, definitions } = result;
    const isBare = isBareStatement(tag);
    const gql = result.mayHoldText && !options.strict && !isBare ? calleeOf(node) : undefined;
    if (!gql) droppedUses.push(provenance.bindings);
    if (isBare) replacements.push({ kind: "void", node, holes });
    else {
      const names = spreadsOthers(definitions)
        ? registeredFor(definitions, options.fragmentTable).map(hoist)
        : [];
      replacements.push({
        kind: "call",
        node,
        loadedBy: provenance.loadedBy,
        json,
        holes,
        gql,
        registered: names,
      });
    }
  }

  const importsRuntime = replacements.some((item) => item.kind === "call" && item.loadedBy === "import");
  return {
    replacements,
    removals: unusedDeclarations(module.program, droppedUses),
    runtimeExport: registered.size > 0 ? "compiledWithRegistered" : "compiled",
    runtimeName: importsRuntime ? prefix : undefined,
    registered: [...registered].map(([name, json]) => ({ name, json })),
  };
}
