// What a compiled `.graphql` file calls. Its documents are those that graphql-tag/loader builds.
import type { DefinitionNode, DocumentNode, NameNode } from "graphql";
import { collectSpreads } from "./spreads.js";

type Definitions = readonly DefinitionNode[];

interface File {
  /** Its own and the imported ones, without any that are registered. */
  definitions(): Definitions;
  /** The registered fragments that it and its imports brought along. */
  registered: Set<DocumentNode>;
  exports: Map<string, DocumentNode>;
}

const files = /* @__PURE__ */ new WeakMap<DocumentNode, File>();

const nameOf = (node: DefinitionNode): string | undefined => (node as { name?: NameNode }).name?.value;
const isOperation = (node: DefinitionNode): boolean => node.kind === "OperationDefinition";

function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => (value ||= compute());
}

/** `roots`, then what their spreads and `typeNames` reach in `pool`, breadth first. */
function withReached(roots: Definitions, pool: Definitions, typeNames: string[] = []): Definitions {
  const definitions = [...roots];
  const names = new Set<string>();
  for (const node of roots) collectSpreads(node, names);
  for (const name of typeNames) names.add(name);
  for (const name of names) {
    const isNamed = (node: DefinitionNode): boolean => nameOf(node) === name && !isOperation(node);
    const node = roots.some(isNamed) ? undefined : pool.find(isNamed);
    if (!node) continue;
    definitions.push(node);
    collectSpreads(node, names);
  }
  return definitions;
}

/** An operation gets the registered fragments that Apollo would append. */
function lazyDocument(own: DocumentNode, { registered }: File, select: () => Definitions): DocumentNode {
  const definitions = once(() => {
    const selected = select();
    const pool = selected.some(isOperation) ? [...registered].flatMap((held) => held.definitions) : [];
    return withReached(selected, pool);
  });
  return {
    kind: own.kind,
    get definitions() {
      return definitions();
    },
    set definitions(value) {
      Object.defineProperty(this, "definitions", { value, writable: true });
    },
    loc: own.loc,
  };
}

/** The definition of that name, and what it refers to: fragments, and types that its variables name bare. */
function selectExport(all: Definitions, name: string): Definitions {
  const root = all.find((node) => nameOf(node) === name)!;
  const variables = (root.kind === "OperationDefinition" && root.variableDefinitions) || [];
  const typeNames = variables.flatMap(({ type }) => (type.kind === "NamedType" ? type.name.value : []));
  return withReached([root], all, typeNames);
}

/**
 * Not for use by hand: docs/format.md describes the arguments.
 * @param names Of the file's own operations and fragments, which become properties of the result.
 */
export function graphqlFile(
  own: DocumentNode,
  names: string[],
  imports: DocumentNode[],
  registered?: DocumentNode,
): DocumentNode {
  const definitions = once(() => {
    const seen = new Set<string>();
    const imported = imports
      .flatMap((document) => files.get(document)?.definitions() || document.definitions)
      .filter(
        (node) =>
          node.kind !== "FragmentDefinition" || (!seen.has(node.name.value) && seen.add(node.name.value)),
      );
    return [...own.definitions, ...imported];
  });
  const file: File = { definitions, registered: new Set(registered && [registered]), exports: new Map() };
  for (const document of imports)
    files.get(document)?.registered.forEach((held) => file.registered.add(held));

  const whole = lazyDocument(own, file, definitions);
  for (const name of names) {
    const value = lazyDocument(own, file, () => selectExport(definitions(), name));
    file.exports.set(name, value);
    if (/^(kind|definitions|loc)$/.test(name)) continue;
    Object.defineProperty(whole, name, { value, enumerable: true, writable: true, configurable: true });
  }
  files.set(whole, file);
  return whole;
}

/** Not for use by hand: one of the named exports of a `graphqlFile`. */
export const graphqlExport = (whole: DocumentNode, name: string): DocumentNode =>
  files.get(whole)!.exports.get(name)!;
