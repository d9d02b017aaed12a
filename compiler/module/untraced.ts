// What looks like a tag, but has a function that cannot be traced to a source. `strict` reports these.
import type { Diagnostic } from "../diagnostic.js";
import { MAX_CONSTANT_DEPTH } from "../limits.js";
import type { CheckedOptions } from "../options.js";
import { quasiTexts } from "./fold.js";
import { IGNORE_COMMENT, ignoredTags } from "./ignore.js";
import { wrappedModule } from "./interop.js";
import { resolve, type ScannedModule, type Scope } from "./scan.js";
import {
  calleeName,
  child,
  children,
  field,
  literalValue,
  nameOf,
  type Node,
  optionalChild,
  type ParsedModule,
  startOf,
  unwrap,
} from "./syntax.js";
import { calleeOf, requiredSpecifier } from "./tag-binding.js";
import type { FoundTag } from "./tags.js";

const UNTRACED = {
  message:
    "This looks like a gql tag, but its function cannot be traced to an import, so it is parsed at run time.",
  remedy: `Import gql directly, or list its module in "sources", and run gql-aot before plugins that rewrite imports. Or mark it with a ${IGNORE_COMMENT} comment.`,
};

const STARTS_A_DOCUMENT = /^[\t\n\r ]*(query|mutation|subscription|fragment)[\t\n\r ({]/;

function looksLikeTag(node: Node): boolean {
  const name = calleeName(calleeOf(node));
  if (node.type === "CallExpression") return name === "gql" && !field<boolean>(node, "optional");
  const text = quasiTexts(child(node, "quasi"))[0]?.value ?? "";
  return name === "gql" || (name !== "raw" && STARTS_A_DOCUMENT.test(text) && text.includes("{"));
}

/** The specifier of the module that a value comes from, whether or not that is a source. */
function moduleOf(expression: Node | undefined, scope: Scope, depth = 0): Node | undefined {
  if (!expression || depth > MAX_CONSTANT_DEPTH) return undefined;
  const node = unwrap(expression);
  if (node.type === "MemberExpression") return moduleOf(child(node, "object"), scope, depth + 1);
  if (node.type === "SequenceExpression")
    return moduleOf(children(node, "expressions").at(-1), scope, depth + 1);
  if (node.type === "CallExpression")
    return requiredSpecifier(node, scope) ?? moduleOf(wrappedModule(node), scope, depth + 1);
  const binding = node.type === "Identifier" ? resolve(scope, nameOf(node)) : undefined;
  const origin = binding?.isReassigned ? undefined : binding?.origin;
  if (origin?.kind === "variable")
    return moduleOf(optionalChild(origin.declarator, "init"), origin.scope, depth + 1);
  const reference = origin && optionalChild(origin.declaration, "moduleReference");
  return reference ? optionalChild(reference, "expression") : origin && child(origin.declaration, "source");
}

export function untracedTags(
  module: ParsedModule,
  { candidates }: ScannedModule,
  tags: readonly FoundTag[],
  sources: CheckedOptions["sources"],
): Diagnostic[] {
  const known = new Set(tags.map(({ node }) => node));
  // Another library has tags of its own. A path into a source is what plugins that rewrite imports leave.
  const isOtherLibrary = (specifier: unknown): boolean =>
    typeof specifier === "string" && ![...sources.keys()].some((source) => specifier.includes(source));
  const untraced = candidates.filter(({ node, scope }) => {
    if (known.has(node) || !looksLikeTag(node)) return false;
    const specifier = moduleOf(calleeOf(node), scope);
    return !isOtherLibrary(specifier && literalValue(specifier));
  });
  if (untraced.length === 0) return [];
  const all = [...tags, ...untraced].sort((a, b) => startOf(a.node) - startOf(b.node));
  const ignored = ignoredTags(all, module);
  return all
    .filter((tag) => !known.has(tag.node) && !ignored.has(tag))
    .map(({ node }) => ({ offset: startOf(node), ...UNTRACED }));
}
