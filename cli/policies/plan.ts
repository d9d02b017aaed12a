// What the module will hold, in the order of names.
import {
  getNamedType,
  isAbstractType,
  isInterfaceType,
  isObjectType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
} from "graphql";
import { fit, type Call } from "./calls.js";
import { pagingOption } from "./custom-paging.js";
import { checkTarget, ruleError, type Rule } from "./rules.js";
import { cursorArguments, fieldsOf, isList, offsetArguments, recognise, type Field } from "./shapes.js";

export interface TypePlan {
  name: string;
  /** Apollo calls the root `Query` unless told otherwise. */
  queryType?: true;
  /** A page that was stored under its id would overwrite the page before it. */
  keyFields?: false;
  fields: { name: string; call: Call }[];
}

export interface Plan {
  types: TypePlan[];
  possibleTypes: [name: string, members: string[]][];
  /** The fields that have paging arguments and got no policy, with the reason. */
  skipped: string[];
  /** The fields that page by number or by token and need no policy, under the `paging` option that suits them. */
  customPaging: Map<string, string[]>;
  /** Their page types that Apollo would store under an id. */
  pagesWithId: string[];
}

export interface Rules {
  types: readonly Rule[];
  fields: readonly Rule[];
}

const byName = (a: { name: string }, b: { name: string }): number => (a.name < b.name ? -1 : 1);

export const objectTypesOf = (schema: GraphQLSchema, type: GraphQLNamedType): readonly GraphQLObjectType[] =>
  isAbstractType(type) ? schema.getPossibleTypes(type) : isObjectType(type) ? [type] : [];

/** The types around the field's rows that Apollo would store under an id. */
const pageTypesWithId = (schema: GraphQLSchema, { type }: Field): GraphQLObjectType[] =>
  (isList(type) ? [] : objectTypesOf(schema, getNamedType(type))).filter(
    (page) => "id" in page.getFields() || "_id" in page.getFields(),
  );

/** Its own name, and those of its interfaces. */
const namesOf = (type: GraphQLNamedType): string[] =>
  [type, ...(isObjectType(type) || isInterfaceType(type) ? type.getInterfaces() : [])].map(
    ({ name }) => name,
  );

/** The last rule for the field itself, or else the last for the type that it returns. */
function ruleFor(type: GraphQLObjectType, field: Field, rules: Rules): Rule | undefined {
  const owners = [type, ...type.getInterfaces().filter((each) => field.name in each.getFields())];
  return (
    rules.fields.findLast((rule) => owners.some(({ name }) => rule.matches(`${name}.${field.name}`))) ??
    rules.types.findLast((rule) => namesOf(getNamedType(field.type)).some(rule.matches))
  );
}

/** @param used If given, only these fields, as `Type.field`, get a policy. */
export function planPolicies(schema: GraphQLSchema, rules: Rules, used?: ReadonlySet<string>): Plan {
  const named = Object.values(schema.getTypeMap())
    .filter(({ name }) => !name.startsWith("__"))
    .sort(byName);
  for (const rule of rules.types)
    checkTarget(
      rule,
      named.map(({ name }) => name),
    );
  for (const rule of rules.fields) {
    checkTarget(
      rule,
      named.flatMap((type) => [...fieldsOf(type).keys()].map((name) => `${type.name}.${name}`)),
    );
  }

  const types = new Map<string, TypePlan>();
  const planOf = ({ name }: GraphQLNamedType): TypePlan =>
    types.get(name) ?? types.set(name, { name, fields: [] }).get(name)!;
  const skipped: string[] = [];
  const [customPaging, pagesWithId] = [new Map<string, string[]>(), new Set<string>()];
  const [served, misfits] = [new Set<Rule | undefined>(), new Map<Rule, string>()];

  function callFor(type: GraphQLObjectType, field: Field): Call | undefined {
    const coordinate = `${type.name}.${field.name}`;
    const rule = ruleFor(type, field, rules);
    const shape = rule ? undefined : recognise(field);
    const policy = rule?.policy ?? (shape && { name: shape, options: {} });
    const call = policy ? fit(policy, field) : { reason: "has paging arguments, but no shape that is known" };
    const isUsed = used?.has(coordinate) ?? true;
    if (!call || !("reason" in call)) {
      served.add(rule);
      return isUsed ? call : undefined;
    }
    if (rule && !misfits.has(rule)) misfits.set(rule, `${coordinate} ${call.reason}.`);
    if (!isUsed) return undefined;
    const takesPolicy = cursorArguments(field) ?? offsetArguments(field);
    const option = pagingOption(field, type === schema.getQueryType());
    // Whoever assigned a policy to such a field wants to know why it got none.
    if (option && !(rule && takesPolicy)) {
      customPaging.set(option, [...(customPaging.get(option) ?? []), coordinate]);
      for (const { name } of pageTypesWithId(schema, field)) pagesWithId.add(name);
    } else if (takesPolicy) skipped.push(`${coordinate} ${call.reason}.`);
    return undefined;
  }

  for (const type of named.filter(isObjectType)) {
    if (type === schema.getMutationType() || type === schema.getSubscriptionType()) continue;
    for (const field of Object.values(type.getFields()).sort(byName)) {
      const call = callFor(type, field);
      if (!call) continue;
      planOf(type).fields.push({ name: field.name, call });
      if (type === schema.getQueryType() && type.name !== "Query") planOf(type).queryType = true;
      if (!(call.options || call.name === "relayStylePagination")) continue;
      for (const page of pageTypesWithId(schema, field)) planOf(page).keyFields = false;
    }
  }
  // A pattern may well cover some fields that it cannot serve, but a rule that serves none is a mistake.
  for (const [rule, reason] of misfits) if (!served.has(rule)) throw ruleError(rule, reason);

  return {
    types: [...types.values()].sort(byName),
    possibleTypes: named.filter(isAbstractType).map((type) => [
      type.name,
      schema
        .getPossibleTypes(type)
        .map(({ name }) => name)
        .sort(),
    ]),
    skipped,
    customPaging,
    pagesWithId: [...pagesWithId].filter((name) => types.get(name)?.keyFields !== false).sort(),
  };
}
