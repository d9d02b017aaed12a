// Validates what the server will get.
import {
  type DocumentNode,
  GraphQLSchema,
  isExecutableDefinitionNode,
  NoFragmentCyclesRule,
  separateOperations,
  specifiedRules,
  UniqueFragmentNamesRule,
  validate,
} from "graphql";
import { toServerDocument } from "../../runtime/server-document.js";
import type { App, AppDocument } from "../app.js";
import type { Finding } from "../findings.js";

/** Those left out have findings of their own. */
const RULES = specifiedRules.filter(
  (rule) => rule !== NoFragmentCyclesRule && rule !== UniqueFragmentNamesRule,
);

export interface Validation {
  findings: Finding[];
  validated: number;
  /** Operations with a hole or a spread that could not be followed. */
  skipped: number;
}

/** An unused fragment is a fault in a tag, which is sent whole, but not in a file of several operations. */
function requestsOf({ document, tag }: AppDocument): DocumentNode[] {
  const executable = { ...document, definitions: document.definitions.filter(isExecutableDefinitionNode) };
  const operations = executable.definitions.filter(({ kind }) => kind === "OperationDefinition");
  return operations.length === 1 && !tag.isFile
    ? [executable]
    : Object.values(separateOperations(executable));
}

export function validateOperations(
  app: App,
  given: GraphQLSchema,
  clientDirectives: readonly string[],
): Validation {
  // The server has accepted its schema, whatever this version of graphql thinks of it.
  const schema = new GraphQLSchema({ ...given.toConfig(), assumeValid: true });
  const directives = ["export", ...clientDirectives];
  const result: Validation = { findings: [], validated: 0, skipped: 0 };
  for (const entry of app.documents) {
    const operations = entry.own.filter((node) => node.kind === "OperationDefinition");
    result[entry.isComplete ? "validated" : "skipped"] += operations.length;
    if (!entry.isComplete || operations.length === 0) continue;
    for (const request of requestsOf(entry).flatMap(
      (document) => toServerDocument(document, { directives }) ?? [],
    )) {
      const operation = request.definitions.find((node) => node.kind === "OperationDefinition")!;
      const errors = schema.getRootType(operation.operation)
        ? validate(schema, request, RULES)
        : [{ message: `The schema has no ${operation.operation} type.`, nodes: [operation] }];
      for (const { message, nodes } of errors) {
        const node = nodes?.find(({ loc }) => loc);
        const directive = /^Unknown directive "@(\w+)"/.exec(message)?.[1];
        result.findings.push({
          ...(node ? app.placeOf(node) : entry.place),
          severity: "error",
          rule: "invalid-operation",
          message,
          remedy: directive
            ? `Remove it or, if it never reaches this schema, pass --client-directive ${directive}.`
            : "Correct the document, or update the schema file.",
        });
      }
    }
  }
  return result;
}
