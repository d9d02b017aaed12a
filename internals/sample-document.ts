// Small documents for trying Apollo Client out, built by hand so that the parser stays out of the bundle.
import type { DocumentNode } from "graphql";

export const nameNode = (value: string): object => ({ kind: "Name", value });

export const selectionSet = (selections: object[]): object => ({ kind: "SelectionSet", selections });

export const fieldNode = (name: string, ...selections: object[]): object => ({
  kind: "Field",
  name: nameNode(name),
  selectionSet: selections.length > 0 ? selectionSet(selections) : undefined,
});

export const queryOf = (...selections: object[]): DocumentNode =>
  ({
    kind: "Document",
    definitions: [
      { kind: "OperationDefinition", operation: "query", selectionSet: selectionSet(selections) },
    ],
  }) as unknown as DocumentNode;
