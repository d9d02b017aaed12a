import type { FieldNode } from "graphql";
import { isObject, stableJson, valueAt, type Fields } from "./values.js";

export interface KeyContext {
  fieldName: string;
  field: FieldNode | null;
  variables?: Fields;
}

export type KeyFunction = (args: Fields | null, context: KeyContext) => string;

/**
 * A `keyArgs` for every argument but these. A name with dots, such as `"page.offset"`, reaches into an
 * input object.
 */
export function nonKeyArgs(names: readonly string[]): KeyFunction {
  if (!Array.isArray(names) || names.some((name) => typeof name !== "string")) {
    throw new TypeError('gql-aot: nonKeyArgs takes an array of argument names, such as ["offset", "limit"].');
  }
  const paths = names.map((name: string) => name.split("."));
  return (args, context) => {
    const key = connectionKey(context);
    // Apollo finds a field's entries for `evict` and `modify` by the name in front.
    const entry = `${context.fieldName}:${stableJson(omit(args ?? {}, paths))}`;
    return key == null ? entry : `${entry}@connection(${stableJson(key)})`;
  };
}

function omit(args: Fields, paths: readonly string[][]): Fields {
  return Object.fromEntries(
    Object.entries(args).flatMap(([name, value]) => {
      const below = paths.filter((path) => path[0] === name).map((path) => path.slice(1));
      if (value === undefined || below.some((path) => !path.length)) return [];
      if (!below.length || !isObject(value)) return [[name, value]];
      // An input object that held only paging arguments is as good as absent.
      const rest = omit(value, below);
      return Object.keys(rest).length ? [[name, rest]] : [];
    }),
  );
}

function connectionKey({ field, variables }: KeyContext): unknown {
  const key = field?.directives
    ?.find((directive) => directive.name.value === "connection")
    ?.arguments?.find((argument) => argument.name.value === "key")?.value;
  return key?.kind === "Variable" ? valueAt(variables, [key.name.value]) : valueAt(key, ["value"]);
}
