// Validates what the server will get.
import {
  type DefinitionNode,
  type DocumentNode,
  GraphQLSchema,
  isExecutableDefinitionNode,
  Kind,
  NoFragmentCyclesRule,
  NoUnusedFragmentsRule,
  separateOperations,
  specifiedRules,
  UniqueFragmentNamesRule,
  validate,
} from "graphql";
import { toServerDocument } from "../../runtime/server-document.js";
import { type App, type AppDocument, fragmentsReached } from "../app.js";
import type { Finding } from "../findings.js";
import type { Track } from "../progress.js";
import { type FragmentSet, fragmentsAmong } from "./fragment-set.js";
import type { Generator } from "./generator/index.js";

/** Those left out have findings of their own. */
const RULES = specifiedRules.filter(
  (rule) => rule !== NoFragmentCyclesRule && rule !== UniqueFragmentNamesRule,
);
const FRAGMENT_RULES = RULES.filter((rule) => rule !== NoUnusedFragmentsRule);

export interface Validation {
  findings: Finding[];
  validated: number;
  /** Operations with a hole or a spread that could not be followed. */
  skipped: number;
}

interface Setting {
  app: App;
  generator: Generator;
  fragments: FragmentSet;
  schema: GraphQLSchema;
  clientDirectives: readonly string[];
  track: Track;
}

const isOperation = (node: DefinitionNode) => node.kind === "OperationDefinition";

/** An unused fragment is a fault in a tag that is sent whole, but not where operations are picked from a set. */
function requestsOf(all: readonly DefinitionNode[], isSet: boolean): DocumentNode[] {
  const document: DocumentNode = { kind: Kind.DOCUMENT, definitions: all.filter(isExecutableDefinitionNode) };
  return all.filter(isOperation).length === 1 && !isSet
    ? [document]
    : Object.values(separateOperations(document));
}

/** With the fragments that a generator would add; `undefined` if a name has no body, or two. */
function linkedByName(
  definitions: readonly DefinitionNode[],
  fragments: FragmentSet,
): DefinitionNode[] | undefined {
  const { appended, missing } = fragmentsReached(definitions, (name) => fragments.only(name));
  return missing.length > 0 ? undefined : [...definitions, ...appended];
}

function remedyFor(message: string): string {
  const directive = /^Unknown directive "@(\w+)"/.exec(message)?.[1];
  return directive
    ? `Remove it or, if it never reaches this schema, pass --client-directive ${directive}.`
    : 'Correct the document or update the schema. If it is for another server, leave its file out with a "!" glob.';
}

export function validateDocuments(setting: Setting): Validation {
  const { app, generator, fragments, clientDirectives, track } = setting;
  // The server has accepted its schema, whatever this version of graphql thinks of it.
  const schema = new GraphQLSchema({ ...setting.schema.toConfig(), assumeValid: true });
  const directives = ["export", ...clientDirectives];
  const result: Validation = { findings: [], validated: 0, skipped: 0 };
  const reached = new Set<string>();

  function report(document: DocumentNode, entry: AppDocument, severity: Finding["severity"]): void {
    const request = toServerDocument(document, { directives });
    if (!request) return;
    const operation = request.definitions.find(isOperation);
    const errors =
      operation && !schema.getRootType(operation.operation)
        ? [{ message: `The schema has no ${operation.operation} type.`, nodes: [operation] }]
        : validate(schema, request, operation ? RULES : FRAGMENT_RULES);
    for (const { message, nodes } of errors) {
      const node = nodes?.find(({ loc }) => loc);
      const place = node ? app.placeOf(node) : entry.place;
      result.findings.push({
        ...place,
        severity,
        rule: "invalid-operation",
        message,
        remedy: remedyFor(message),
      });
    }
  }

  for (const entry of track("Validating", app.documents)) {
    const count = entry.own.filter(isOperation).length;
    if (count === 0) continue;
    const isInput = generator.inputs.has(entry);
    const own = entry.document.definitions;
    const definitions = entry.isComplete
      ? own
      : isInput && entry.contents.isParsed && linkedByName(own, fragments);
    result[definitions ? "validated" : "skipped"] += count;
    for (const { name } of fragmentsAmong(definitions || [])) reached.add(name.value);
    // Linking by name is our guess at what a generator does, so it fails no run.
    for (const request of definitions ? requestsOf(definitions, isInput) : [])
      report(request, entry, entry.isComplete ? "error" : "warning");
  }

  // A generator also validates the fragments that no operation spreads. One on an unknown type may be for local state.
  for (const entry of generator.inputs) {
    for (const node of fragmentsAmong(entry.own)) {
      if (reached.has(node.name.value) || !schema.getType(node.typeCondition.name.value)) continue;
      const definitions = linkedByName([node], fragments);
      if (definitions) report({ kind: Kind.DOCUMENT, definitions }, entry, "warning");
    }
  }
  return result;
}
