// What a compiled `.graphql` file calls. Its documents are those that graphql-tag/loader builds.
import type { DocumentNode, OperationDefinitionNode } from "graphql";
import { type Definition, definitionsIn, headingOf, isFragment, isOperation } from "./definition.js";
import { lazyNodes, originals } from "./document.js";
import { expandDefinition } from "./expand.js";
import { defineLazy, once } from "./lazy.js";
import { link, withReached } from "./link.js";
import { paddedText } from "./location.js";
import { createTag, type Tag } from "./tag.js";

/** Where files import each other, one of them runs before its import has. Format 1 passes the document itself. */
type Import = DocumentNode | (() => unknown);

interface File {
  own: Definition[];
  imports: Import[];
  registered: Definition[];
  exports: Map<string, DocumentNode>;
}

/** A file with all that it imports. */
interface Closure {
  definitions: Definition[];
  registered: Definition[];
}

const files = /* @__PURE__ */ new WeakMap<object, File>();

/** For each file that waits for an import, what to do once that has loaded. */
const waiting = /* @__PURE__ */ new Map<File, () => void>();

// Not by reading a property: Node warns of that on the exports of a module that is still loading.
const isDocument = (value: unknown): value is DocumentNode => "definitions" in Object(value);

/** Depth first, and each file once. `undefined` while one of them has yet to load. */
function closureOf(root: File): Closure | undefined {
  const closure = { definitions: [...root.own], registered: [...root.registered] };
  const visited = new Set<object>([root]);
  const fragmentNames = new Set<string>();
  const pending = [...root.imports].reverse();
  while (pending.length) {
    const next = pending.pop()!;
    const document = typeof next === "function" ? next() : next;
    if (!isDocument(document)) return undefined;
    const file = files.get(document);
    if (visited.has(file || document)) continue;
    visited.add(file || document);
    for (const definition of file ? file.own : definitionsIn(document)) {
      if (isFragment(definition) && fragmentNames.has(definition.name)) continue;
      if (isFragment(definition)) fragmentNames.add(definition.name);
      closure.definitions.push(definition);
    }
    if (!file) continue;
    closure.registered.push(...file.registered);
    pending.push(...[...file.imports].reverse());
  }
  return closure;
}

/** The definition of that name, and what it refers to: fragments, and types that its variables name bare. */
function selectExport(all: Definition[], name: string): Definition[] {
  const root = all.find((definition) => definition.name === name)!;
  const hasSchema = all.some(({ keyword }) => !keyword);
  const operation = hasSchema && (expandDefinition(root.encoded) as OperationDefinitionNode);
  const typeNames = ((operation && operation.variableDefinitions) || []).flatMap(({ type }) =>
    type.kind === "NamedType" ? type.name.value : [],
  );
  const pool = all.filter((definition) => definition !== root && !isOperation(definition));
  return withReached([root], pool, typeNames);
}

/**
 * What a hole gets of these definitions of a file. graphql-tag would take the file's whole text, so the file's other
 * fragments keep their places, and are there for a tag that spreads them.
 */
function holeFor(text: Tag, own: Definition[], selected: Definition[], registered: Definition[]): Tag {
  const isOwn = new Set(own);
  const isSelected = new Set(selected);
  const spare = own.filter((definition) => !isSelected.has(definition) && isFragment(definition));
  const parts = own.map((definition) => (isSelected.has(definition) ? definition : headingOf(definition)));
  const imported = selected.filter((definition) => !isOwn.has(definition));
  return createTag(parts, text.text, text.length, { spare, registered, imported });
}

/** graphql-tag/loader's went through JSON, so it holds no class. */
function plainLocation(text: Tag): object {
  const source = {};
  defineLazy(source, "body", () => paddedText(text));
  Object.assign(source, { name: "GraphQL request", locationOffset: { line: 1, column: 1 } });
  return { start: 0, end: text.length || paddedText(text).length, source };
}

/** Its `definitions` is a getter until the imports have loaded, when reading it makes it an ordinary property. */
function fileDocument(
  text: Tag,
  file: File,
  closure: () => Closure,
  select: (all: Definition[]) => Definition[],
): DocumentNode {
  const loc = plainLocation(text);
  const document = { kind: "Document" };
  defineLazy(document, "definitions", () => {
    const { definitions, registered } = closure();
    const selected = select(definitions);
    originals.set(loc, { document, tag: holeFor(text, file.own, selected, registered) });
    return lazyNodes(selected.some(isOperation) ? withReached(selected, registered) : selected);
  });
  return Object.assign(document, { loc }) as unknown as DocumentNode;
}

/** Not for use by hand: a module with `#import` lines calls it once its own export is set. */
export function linkGraphqlFiles(): void {
  for (const [file, finish] of waiting) {
    if (!closureOf(file)) continue;
    waiting.delete(file);
    finish();
  }
}

function notLoaded(): never {
  throw Error("gql-aot: an #import of this GraphQL file is no document. Let gql-aot load that file too.");
}

/**
 * Not for use by hand: docs/format.md describes the arguments.
 * @param names Of the file's own operations and fragments, which become properties of the result.
 */
export function graphqlFile(
  own: DocumentNode,
  names: string[],
  imports: Import[],
  registered?: DocumentNode,
): DocumentNode {
  const text = originals.get(own.loc!)!.tag;
  const file: File = {
    own: link(text),
    imports,
    registered: registered ? link(originals.get(registered.loc!)!.tag) : [],
    exports: new Map(),
  };
  const loaded = closureOf(file);
  const closure = once(() => loaded || closureOf(file) || notLoaded());
  const whole = fileDocument(text, file, closure, (all) => all);
  for (const name of names) {
    const value = fileDocument(text, file, closure, (all) => selectExport(all, name));
    file.exports.set(name, value);
    if (/^(kind|definitions|loc)$/.test(name)) continue;
    Object.defineProperty(whole, name, { value, enumerable: true, writable: true, configurable: true });
  }
  files.set(whole, file);

  const finish = (): unknown => [whole, ...file.exports.values()].map((document) => document.definitions);
  if (loaded) finish();
  else waiting.set(file, finish);
  return whole;
}

/** Not for use by hand: one of the named exports of a `graphqlFile`. */
export const graphqlExport = (whole: DocumentNode, name: string): DocumentNode =>
  files.get(whole)!.exports.get(name)!;
