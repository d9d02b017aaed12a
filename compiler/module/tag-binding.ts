// Whether an expression is graphql-tag's `gql`, judged by where its value comes from and never by its name.
import { MAX_CONSTANT_DEPTH } from "../limits.js";
import type { CheckedOptions } from "../options.js";
import { wrappedModule } from "./interop.js";
import { type Binding, resolve, type Scope } from "./scan.js";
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
} from "./syntax.js";

type Sources = CheckedOptions["sources"];

/** A value that comes from a source module. */
export interface Provenance {
  module: string;
  isTag: boolean;
  /** Whether the module's exports can be read from it. */
  hasExports: boolean;
  loadedBy: "import" | "require";
  /** Whether it passed through another compiler's interop helper, as in code that has been built once already. */
  isWrapped?: boolean;
  /** The bindings that the value passed through, from the use to the `import` or `require`. */
  bindings: Binding[];
}

/** `require("graphql-tag")` is `gql`, and so are its `gql` and `default`. */
const SELF_EXPORTING = "graphql-tag";

function wholeModule(
  specifier: Node,
  loadedBy: Provenance["loadedBy"],
  sources: Sources,
): Provenance | undefined {
  const module = literalValue(specifier);
  if (typeof module !== "string" || !sources.has(module)) return undefined;
  const isTag = loadedBy === "require" && module === SELF_EXPORTING;
  return { module, isTag, hasExports: true, loadedBy, bindings: [] };
}

function exportOf(
  owner: Provenance | undefined,
  name: string | undefined,
  sources: Sources,
): Provenance | undefined {
  if (!owner?.hasExports || name === undefined || !sources.get(owner.module)!.has(name)) return undefined;
  return { ...owner, isTag: true, hasExports: owner.module === SELF_EXPORTING };
}

function imported(declaration: Node, specifier: Node, sources: Sources): Provenance | undefined {
  if ([declaration, specifier].some((node) => /^type/.test(field<string>(node, "importKind"))))
    return undefined;
  if (declaration.type === "TSImportEqualsDeclaration") {
    const target = optionalChild(child(declaration, "moduleReference"), "expression");
    return target && wholeModule(target, "require", sources);
  }
  const namespace = wholeModule(child(declaration, "source"), "import", sources);
  if (specifier.type === "ImportNamespaceSpecifier") return namespace;
  return exportOf(
    namespace,
    specifier.type === "ImportSpecifier" ? staticKey(specifier, "imported") : "default",
    sources,
  );
}

function bound({ origin, isReassigned }: Binding, sources: Sources, depth: number): Provenance | undefined {
  if (!origin || isReassigned) return undefined;
  if (origin.kind === "import") return imported(origin.declaration, origin.specifier, sources);
  const init = optionalChild(origin.declarator, "init");
  const value = init && provenanceOf(init, origin.scope, sources, depth + 1);
  return origin.property ? exportOf(value, staticKey(origin.property, "key"), sources) : value;
}

/** The argument of a call of the global `require`. */
export function requiredSpecifier(call: Node, scope: Scope): Node | undefined {
  const callee = child(call, "callee");
  const [specifier, extra] = children(call, "arguments");
  const isRequire =
    callee.type === "Identifier" && nameOf(callee) === "require" && !resolve(scope, "require");
  return isRequire && !extra ? specifier : undefined;
}

export function provenanceOf(
  expression: Node,
  scope: Scope,
  sources: Sources,
  depth = 0,
): Provenance | undefined {
  if (depth > MAX_CONSTANT_DEPTH) return undefined;
  const node = unwrap(expression);
  switch (node.type) {
    case "Identifier": {
      const binding = resolve(scope, nameOf(node));
      const value = binding && bound(binding, sources, depth);
      return value && { ...value, bindings: [binding, ...value.bindings] };
    }
    case "MemberExpression":
      return exportOf(
        provenanceOf(child(node, "object"), scope, sources, depth + 1),
        staticKey(node, "property"),
        sources,
      );
    case "SequenceExpression": {
      // `(0, client.gql)`, as TypeScript and Babel write a call of an import.
      const [first, second, extra] = children(node, "expressions");
      return literalValue(first!) === 0 && !extra
        ? provenanceOf(second!, scope, sources, depth + 1)
        : undefined;
    }
    case "CallExpression": {
      const specifier = requiredSpecifier(node, scope);
      if (specifier) return wholeModule(specifier, "require", sources);
      const wrapped = wrappedModule(node);
      const value = wrapped && provenanceOf(wrapped, scope, sources, depth + 1);
      return value && { ...value, isWrapped: true };
    }
    default:
      return undefined;
  }
}

/** The function that a tagged template or a call applies. */
export const calleeOf = (node: Node): Node => child(node, node.type === "CallExpression" ? "callee" : "tag");

/** Where the `gql` of a tagged template or call comes from, if it is a tag. */
export function tagProvenance(node: Node, scope: Scope, sources: Sources): Provenance | undefined {
  if (node.type !== "TaggedTemplateExpression" && node.type !== "CallExpression") return undefined;
  const provenance = field<boolean>(node, "optional")
    ? undefined
    : provenanceOf(calleeOf(node), scope, sources);
  return provenance?.isTag ? provenance : undefined;
}
