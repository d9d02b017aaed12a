// Which fields are paginated, going by their arguments and the type that they return.
import {
  getNamedType,
  getNullableType,
  isInputObjectType,
  isInterfaceType,
  isListType,
  isObjectType,
  isScalarType,
  valueFromASTUntyped,
  type GraphQLArgument,
  type GraphQLField,
  type GraphQLInputField,
  type GraphQLType,
} from "graphql";

export type Field = GraphQLField<unknown, unknown>;
type Argument = GraphQLArgument | GraphQLInputField;

/** Names of arguments and fields, by the part that they play: the options of our policies. */
export type Roles = Partial<
  Record<"first" | "after" | "last" | "before" | "offset" | "limit" | "items" | "hasMore", string>
>;

const OFFSET_PAIRS = [
  "offset limit",
  "offset first",
  "offset count",
  "skip take",
  "skip first",
  "skip limit",
];
/** On its own, `start` is as likely to be a time. */
const NESTED_OFFSET_PAIRS = [...OFFSET_PAIRS, "start limit"];
export const HAS_MORE = /^(has_?more|has_?next(_?page)?)$/i;
/** Fields that are the same on every page. */
const CONSTANT = /^(_?id|total|total_?(count|items|results)|count)$/i;

export const isList = (type: GraphQLType | undefined): boolean => !!type && isListType(getNullableType(type));

export function fieldsOf(type: GraphQLType | undefined): Map<string, Field> {
  const inner = type && getNullableType(type);
  return new Map(isObjectType(inner) || isInterfaceType(inner) ? Object.entries(inner.getFields()) : []);
}

/** Dots reach into input objects. */
export function argumentAt(field: Field, path: string): Argument | undefined {
  const [name, ...rest] = path.split(".");
  let argument: Argument | undefined = field.args.find((candidate) => candidate.name === name);
  for (const step of rest) {
    const type = argument && getNullableType(argument.type);
    argument = isInputObjectType(type) ? type.getFields()[step] : undefined;
  }
  return argument;
}

/** graphql 16 keeps a value, and 17 a literal. */
export function defaultOf(argument: Argument | undefined): unknown {
  const { literal } =
    (argument as { default?: { literal?: Parameters<typeof valueFromASTUntyped>[0] } } | undefined)
      ?.default ?? {};
  return literal ? valueFromASTUntyped(literal) : argument?.defaultValue;
}

function hasScalar(field: Field, path: string, typeName: RegExp): boolean {
  const type = argumentAt(field, path)?.type;
  return (
    !!type && !isList(type) && isScalarType(getNamedType(type)) && typeName.test(getNamedType(type).name)
  );
}

const hasCount = (field: Field, path: string): boolean => hasScalar(field, path, /int$|^long$|amount$/i);

/** The field's own arguments first, then those inside each input object. */
const prefixesOf = (field: Field): string[] => [
  "",
  ...field.args.filter(({ type }) => isInputObjectType(getNullableType(type))).map(({ name }) => `${name}.`),
];

/** A `before: DateTime`, or a `before` without `last`, is a filter. */
export function cursorArguments(field: Field): Roles | undefined {
  for (const prefix of prefixesOf(field)) {
    const roles: Roles = {};
    for (const [count, cursor] of [
      ["first", "after"],
      ["last", "before"],
    ] as const) {
      if (!hasCount(field, prefix + count)) continue;
      roles[count] = prefix + count;
      if (hasScalar(field, prefix + cursor, /^(String|ID)$|cursor/i)) roles[cursor] = prefix + cursor;
    }
    if (roles.after ?? roles.before) return roles;
  }
  return undefined;
}

export function offsetArguments(field: Field): Roles | undefined {
  for (const prefix of prefixesOf(field)) {
    for (const pair of prefix ? NESTED_OFFSET_PAIRS : OFFSET_PAIRS) {
      const [offset, limit] = pair.split(" ").map((name) => prefix + name) as [string, string];
      if (hasCount(field, offset) && hasCount(field, limit)) return { offset, limit };
    }
  }
  return undefined;
}

/** For an object around one list: that list, and the flag for whether more follow. */
export function wrapperFields(field: Field): Roles {
  const fields = [...fieldsOf(field.type).values()];
  const [list, rival] = fields.filter(({ type }) => isList(type));
  const hasMore = fields.find(({ name }) => HAS_MORE.test(name));
  return list && !rival ? { items: list.name, ...(hasMore && { hasMore: hasMore.name }) } : {};
}

export const hasConnectionList = ({ type }: Field): boolean =>
  ["edges", "nodes"].some((name) => isList(fieldsOf(type).get(name)?.type));

/** The policy that is certain to suit the field, if any. */
export function recognise(field: Field): "relay" | "offset" | undefined {
  const fields = fieldsOf(field.type);
  const pageInfo = fieldsOf(fields.get("pageInfo")?.type);
  const cursors = cursorArguments(field);
  if (
    cursors &&
    hasConnectionList(field) &&
    (pageInfo.has("hasNextPage") || pageInfo.has("hasPreviousPage"))
  ) {
    // A request without arguments would be a backward page that looks like a forward one.
    return cursors.last && defaultOf(argumentAt(field, cursors.last)) ? undefined : "relay";
  }
  const offset = offsetArguments(field)?.offset;
  if (!offset || defaultOf(argumentAt(field, offset))) return undefined;
  const { items, hasMore } = wrapperFields(field);
  const isPlainWrapper =
    items && [...fields.keys()].every((name) => name === items || name === hasMore || CONSTANT.test(name));
  return isList(field.type) || isPlainWrapper ? "offset" : undefined;
}
