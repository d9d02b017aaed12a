// Everything that a host has to change in a module. The host only spells it in its own syntax.
import { CompileError, type Diagnostic } from "../diagnostic.js";
import { type RegisteredFragment, registeredFor, withoutInterpolated } from "../document/registered.js";
import type { Alias } from "../generated/follow.js";
import { misnamedSources } from "../generated/misnamed-source.js";
import type { CheckedOptions, FragmentTable } from "../options.js";
import { isImportOf } from "./hole-imports.js";
import { IGNORE_COMMENT } from "./ignore.js";
import { type Binding, type Candidate, scanModule } from "./scan.js";
import { child, type Node, type ParsedModule, unwrap } from "./syntax.js";
import type { CompiledTag } from "./tag.js";
import { calleeOf, type Provenance } from "./tag-binding.js";
import { findTags, type FoundTag } from "./tags.js";
import { untracedTags } from "./untraced.js";
import { type Removal, unusedDeclarations } from "./unused.js";

export const RUNTIME_MODULE = "gql-aot/runtime";
export const RUNTIME_EXPORT = "compiled";

/** Becomes `runtime(FORMAT_VERSION, json, layout, [...holes], gql or 0, [...registered()])`, less what is empty at the end. */
export interface CallReplacement {
  kind: "call";
  node: Node;
  /**
   * A tag that came by `require` requires the runtime on the spot, as a `jest.mock` factory may use nothing from
   * outside. The others use `runtimeName`.
   */
  loadedBy: "import" | "require";
  json: string;
  layout: string;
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
  /** The local name to import the runtime under, before all other imports. Absent if no call needs it. */
  runtimeName?: string;
  /** Each becomes `function name() { return json; }`, which unlike a constant works before the module has run. */
  registered: { name: string; json: string }[];
}

export interface PlanOptions extends Pick<CheckedOptions, "strict" | "sources"> {
  /** Read only if it can change the output, so a getter can tell a host which modules depend on it. */
  fragmentTable: FragmentTable;
  /** Where the table's paths start. By default, the process's. */
  cwd?: string;
  aliases?: readonly Alias[];
  /** Told of each tag that is left to run time without failing the build. By default, the console. */
  warn?(message: string): void;
  /** For a host that looks at a module twice: the tagged templates and calls to judge this time. By default, all. */
  selects?(candidate: Candidate): boolean;
  /** Whether another plugin made the import that a tag comes by. Such a tag is treated as code that was built before. */
  isLenient?(provenance: Provenance): boolean;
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

/**
 * Throws a `CompileError` for the first tag that fails the build.
 * @param keepsFunction Whether the host still refers to a tag's function, whose import then has to stay.
 * @param taken Calls that the option `generated` has taken, even if `sources` names their function too.
 */
export function planModule(
  file: string,
  module: ParsedModule,
  options: PlanOptions,
  keepsFunction: (tag: Node) => boolean = () => false,
  taken: ReadonlySet<Node> = new Set(),
): ModulePlan {
  const { cwd = process.cwd() } = options;
  const scanned = scanModule(module.program);
  if (options.selects) scanned.candidates = scanned.candidates.filter(options.selects);
  const isLenient = (provenance: Provenance): boolean =>
    !!(provenance.isWrapped || options.isLenient?.(provenance));
  const prefix = freePrefix(scanned.names);
  const replacements: Replacement[] = [];
  const droppedUses: Binding[][] = [];
  const registered = new Map<string, string>();

  function hoist(fragment: RegisteredFragment): string {
    const name = `${prefix}_${fragment.name}`;
    registered.set(name, fragment.json);
    return name;
  }

  function warn(diagnostic: Diagnostic): void {
    (options.warn ?? console.warn)(new CompileError(file, module.code, diagnostic).message);
  }

  /** Code that was built once already is rarely the user's to edit, so it never fails the build. */
  function reject({ provenance }: FoundTag, diagnostic: Diagnostic): void {
    if (!isLenient(provenance)) throw new CompileError(file, module.code, diagnostic);
    warn(diagnostic);
  }

  function replace(
    tag: FoundTag,
    { json, layout, holes, definitions, mayHoldText }: CompiledTag,
  ): Replacement {
    const { node, scope, provenance } = tag;
    if (isBareStatement(tag)) return { kind: "void", node, holes };
    const copies = withoutInterpolated(registeredFor(definitions, options), (exported) =>
      holes.some((hole) => isImportOf(hole, exported, { scope, file, cwd })),
    );
    return {
      kind: "call",
      node,
      loadedBy: provenance.loadedBy,
      json,
      layout,
      holes,
      gql: mayHoldText && (!options.strict || isLenient(provenance)) ? calleeOf(node) : undefined,
      registered: copies.map(hoist),
    };
  }

  const tags = findTags(module, scanned, options.sources).filter(({ node }) => !taken.has(node));
  misnamedSources(file, tags, cwd, options.aliases).forEach(warn);
  for (const tag of tags) {
    const { node, provenance, result } = tag;
    if (tag.isIgnored) continue;
    if (result.outcome === "compiled") {
      const replacement = replace(tag, result);
      replacements.push(replacement);
      if (replacement.kind === "void" || !(replacement.gql || keepsFunction(node)))
        droppedUses.push(provenance.bindings);
    } else if (result.outcome === "error") reject(tag, result.diagnostic);
    else if (options.strict) reject(tag, strictFailure(result.diagnostic));
  }
  if (options.strict) untracedTags(module, scanned, tags, options.sources).forEach(warn);

  const importsRuntime = replacements.some((item) => item.kind === "call" && item.loadedBy === "import");
  return {
    replacements,
    removals: unusedDeclarations(module.program, droppedUses),
    runtimeName: importsRuntime ? prefix : undefined,
    registered: [...registered].map(([name, json]) => ({ name, json })),
  };
}
