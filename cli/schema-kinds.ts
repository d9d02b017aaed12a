// graphql-js builds a schema without checking these, and a wrong one would end up in `possibleTypes`.
import { GraphQLError, isTypeDefinitionNode, Kind, type DocumentNode, type NamedTypeNode } from "graphql";

/** Throws unless types implement interfaces only, and unions hold object types only. */
export function checkTypeKinds({ definitions }: DocumentNode): void {
  const kinds = new Map(definitions.filter(isTypeDefinitionNode).map(({ name, kind }) => [name.value, kind]));
  function expectKind(nodes: readonly NamedTypeNode[] | undefined, kind: Kind, noun: string): void {
    const wrong = nodes?.find(({ name }) => kinds.get(name.value) !== kind);
    if (wrong) throw new GraphQLError(`"${wrong.name.value}" is not ${noun}.`, { nodes: wrong });
  }
  for (const node of definitions) {
    if ("interfaces" in node) expectKind(node.interfaces, Kind.INTERFACE_TYPE_DEFINITION, "an interface");
    if ("types" in node) expectKind(node.types, Kind.OBJECT_TYPE_DEFINITION, "an object type");
  }
}
