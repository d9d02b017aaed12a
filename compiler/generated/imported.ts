// Which export of which module an expression is.
import { MAX_CONSTANT_DEPTH } from "../limits.js";
import { type Binding, resolve, type Scope } from "../module/scan.js";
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
} from "../module/syntax.js";
import { requiredSpecifier } from "../module/tag-binding.js";

export interface Imported {
  specifier: string;
  /** The export's name, then any members of that. Empty for the module itself. */
  path: string[];
}

function moduleAt(source: Node | undefined): Imported | undefined {
  const specifier = source && literalValue(source);
  return typeof specifier === "string" ? { specifier, path: [] } : undefined;
}

const memberOf = (owner: Imported | undefined, name: string | undefined): Imported | undefined =>
  owner && name !== undefined ? { ...owner, path: [...owner.path, name] } : undefined;

function bound({ origin, isReassigned }: Binding, depth: number): Imported | undefined {
  if (!origin || isReassigned) return undefined;
  if (origin.kind === "variable") {
    const init = optionalChild(origin.declarator, "init");
    const value = init && importedBy(init, origin.scope, depth + 1);
    return origin.property ? memberOf(value, staticKey(origin.property, "key")) : value;
  }
  const { declaration, specifier } = origin;
  const module = moduleAt(optionalChild(declaration, "source"));
  if (specifier.type === "ImportNamespaceSpecifier") return module;
  return memberOf(
    module,
    specifier.type === "ImportSpecifier" ? staticKey(specifier, "imported") : "default",
  );
}

export function importedBy(expression: Node, scope: Scope, depth = 0): Imported | undefined {
  if (depth > MAX_CONSTANT_DEPTH) return undefined;
  const node = unwrap(expression);
  switch (node.type) {
    case "Identifier": {
      const binding = resolve(scope, nameOf(node));
      return binding && bound(binding, depth);
    }
    case "MemberExpression":
      return memberOf(importedBy(child(node, "object"), scope, depth + 1), staticKey(node, "property"));
    case "SequenceExpression": {
      // `(0, gql_1.graphql)`, as TypeScript and Babel write a call of an import.
      const [first, second, extra] = children(node, "expressions");
      return literalValue(first!) === 0 && !extra ? importedBy(second!, scope, depth + 1) : undefined;
    }
    case "CallExpression":
      return field(node, "optional") ? undefined : moduleAt(requiredSpecifier(node, scope));
    default:
      return undefined;
  }
}
