// Encoded definitions to syntax trees, shaped exactly as graphql-tag on graphql 16.14 leaves them.
import type { DefinitionNode } from "graphql";
import {
  BLOCK_STRING,
  type EncodedDefinition,
  type EncodedDirective,
  type EncodedPairs,
  type EncodedSelection,
  type EncodedValue,
  type EncodedVariable,
  FRAGMENT,
  INLINE_FRAGMENT,
  LIST,
  type Mask,
  OBJECT,
  OPERATION_TYPES,
  type Optional,
  SPREAD,
  STRING,
  TYPE_SYSTEM,
} from "./format.js";

/** Keyed by node, so a definition that a transform has copied never meets the mask of its original. */
export const precomputedMasks = /* @__PURE__ */ new WeakMap<DefinitionNode, Mask>();

/** For the definitions that carry no mask: without `@nonreactive`, their selections are their mask. */
export const encodedSelections = /* @__PURE__ */ new WeakMap<DefinitionNode, EncodedSelection[]>();

const UNQUOTED_KINDS = ["IntValue", "FloatValue", "EnumValue"];

const optional = <T>(expand: (encoded: T) => object, slot: Optional<T> = 0): object | undefined =>
  slot === 0 ? undefined : expand(slot);

const name = (value: string): object => ({ kind: "Name", value });

const type = (text: string): object =>
  text.endsWith("!")
    ? { kind: "NonNullType", type: type(text.slice(0, -1)) }
    : text.endsWith("]")
      ? { kind: "ListType", type: type(text.slice(1, -1)) }
      : { kind: "NamedType", name: name(text) };

function value(encoded: EncodedValue): object {
  if (encoded === null) return { kind: "NullValue" };
  if (typeof encoded === "string") return { kind: "Variable", name: name(encoded) };
  if (typeof encoded === "boolean") return { kind: "BooleanValue", value: encoded };
  const [kind, content] = encoded;
  if (kind === LIST) return { kind: "ListValue", values: content.map(value) };
  if (kind === OBJECT) return { kind: "ObjectValue", fields: pairs(content, "ObjectField") };
  return kind < STRING
    ? { kind: UNQUOTED_KINDS[kind], value: content }
    : { kind: "StringValue", value: content, block: kind === BLOCK_STRING };
}

const pairs = (encoded: Optional<EncodedPairs> | undefined, kind = "Argument"): object[] =>
  (encoded || []).flatMap((item, index, items) =>
    index % 2 ? { kind, name: name(items[index - 1] as string), value: value(item) } : [],
  );

const directives = (encoded: Optional<EncodedDirective[]> | undefined): object[] =>
  (encoded || []).map((directive) => ({
    kind: "Directive",
    name: name(directive[0]),
    arguments: pairs(directive[1]),
  }));

const selectionSet = (encoded: EncodedSelection[]): object => ({
  kind: "SelectionSet",
  selections: encoded.map(selection),
});

function selection(encoded: EncodedSelection): object {
  if (typeof encoded === "string") encoded = [encoded];
  if (encoded[0] === SPREAD) {
    return { kind: "FragmentSpread", name: name(encoded[1]), directives: directives(encoded[2]) };
  }
  if (encoded[0] === INLINE_FRAGMENT) {
    return {
      kind: "InlineFragment",
      typeCondition: optional(type, encoded[2]),
      directives: directives(encoded[3]),
      selectionSet: selectionSet(encoded[1]),
    };
  }
  return {
    kind: "Field",
    alias: optional(name, encoded[4]),
    name: name(encoded[0]),
    arguments: pairs(encoded[2]),
    directives: directives(encoded[3]),
    selectionSet: optional(selectionSet, encoded[1]),
  };
}

const variable = (encoded: EncodedVariable): object => ({
  kind: "VariableDefinition",
  description: optional(value, encoded[4]),
  variable: value(encoded[0]),
  type: type(encoded[1]),
  defaultValue: optional(value, encoded[2]),
  directives: directives(encoded[3]),
});

/** A deep copy without locations, and with `undefined` for `null`. */
export function copyTree<T>(tree: T): T {
  if (Array.isArray(tree)) return tree.map(copyTree) as T;
  if (!tree || typeof tree !== "object") return (tree ?? undefined) as T;
  const copy = {} as T;
  for (const key in tree) if (key !== "loc") copy[key] = copyTree(tree[key]);
  return copy;
}

export function expandDefinition(encoded: EncodedDefinition): DefinitionNode {
  if (encoded[0] === TYPE_SYSTEM) return copyTree(encoded[2]) as DefinitionNode;
  const node = (encoded[0] === FRAGMENT
    ? {
        kind: "FragmentDefinition",
        description: optional(value, encoded[6]),
        name: name(encoded[1]),
        typeCondition: type(encoded[3]),
        directives: directives(encoded[4]),
        selectionSet: selectionSet(encoded[2]),
      }
    : {
        kind: "OperationDefinition",
        operation: OPERATION_TYPES[encoded[0]],
        description: optional(value, encoded[6]),
        name: optional(name, encoded[1]),
        variableDefinitions: (encoded[3] || []).map(variable),
        directives: directives(encoded[4]),
        selectionSet: selectionSet(encoded[2]),
      }) as unknown as DefinitionNode;
  if (encoded[5]) precomputedMasks.set(node, encoded[5]);
  else encodedSelections.set(node, encoded[2]);
  return node;
}
