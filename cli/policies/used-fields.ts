import { Kind, TypeInfo, visit, visitWithTypeInfo, type GraphQLSchema } from "graphql";
import type { App } from "../app.js";
import { objectTypesOf } from "./plan.js";

/** Each `Type.field` that the documents select. One selected on an interface counts for every type behind it. */
export function usedFields(schema: GraphQLSchema, { documents }: App): Set<string> {
  const used = new Set<string>();
  const typeInfo = new TypeInfo(schema);
  const definitions = [...new Set(documents.flatMap(({ document }) => document.definitions))];
  const visitor = visitWithTypeInfo(typeInfo, {
    Field(node) {
      const parent = typeInfo.getParentType();
      for (const { name } of parent ? objectTypesOf(schema, parent) : [])
        used.add(`${name}.${node.name.value}`);
    },
  });
  visit({ kind: Kind.DOCUMENT, definitions }, visitor);
  return used;
}
