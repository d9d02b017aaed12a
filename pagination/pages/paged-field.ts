// Finds the field that a query pages through by its policy, and which variables its arguments come from.
import type { DocumentNode, FieldNode, SelectionNode, ValueNode } from "graphql";
import type { InMemoryCache } from "../apollo-types.js";
import type { Paging } from "../paging.js";
import { pagingOf } from "../policy.js";
import { collectFields, keyOf, operationOf, selectionsOf, valueOf } from "../selections.js";
import type { Fragment, Occurrences } from "../selections.js";
import { isObject, valueAt, type Fields, type Path } from "../values.js";

export interface PagedField {
  paging: Paging;
  /** The fields that lead to it. */
  owners: FieldNode[];
  field: Occurrences;
}

/** Where in the variables an argument's value comes from. A name with dots reaches into an input object. */
export function variablePath(field: FieldNode, argument: string): Path | undefined {
  const [name, ...steps] = argument.split(".");
  let value: ValueNode | undefined = field.arguments?.find((each) => each.name.value === name)?.value;
  while (value?.kind === "ObjectValue") {
    const step = steps.shift();
    value = value.fields.find((each) => each.name.value === step)?.value;
  }
  return value?.kind === "Variable" ? [value.name.value, ...steps] : undefined;
}

export const argumentsOf = (field: FieldNode, variables: Fields): Fields =>
  Object.fromEntries(
    (field.arguments ?? []).map(({ name, value }) => [name.value, valueOf(value, variables)]),
  );

/**
 * The one field outside any list that has a policy of ours and a variable for its offset or cursor. Policies go by the
 * owner's type, so a nested field is found only once `data` holds its owner.
 */
export function findPagedField(
  { policies }: InMemoryCache,
  query: DocumentNode,
  variables: Fields,
  data: unknown,
): PagedField | undefined {
  function search(
    selections: readonly SelectionNode[],
    typename: string,
    owner: unknown,
    owners: FieldNode[],
  ): PagedField[] {
    const applies = (fragment: Fragment): boolean => policies.fragmentMatches(fragment, typename);
    return collectFields(selections, query, variables, applies).flatMap((field) => {
      const paging = pagingOf(policies.getReadFunction(typename, field[0].name.value));
      if (paging && Object.values(paging.placeNames).some((name) => name && variablePath(field[0], name))) {
        return [{ paging, owners, field }];
      }
      const value = valueAt(owner, [keyOf(field[0])]);
      return isObject(value) && value["__typename"]
        ? search(selectionsOf(field), value["__typename"] as string, value, [...owners, field[0]])
        : [];
    });
  }

  const rootType = policies.rootTypenamesById["ROOT_QUERY"]!;
  const found = search(operationOf(query)?.selectionSet.selections ?? [], rootType, data, []);
  if (found.length > 1) {
    const names = found.map(({ field }) => `"${keyOf(field[0])}"`).join(" and ");
    throw new Error(`gql-aot: this query pages through both ${names}. Give each list a query of its own.`);
  }
  return found[0];
}

const WINDOW = "gqlAotWindow_";

const nameNode = (value: string): object => ({ kind: "Name", value });

const selecting = <Node>(node: Node, selections: readonly SelectionNode[]): Node => ({
  ...node,
  selectionSet: { kind: "SelectionSet", selections },
});

/**
 * The query cut down to its rows, for any window: a page's size may be written into the document, so each argument
 * that holds a paging one comes from a variable of its own.
 */
export function rowsQuery(
  query: DocumentNode,
  { paging, owners, field }: PagedField,
  rows: Occurrences | undefined,
): (variables: Fields, args: Fields) => { query: DocumentNode; variables: Fields } {
  const names = [...new Set(paging.names.map((name) => name.split(".")[0]!))];
  const others = (field[0].arguments ?? []).filter(({ name }) => !names.includes(name.value));
  const windowed = names.map((name) => ({
    kind: "Argument",
    name: nameNode(name),
    value: { kind: "Variable", name: nameNode(WINDOW + name) },
  }));
  const target = { ...field[0], arguments: [...others, ...windowed] } as FieldNode;
  const leaf = target.selectionSet ? selecting(target, rows ?? selectionsOf(field)) : target;
  const root = owners.reduceRight((child, owner) => selecting(owner, [child]), leaf);
  const definitions = query.definitions.map((node) =>
    node.kind === "OperationDefinition" ? selecting(node, [root]) : node,
  );
  const document = { kind: query.kind, definitions };
  return (variables, args) => ({
    query: document,
    variables: { ...variables, ...Object.fromEntries(names.map((name) => [WINDOW + name, args[name]])) },
  });
}
