import type { ASTNode, DefinitionNode } from "graphql";
import { type EncodedTypeSystem, TYPE_SYSTEM } from "../../runtime/format.js";
import { authoredText } from "./spelling.js";

const OBJECT_KEYS = ["name", "interfaces", "directives", "fields"];
const UNION_KEYS = ["name", "directives", "types"];
const ENUM_KEYS = ["name", "directives", "values"];
const INPUT_KEYS = ["name", "directives", "fields"];

/** Each node's keys in graphql 16, spelled out so that the output is the same with any version installed. */
const KEYS: Record<string, readonly string[]> = {
  SchemaDefinition: ["description", "directives", "operationTypes"],
  SchemaExtension: ["directives", "operationTypes"],
  OperationTypeDefinition: ["operation", "type"],
  ScalarTypeDefinition: ["description", "name", "directives"],
  ScalarTypeExtension: ["name", "directives"],
  ObjectTypeDefinition: ["description", ...OBJECT_KEYS],
  ObjectTypeExtension: OBJECT_KEYS,
  InterfaceTypeDefinition: ["description", ...OBJECT_KEYS],
  InterfaceTypeExtension: OBJECT_KEYS,
  UnionTypeDefinition: ["description", ...UNION_KEYS],
  UnionTypeExtension: UNION_KEYS,
  EnumTypeDefinition: ["description", ...ENUM_KEYS],
  EnumTypeExtension: ENUM_KEYS,
  InputObjectTypeDefinition: ["description", ...INPUT_KEYS],
  InputObjectTypeExtension: INPUT_KEYS,
  FieldDefinition: ["description", "name", "arguments", "type", "directives"],
  InputValueDefinition: ["description", "name", "type", "defaultValue", "directives"],
  EnumValueDefinition: ["description", "name", "directives"],
  DirectiveDefinition: ["description", "name", "arguments", "directives", "repeatable", "locations"],
  Directive: ["name", "arguments"],
  Argument: ["name", "value"],
  ObjectField: ["name", "value"],
  NamedType: ["name"],
  ListType: ["type"],
  NonNullType: ["type"],
  StringValue: ["value", "block"],
  ListValue: ["values"],
  ObjectValue: ["fields"],
  NullValue: [],
};
const LEAF_KEYS = ["value"];

function plain(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(plain);
  if (typeof value !== "object") return value;
  const node = value as ASTNode & Record<string, unknown>;
  const entries = (KEYS[node.kind] ?? LEAF_KEYS).map((key) => {
    const absent = key === "description" || key === "defaultValue" ? null : [];
    return [key, node[key] === undefined ? absent : plain(node[key])];
  });
  return { kind: node.kind, ...Object.fromEntries(entries) };
}

export function encodeTypeSystem(node: DefinitionNode): EncodedTypeSystem {
  return [TYPE_SYSTEM, authoredText(node), plain(node) as object];
}
