// The policies from which a history takes some. Each `merge` logs its call.
export function policyChoices(log: (...entry: unknown[]) => void, variable: () => string) {
  const logged =
    (name: string, merge = (_existing: any, incoming: any, _options: any) => incoming) =>
    (existing: any, incoming: any, options: any) => {
      const { args, field, storeFieldName, variables } = options;
      log("merge", name, existing, incoming, args, field.alias?.value, storeFieldName, variables);
      return merge(existing, incoming, options);
    };
  const append = (existing: any, incoming: any) =>
    Array.isArray(existing) && Array.isArray(incoming) ? [...existing, ...incoming].slice(-5) : incoming;
  const field = (type: string, name: string, policy: object) => ({ [type]: { fields: { [name]: policy } } });

  return {
    keyFields: { User: { keyFields: ["login"] } },
    keyFunction: {
      User: { keyFields: (_: any, { readField }: any) => readField("login") && `User:${readField("login")}` },
    },
    nestedKey: {
      Edge: { keyFields: (edge: any) => edge.node?.__ref && edge.cursor && ["cursor", "node", ["id"]] },
    },
    keyThroughNull: {
      Meta: { keyFields: (_: any, { readField }: any) => readField("name", readField("absent")) },
    },
    singleton: { Page: { keyFields: [] } },
    noKey: { Note: { keyFields: false } },
    mergeType: { Meta: { merge: true } },
    mergeTypeFunction: {
      User: { merge: logged("User", (old, next, { mergeObjects }) => mergeObjects(old, next)) },
    },
    mergeList: field("Query", "rows", { keyArgs: false, merge: logged("rows", append) }),
    mergeNested: field("Row", "related", { merge: logged("related", append) }),
    mergeEmbedded: field("Meta", "note", { merge: logged("note") }),
    mergeInList: field("Edge", "node", { merge: logged("node") }),
    mergeScalar: field("Row", "tags", { merge: logged("tags") }),
    inherited: field("Node", "title", { read: (title: any) => title && `${title}!`, merge: logged("title") }),
    keyArgs: field("Row", "size", { keyArgs: (args: any) => `${args?.unit}${variable()}` }),
    readVariable: field("User", "name", { read: (name: any) => name && `${name}${variable()}` }),
    readDefault: field("Meta", "extra", { read: (extra = { fallback: [] }) => extra }),
    readOther: field("Row", "size", { read: (size: any, { readField }: any) => readField("title") ?? size }),
    readFilter: field("Query", "feed", {
      read: (feed: any, { readField }: any) =>
        Array.isArray(feed) ? feed.filter((item) => item && readField("title", item) !== variable()) : feed,
    }),
    readCopy: field("Query", "page", { keyArgs: false, read: (page: any) => page && { ...page } }),
    readRedirect: field("Query", "node", {
      read: (node: any, { toReference }: any) => node ?? toReference("Row:1"),
    }),
    readByAlias: field("Row", "owner", {
      read: (owner: any, options: any) => (options.field?.directives?.length ? null : owner),
    }),
    readThrows: field("Edge", "cursor", {
      read(cursor: any) {
        if (cursor === "c") throw new Error("bad cursor");
        return cursor;
      },
    }),
  };
}

export const POLICY_NAMES = Object.keys(policyChoices(null!, null!));

export const POSSIBLE_TYPES = {
  exact: { Node: ["Row", "Note"], Item: ["Row", "Note"] },
  none: undefined,
  pattern: { Node: ["Row", "No.*"], Item: ["Row", "Note"] },
};
