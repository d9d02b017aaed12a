// `@nonreactive` on all that selects an entity's id. The list that holds the entity then misses a reordering or a
// replacement, as nothing that it reacts to has changed.
import {
  type ASTNode,
  type ExecutableDefinitionNode,
  type FieldNode,
  type FragmentDefinitionNode,
  getNullableType,
  type GraphQLSchema,
  isListType,
  Kind,
  type SelectionSetNode,
  TypeInfo,
  visit,
  visitWithTypeInfo,
} from "graphql";
import { collectSpreads } from "../../runtime/spreads.js";
import type { App } from "../app.js";
import type { Finding } from "../findings.js";
import type { FragmentSet } from "./fragment-set.js";

type LookUp = (name: string) => FragmentDefinitionNode | undefined;

const ID_FIELDS = new Set(["id", "_id"]);

const nonreactiveOn = (node: { directives?: FieldNode["directives"] }): ASTNode | undefined =>
  node.directives?.find(({ name }) => name.value === "nonreactive");

interface ObjectSelection {
  /** The reactive fields that have selections, by response key. */
  branches: Map<string, FieldNode[]>;
  /** Also true where a reactive spread is not known. */
  hasReactiveId: boolean;
  /** A directive that hides an id. */
  hiddenBy?: ASTNode;
}

function selectionOf(selectionSets: readonly SelectionSetNode[], lookUp: LookUp): ObjectSelection {
  const result: ObjectSelection = { branches: new Map(), hasReactiveId: false };
  const seen = new Set<string>();
  const pending = selectionSets.map((set): [SelectionSetNode, ASTNode?] => [set]);
  for (const [{ selections }, outer] of pending) {
    for (const node of selections) {
      const hider = outer ?? nonreactiveOn(node);
      if (node.kind === "InlineFragment") pending.push([node.selectionSet, hider]);
      else if (node.kind === "FragmentSpread") {
        const fragment = lookUp(node.name.value);
        const key = `${node.name.value} ${!hider}`;
        if (!fragment) result.hasReactiveId ||= !hider;
        else if (!seen.has(key)) pending.push([fragment.selectionSet, hider ?? nonreactiveOn(fragment)]);
        seen.add(key);
      } else if (ID_FIELDS.has(node.name.value)) {
        result.hasReactiveId ||= !hider;
        result.hiddenBy ??= hider;
      } else if (node.selectionSet && !hider) {
        const key = (node.alias ?? node.name).value;
        result.branches.set(key, [...(result.branches.get(key) ?? []), node]);
      }
    }
  }
  return result;
}

/** For each field that the schema knows, whether it is a list. */
function listFields(
  { documents }: App,
  fragments: FragmentSet,
  schema: GraphQLSchema,
): Map<FieldNode, boolean> {
  const lists = new Map<FieldNode, boolean>();
  const definitions = new Set([
    ...documents.flatMap(({ own }) => own),
    ...[...fragments.bodies.values()].flat(),
  ]);
  const typeInfo = new TypeInfo(schema);
  const visitor = visitWithTypeInfo(typeInfo, {
    Field(node) {
      const type = typeInfo.getType();
      if (type) lists.set(node, isListType(getNullableType(type)));
    },
  });
  visit({ kind: Kind.DOCUMENT, definitions: [...definitions] }, visitor);
  return lists;
}

export function hiddenIds(app: App, fragments: FragmentSet, schema?: GraphQLSchema): Finding[] {
  const lists = schema && listFields(app, fragments, schema);
  const spread = new Set<string>();
  for (const { own } of app.documents) for (const node of own) collectSpreads(node, spread);
  // A fragment is judged where it is spread, as the id may be selected beside it.
  const isRoot = (node: ASTNode): node is ExecutableDefinitionNode =>
    node.kind === "OperationDefinition" ||
    (node.kind === "FragmentDefinition" && !spread.has(node.name.value));
  const findings: Finding[] = [];

  for (const entry of app.documents) {
    const lookUp = fragments.lookUpFor(entry);
    const visited = new Set<FieldNode>();
    // `list` is a list whose items have no id of their own, such as the edges of a connection.
    const pending = entry.own
      .filter(isRoot)
      .map(({ selectionSet }): [ObjectSelection, list?: string] => [selectionOf([selectionSet], lookUp)]);
    for (const [{ branches }, outerList] of pending) {
      for (const [key, fields] of branches) {
        if (fields.every((field) => visited.has(field))) continue;
        for (const field of fields) visited.add(field);
        const selection = selectionOf(
          fields.map((field) => field.selectionSet!),
          lookUp,
        );
        const isList = lists?.get(fields[0]!);
        const list = isList ? key : outerList;
        pending.push([selection, selection.hasReactiveId || selection.hiddenBy ? undefined : list]);
        if (selection.hasReactiveId || !selection.hiddenBy || (isList === false && !list)) continue;
        findings.push({
          ...app.placeOf(selection.hiddenBy),
          severity: "warning",
          rule: "hidden-id",
          message: `@nonreactive hides the id of "${key}", so ${list ? `the list "${list}"` : "a list that holds it"} does not update when items are reordered or replaced.`,
          remedy: `Also select the id in "${key}", outside @nonreactive.`,
        });
      }
    }
  }
  return findings;
}
