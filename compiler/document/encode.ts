// Syntax trees to the emitted form; `runtime/expand.ts` is the inverse.
import type {
  ArgumentNode,
  DefinitionNode,
  DirectiveNode,
  ExecutableDefinitionNode,
  ObjectFieldNode,
  SelectionNode,
  SelectionSetNode,
  TypeNode,
  ValueNode,
  VariableDefinitionNode,
} from "graphql/language/index.js";
import {
  ABSENT,
  BLOCK_STRING,
  type EncodedDefinition,
  type EncodedDirective,
  type EncodedField,
  type EncodedFragment,
  type EncodedInlineFragment,
  type EncodedOperation,
  type EncodedPairs,
  type EncodedSelection,
  type EncodedSpread,
  type EncodedValue,
  type EncodedVariable,
  ENUM,
  FLOAT,
  FRAGMENT,
  INLINE_FRAGMENT,
  INT,
  LIST,
  OBJECT,
  OPERATION_TYPES,
  type Optional,
  SPREAD,
  STRING,
} from "../../runtime/format.js";
import { definitionMask, hasDirective } from "../../runtime/mask.js";
import { spellingEdits } from "./spelling.js";
import { encodeTypeSystem } from "./type-system.js";

/** Drops the empty slots at the end. The first slot is never one, though it may be the number 0. */
export function trimmed<Tuple extends unknown[]>(tuple: Tuple): Tuple {
  while (tuple.length > 1 && tuple.at(-1) === ABSENT) tuple.pop();
  return tuple;
}

const unlessEmpty = <T>(items: T[] | undefined): Optional<T[]> => (items?.length ? items : ABSENT);
const optionalValue = (node: ValueNode | undefined): Optional<EncodedValue> => (node ? value(node) : ABSENT);

const pairs = (nodes: readonly (ArgumentNode | ObjectFieldNode)[] = []): EncodedPairs =>
  nodes.flatMap((node) => [node.name.value, value(node.value)]);

function value(node: ValueNode): EncodedValue {
  switch (node.kind) {
    case "Variable":
      return node.name.value;
    case "BooleanValue":
      return node.value;
    case "IntValue":
      return [INT, node.value];
    case "FloatValue":
      return [FLOAT, node.value];
    case "EnumValue":
      return [ENUM, node.value];
    case "StringValue":
      return [node.block ? BLOCK_STRING : STRING, node.value];
    case "ListValue":
      return [LIST, node.values.map(value)];
    case "ObjectValue":
      return [OBJECT, pairs(node.fields)];
    default:
      return null;
  }
}

const type = (node: TypeNode): string =>
  node.kind === "NamedType"
    ? node.name.value
    : node.kind === "ListType"
      ? `[${type(node.type)}]`
      : `${type(node.type)}!`;

const directives = (nodes: readonly DirectiveNode[] | undefined): Optional<EncodedDirective[]> =>
  unlessEmpty(
    nodes?.map((node) => trimmed<EncodedDirective>([node.name.value, unlessEmpty(pairs(node.arguments))])),
  );

const selections = (node: SelectionSetNode): EncodedSelection[] => node.selections.map(selection);

function selection(node: SelectionNode): EncodedSelection {
  if (node.kind === "FragmentSpread") {
    return trimmed<EncodedSpread>([SPREAD, node.name.value, directives(node.directives)]);
  }
  if (node.kind === "InlineFragment") {
    return trimmed<EncodedInlineFragment>([
      INLINE_FRAGMENT,
      selections(node.selectionSet),
      node.typeCondition?.name.value ?? ABSENT,
      directives(node.directives),
    ]);
  }
  const field = trimmed<EncodedField>([
    node.name.value,
    node.selectionSet ? selections(node.selectionSet) : ABSENT,
    unlessEmpty(pairs(node.arguments)),
    directives(node.directives),
    node.alias?.value ?? ABSENT,
  ]);
  return field.length === 1 ? field[0] : field;
}

const variable = (node: VariableDefinitionNode): EncodedVariable =>
  trimmed<EncodedVariable>([
    node.variable.name.value,
    type(node.type),
    optionalValue(node.defaultValue),
    directives(node.directives),
    optionalValue(node.description),
  ]);

const holdsNonreactive = (node: ExecutableDefinitionNode | SelectionNode): boolean =>
  (node.kind !== "OperationDefinition" && hasDirective(node, "nonreactive")) ||
  ("selectionSet" in node && !!node.selectionSet?.selections.some(holdsNonreactive));

/** @param withSpelling False for a registered fragment, whose text is never asked for. */
export function encodeDefinition(node: DefinitionNode, withSpelling: boolean): EncodedDefinition {
  if (node.kind !== "OperationDefinition" && node.kind !== "FragmentDefinition")
    return encodeTypeSystem(node);
  const mask = holdsNonreactive(node) ? definitionMask(node) : ABSENT;
  const spelling = withSpelling ? unlessEmpty(spellingEdits(node)) : ABSENT;
  return node.kind === "FragmentDefinition"
    ? trimmed<EncodedFragment>([
        FRAGMENT,
        node.name.value,
        selections(node.selectionSet),
        node.typeCondition.name.value,
        directives(node.directives),
        mask,
        optionalValue(node.description),
        spelling,
      ])
    : trimmed<EncodedOperation>([
        OPERATION_TYPES.indexOf(node.operation) as EncodedOperation[0],
        node.name?.value ?? ABSENT,
        selections(node.selectionSet),
        unlessEmpty(node.variableDefinitions?.map(variable)),
        directives(node.directives),
        mask,
        optionalValue(node.description),
        spelling,
      ]);
}
