import type {
  ASTNode,
  DocumentNode,
  ExecutableDefinitionNode,
  FragmentDefinitionNode,
  OperationDefinitionNode,
  SelectionNode,
} from "graphql";
import { hasDirective } from "./mask.js";
import { print } from "./print.js";
import { collectSpreads } from "./spreads.js";
import { strip, withItems } from "./strip.js";

export interface ServerDocumentOptions {
  /** Names of your own client-only directives. They are removed; what they stand on stays. */
  directives?: readonly string[];
}

const APOLLO_DIRECTIVES = ["client", "connection", "nonreactive", "unmask"];

/** A definition as it stands so far. */
interface Draft<Node = ExecutableDefinitionNode> {
  node: Node;
  isGone?: boolean;
}

const isFragment = (draft: Draft): draft is Draft<FragmentDefinitionNode> =>
  draft.node.kind === "FragmentDefinition";
const isTypename = (selection: SelectionNode): boolean =>
  selection.kind === "Field" && selection.name.value === "__typename";

function spreadsOf({ node }: Draft): Set<string> {
  const names = new Set<string>();
  collectSpreads(node, names);
  return names;
}

function groupBy<T>(items: T[], keysOf: (item: T) => Iterable<string>): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    for (const key of keysOf(item)) (groups.get(key) || groups.set(key, []).get(key)!).push(item);
  }
  return groups;
}

function collectVariables(node: ASTNode | readonly ASTNode[], names: Set<string>): void {
  if ("kind" in node && node.kind === "Variable") names.add(node.name.value);
  else {
    for (const [key, child] of Object.entries(node)) {
      if (child && typeof child === "object" && key !== "loc" && key !== "variableDefinitions") {
        collectVariables(child as ASTNode, names);
      }
    }
  }
}

/** Removes the spreads of fragments that are gone, which may empty more fragments. */
function removeDanglingSpreads(drafts: Draft[], fragments: Map<string, Draft[]>): void {
  const spreaders = groupBy(drafts, spreadsOf);
  const isDangling = (selection: SelectionNode): boolean =>
    selection.kind === "FragmentSpread" &&
    !!fragments.get(selection.name.value)?.every((draft) => draft.isGone);
  const queue = new Set(drafts);
  for (const draft of queue) {
    queue.delete(draft);
    if (draft.isGone) continue;
    draft.node = strip(draft.node, [], isDangling);
    draft.isGone = !draft.node.selectionSet.selections.length;
    if (draft.isGone && isFragment(draft)) spreaders.get(draft.node.name.value)?.forEach(queue.add, queue);
  }
}

/** Drops the operation's unused variables, and adds it and the fragments it reaches to `used`. */
function keepWhatIsUsed(operation: Draft, fragments: Map<string, Draft[]>, used: Set<Draft>): void {
  const reached = new Set([operation]);
  const variables = new Set<string>();
  let isComplete = true;
  for (const draft of reached) {
    used.add(draft);
    collectVariables(draft.node, variables);
    for (const name of spreadsOf(draft)) {
      if (!fragments.has(name)) isComplete = false;
      for (const fragment of fragments.get(name) || []) if (!fragment.isGone) reached.add(fragment);
    }
  }
  // A fragment that is added later may use any variable.
  if (!isComplete) return;
  const node = operation.node as OperationDefinitionNode;
  const declared = node.variableDefinitions?.filter(({ variable }) => variables.has(variable.name.value));
  operation.node = withItems(node, "variableDefinitions", declared);
}

function stripDocument(document: DocumentNode, directives: string[]): DocumentNode | null {
  const hasOperation = document.definitions.some((node) => node.kind === "OperationDefinition");
  const drafts = document.definitions.map((original): Draft => {
    if (!("selectionSet" in original)) {
      throw new Error(
        `gql-aot: a server takes operations and fragments only. Move the ${original.kind} elsewhere.`,
      );
    }
    const node = strip(original, directives, (selection) => hasDirective(selection, "client"));
    // As in Apollo, a fragment that stripping leaves with only `__typename` goes.
    const isSpent = node !== original && node.kind === "FragmentDefinition" && hasOperation;
    return { node, isGone: isSpent && node.selectionSet.selections.every(isTypename) };
  });
  if (drafts.every(({ node }, index) => node === document.definitions[index])) return document;

  const fragments = groupBy<Draft>(drafts, (draft) => (isFragment(draft) ? [draft.node.name.value] : []));
  removeDanglingSpreads(drafts, fragments);
  const left = drafts.filter((draft) => !draft.isGone);
  const used = new Set(hasOperation || drafts[0]!.isGone ? [] : left);
  for (const draft of left) if (!isFragment(draft)) keepWhatIsUsed(draft, fragments, used);
  const definitions = left.filter((draft) => used.has(draft)).map((draft) => draft.node);
  // No `loc`: its text would still hold what was stripped.
  return definitions.length ? { kind: document.kind, definitions } : null;
}

const results = /* @__PURE__ */ new WeakMap<DocumentNode, Map<string, DocumentNode | null>>();
const texts = /* @__PURE__ */ new WeakMap<DocumentNode, string>();

/** The document without what only the client understands; `null` if nothing is left for the server. */
export function toServerDocument(
  document: DocumentNode,
  options?: ServerDocumentOptions,
): DocumentNode | null {
  const listed = (options?.directives || []).map((name) => name.replace(/^@/, ""));
  const byOptions = results.get(document) || results.set(document, new Map()).get(document)!;
  const key = listed.join();
  if (!byOptions.has(key)) byOptions.set(key, stripDocument(document, [...APOLLO_DIRECTIVES, ...listed]));
  return byOptions.get(key)!;
}

/** The request text of `toServerDocument`, as graphql 16 prints it. */
export function printForServer(document: DocumentNode, options?: ServerDocumentOptions): string | null {
  const stripped = toServerDocument(document, options);
  return stripped && (texts.get(stripped) || texts.set(stripped, print(stripped)).get(stripped)!);
}
