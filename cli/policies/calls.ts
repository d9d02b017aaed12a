// A policy, fitted to one field's own arguments.
import type { Policy } from "./rules.js";
import {
  argumentAt,
  cursorArguments,
  defaultOf,
  fieldsOf,
  hasConnectionList,
  isList,
  offsetArguments,
  wrapperFields,
  type Field,
  type Roles,
} from "./shapes.js";

export const RUNTIME = "gql-aot/pagination";
/** Has the same functions, so a module that imports from there is not out of date. */
export const EARLIER_RUNTIME = "gql-aot/apollo";
/** The one spelling that Node and bundlers resolve in both Apollo Client 3.14 and 4. */
const APOLLO = "@apollo/client/utilities/index.js";

export interface Call {
  module: string;
  name: string;
  /** Ours take options; the others take `nonKeyArgs(paging)`. */
  options?: Record<string, string | number | false>;
  paging?: string[];
}

/** Why the policy cannot serve the field. */
export interface Misfit {
  reason: string;
}

const CURSOR_ROLES = ["first", "after", "last", "before"] as const;

function missingArgument(field: Field, names: readonly (string | undefined)[]): Misfit | undefined {
  const missing = names.find((name) => name && !argumentAt(field, name));
  return missing ? { reason: `has no argument "${missing}"` } : undefined;
}

function defaultLimit(field: Field, limit: string | undefined): { defaultLimit?: number } {
  const value = limit && defaultOf(argumentAt(field, limit));
  return typeof value === "number" ? { defaultLimit: value } : {};
}

function relay(field: Field, given: Roles): Call | Misfit {
  const roles = { ...cursorArguments(field), ...given };
  if (!hasConnectionList(field)) return { reason: "returns no object with edges or nodes" };
  if (!roles.after && !roles.before)
    return { reason: "has no cursor argument. Name it, as in relay:first=limit,after=cursor" };
  const unusual = CURSOR_ROLES.flatMap((role) => {
    const name = roles[role] ?? (argumentAt(field, role) ? false : role);
    return name === role ? [] : [[role, name]];
  });
  const options = { ...Object.fromEntries(unusual), ...defaultLimit(field, roles.first) };
  return (
    missingArgument(field, Object.values(roles)) ?? { module: RUNTIME, name: "relayPagination", options }
  );
}

function offset(field: Field, given: Roles): Call | Misfit {
  const roles = {
    offset: "offset",
    limit: "limit",
    ...offsetArguments(field),
    ...wrapperFields(field),
    ...given,
  };
  const fields = fieldsOf(field.type);
  if (!isList(roles.items ? fields.get(roles.items)?.type : field.type)) {
    return { reason: "returns no list. Name the field that holds it, as in offset:items=rows" };
  }
  if (roles.hasMore && !fields.has(roles.hasMore)) return { reason: `returns no field "${roles.hasMore}"` };
  const missing = missingArgument(field, [roles.offset, roles.limit]);
  if (missing)
    return { reason: `${missing.reason}. Name the arguments, as in offset:offset=from,limit=size` };
  const unusual = Object.entries(roles).filter(
    ([role, name]) => role !== name || role === "items" || role === "hasMore",
  );
  const options = { ...Object.fromEntries(unusual), ...defaultLimit(field, roles.limit) };
  return { module: RUNTIME, name: "offsetPagination", options };
}

/** Apollo's own policies know their arguments and fields by one name only. */
function apolloRelay(field: Field): Call | Misfit {
  const paging = Object.values(cursorArguments(field) ?? {});
  if (!isList(fieldsOf(field.type).get("edges")?.type)) return { reason: "returns no object with edges" };
  if (!paging.includes("after") && !paging.includes("before"))
    return { reason: 'has no cursor argument "after" or "before"' };
  return { module: APOLLO, name: "relayStylePagination", paging };
}

function apolloOffset(field: Field): Call | Misfit {
  if (!isList(field.type)) return { reason: "returns no list" };
  const paging = ["offset", offsetArguments(field)?.limit ?? "limit"];
  return missingArgument(field, ["offset"]) ?? { module: APOLLO, name: "offsetLimitPagination", paging };
}

export function fit({ name, module, options }: Policy, field: Field): Call | Misfit | undefined {
  if (module) {
    const paging =
      options["paging"]?.split("+") ?? Object.values(cursorArguments(field) ?? offsetArguments(field) ?? {});
    return missingArgument(field, paging) ?? { module, name, paging };
  }
  if (name === "relay") return relay(field, options);
  if (name === "offset") return offset(field, options);
  if (name === "apollo-relay") return apolloRelay(field);
  return name === "apollo-offset" ? apolloOffset(field) : undefined;
}
