// Finds the list that a query pages through, and says how to ask for its pages and its parts.
import type { InMemoryCache } from "../apollo-types.js";
import type { DocumentNode, FieldNode, SelectionNode, ValueNode } from "graphql";
import type { Paging, Start } from "../paging.js";
import { pagingOf, windowIn } from "../policy.js";
import { isObject, valueAt, withValueAt, type Fields, type Path } from "../../runtime/values.js";
import {
  collectFields,
  inquiryQuery,
  keyOf,
  operationOf,
  queryWithout,
  selectionsOf,
  valueOf,
} from "./selections.js";
import type { Fragment, Occurrences } from "./selections.js";

export interface PagedList {
  paging: Paging;
  /** The response keys that lead to the paginated field. */
  path: Path;
  /** The field of its value that holds the rows, unless the value is the list. */
  rowsField: FieldNode | undefined;
  /** The first page. */
  start: Start;
  size: number;
  /** The query in parts, each of which is read apart so that a new page costs the same however many came before. */
  queries: Record<"rest" | "outline" | "frame" | "rows", DocumentNode>;
  /** Nothing if the query has no variables with which to ask for that page. */
  variablesFor(start: Start): Fields | undefined;
}

interface Candidate {
  paging: Paging;
  owners: FieldNode[];
  field: Occurrences;
}

/** Where in the variables an argument's value comes from. A name with dots reaches into an input object. */
function variablePath(field: FieldNode, argument: string): Path | undefined {
  const [name, ...steps] = argument.split(".");
  let value: ValueNode | undefined = field.arguments?.find((each) => each.name.value === name)?.value;
  while (value?.kind === "ObjectValue") {
    const step = steps.shift();
    value = value.fields.find((each) => each.name.value === step)?.value;
  }
  return value?.kind === "Variable" ? [value.name.value, ...steps] : undefined;
}

const argumentsOf = (field: FieldNode, variables: Fields): Fields =>
  Object.fromEntries(
    (field.arguments ?? []).map(({ name, value }) => [name.value, valueOf(value, variables)]),
  );

function withDefaults(query: DocumentNode, variables: Fields): Fields {
  const defaults = (operationOf(query)?.variableDefinitions ?? []).flatMap(({ variable, defaultValue }) =>
    defaultValue && variables[variable.name.value] === undefined
      ? [[variable.name.value, valueOf(defaultValue, {})]]
      : [],
  );
  return { ...variables, ...Object.fromEntries(defaults) };
}

/**
 * The one field outside any list that has a policy of ours and a variable for its offset or cursor. Policies go by the
 * owner's type, so a nested field is found only once `data` holds its owner.
 */
export function findList(
  { policies }: InMemoryCache,
  query: DocumentNode,
  given: Fields,
  data: unknown,
): PagedList | undefined {
  const variables = withDefaults(query, given);

  function search(
    selections: readonly SelectionNode[],
    typename: string,
    owner: unknown,
    owners: FieldNode[],
  ): Candidate[] {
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
  return found[0] && describeList(found[0], query, variables);
}

function describeList(
  { paging, owners, field }: Candidate,
  query: DocumentNode,
  variables: Fields,
): PagedList {
  const [node] = field;
  const fail = (problem: string): never => {
    throw new Error(`gql-aot: to page through "${keyOf(node)}", ${problem}.`);
  };
  const startWith = (values: Fields): ReturnType<Paging["startOf"]> | undefined => {
    const window = windowIn(paging, argumentsOf(node, values));
    return window === undefined ? undefined : paging.startOf(window);
  };

  const { size, ...start } = startWith(variables) ?? fail("ask for one or more items in one direction");
  if (size === Infinity) fail("ask for a number of items, or give its policy a `defaultLimit`");
  const placeName = paging.placeNames[start.backward ? "backward" : "forward"];
  if (!placeName || !variablePath(node, placeName)) fail(`pass a variable as its \`${placeName}\` argument`);

  const lists = collectFields(selectionsOf(field), query, variables, () => true).filter(([{ name }]) =>
    paging.lists.includes(name.value),
  );
  if (paging.lists.length && lists.length !== 1) fail(`select ${paging.lists.join(" or ")} under one name`);

  function variablesFor(page: Start): Fields | undefined {
    let values = variables;
    for (const [name, value] of Object.entries(paging.argumentsFor(page, size))) {
      const path = variablePath(node, name);
      // Null, as an absent variable would take its default again.
      if (path && (value ?? valueAt(values, path) ?? undefined) !== undefined) {
        values = withValueAt(values, path, value ?? null) as Fields;
      }
    }
    const asked = startWith(values);
    // An offset pages backward by asking for an earlier page.
    const isAsked =
      typeof page.from === "number" || (asked?.backward === page.backward && asked.from === page.from);
    return asked && asked.size <= size && isAsked ? values : undefined;
  }

  const fields = [...owners, node];
  const path = fields.map(keyOf);
  return {
    paging,
    path,
    rowsField: lists[0]?.[0],
    start,
    size,
    queries: {
      rest: queryWithout(query, path),
      outline: inquiryQuery(query, fields, []),
      frame: inquiryQuery(query, fields, selectionsOf(field)),
      rows: inquiryQuery(query, fields, selectionsOf(lists[0] ?? field)),
    },
    variablesFor,
  };
}
