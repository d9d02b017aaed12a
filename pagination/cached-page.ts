// A complete read is not yet a hit: a field that ignores its paging arguments completes every page.
import type { InMemoryCache } from "./apollo-types.js";
import { equal } from "@wry/equality";
import type { ArgumentNode, DocumentNode, FieldNode, SelectionSetNode, ValueNode } from "graphql";
import { pagingOf } from "./policy.js";
import { fragmentIn, operationOf } from "./selections.js";
import { isObject, stableJson, valueAt, type Fields } from "./values.js";

export interface PageRequest {
  query: DocumentNode;
  variables: Fields;
}

type Path = readonly (string | number)[];

const COUNT_ARGUMENTS = ["limit", "first", "last", "take"];

function variablesIn(value: ValueNode): string[] {
  if (value.kind === "Variable") return [value.name.value];
  if (value.kind === "ListValue") return value.values.flatMap(variablesIn);
  return value.kind === "ObjectValue" ? value.fields.flatMap((field) => variablesIn(field.value)) : [];
}

/** Whether a list, or the longest list in an object, has items, and as many as the field asked for. */
function isFull(value: unknown, field: FieldNode, variables: Fields): boolean {
  const count = field.arguments?.find(({ name }) => COUNT_ARGUMENTS.includes(name.value))?.value;
  const asked = count?.kind === "Variable" ? variables[count.name.value] : valueAt(count, ["value"]);
  const lists = (isObject(value) ? Object.values(value) : [value]).filter(Array.isArray);
  return lists.some((list) => list.length >= (Number(asked) || 1));
}

/** The page's data if the cache has that very page. `shown` is what the watched query asks for now. */
export function readPage(cache: InMemoryCache, page: PageRequest, shown: PageRequest): unknown {
  const { query, variables } = page;
  const diff = (values: Fields) =>
    cache.diff({ query, variables: values, optimistic: false, returnPartialData: true });
  const { complete, result } = diff(variables);
  if (!complete) return undefined;

  const isChanged = (name: string): boolean =>
    stableJson(variables[name]) !== stableJson(shown.variables[name]);
  const changedIn = (argument: ArgumentNode): string[] => variablesIn(argument.value).filter(isChanged);
  // With the same query, the variables that differ show which arguments turn the page. Otherwise any might.
  const differs =
    equal(query.definitions, shown.query.definitions) &&
    Object.keys({ ...shown.variables, ...variables }).some(isChanged);

  const reverted = (args: readonly ArgumentNode[]): Fields => ({
    ...variables,
    ...Object.fromEntries(args.flatMap(changedIn).map((name) => [name, shown.variables[name]])),
  });

  /** Whether the argument's value decides where the field is stored. */
  function isKeyed(argument: ArgumentNode, field: FieldNode, typename: string): boolean {
    const keyOf = (node: FieldNode, values: Fields): string =>
      cache.policies.getStoreFieldName({
        typename,
        fieldName: field.name.value,
        field: node,
        variables: values,
      });
    const key = keyOf(field, variables);
    if (changedIn(argument).length) return key !== keyOf(field, reverted([argument]));
    const isAbsent = argument.value.kind === "Variable" && variables[argument.value.name.value] === undefined;
    return (
      isAbsent ||
      key !==
        keyOf(
          {
            ...field,
            arguments: field.arguments!.filter((other) => other.name.value !== argument.name.value),
          },
          variables,
        )
    );
  }

  function answers(field: FieldNode, typename: string, path: Path): boolean {
    const turning = field.arguments?.filter((argument) => !differs || changedIn(argument).length);
    if (!turning?.length) return true;
    const read = cache.policies.getReadFunction(typename, field.name.value);
    if (pagingOf(read)) return true;
    const unkeyed = turning.filter((argument) => !isKeyed(argument, field, typename));
    if (!unkeyed.length) return true;
    // Someone else's `read` has to show that it heeds them, and a short answer from it may hide a gap.
    const value = valueAt(result, path);
    if (!read || !isFull(value, field, variables)) return false;
    return stableJson(value) !== stableJson(valueAt(diff(reverted(unkeyed)).result, path));
  }

  function allAnswer(selectionSet: SelectionSetNode | undefined, data: unknown, path: Path): boolean {
    if (!selectionSet || !data) return true;
    if (Array.isArray(data))
      return data.every((item, index) => allAnswer(selectionSet, item, [...path, index]));
    const typename = (
      path.length ? (data as Fields)["__typename"] : cache.policies.rootTypenamesById["ROOT_QUERY"]
    ) as string;
    return selectionSet.selections.every((selection) => {
      if (selection.kind === "InlineFragment") return allAnswer(selection.selectionSet, data, path);
      if (selection.kind === "FragmentSpread")
        return allAnswer(fragmentIn(query, selection.name.value)?.selectionSet, data, path);
      const key = (selection.alias ?? selection.name).value;
      const value = valueAt(data, [key]);
      if (value === undefined) return true;
      return (
        answers(selection, typename, [...path, key]) &&
        allAnswer(selection.selectionSet, value, [...path, key])
      );
    });
  }

  return allAnswer(operationOf(query)?.selectionSet, result, []) ? result : undefined;
}
