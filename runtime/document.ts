// What a compiled tag calls.
import type { DefinitionNode, DocumentNode, Location } from "graphql";
import { definitionText } from "./definition-text.js";
import { expandDefinition } from "./expand.js";
import { type EncodedTag, FORMAT_VERSION, HOLE } from "./format.js";
import { link, type Tag } from "./link.js";

/** graphql-tag interpolates a document's `loc`, not its definitions, so a copy stands for its original here too. */
const tagsByLocation = /* @__PURE__ */ new WeakMap<Location, Tag>();

/** A trie of the arguments seen so far: the same tag with the same holes must be the same object. */
type Interned = Map<unknown, Interned> & { document?: DocumentNode };
const interned: Interned = /* @__PURE__ */ new Map();

/** Set by the first module that has registered fragments, so that other apps do not ship the code. */
let appendRegistered: ((definitions: DefinitionNode[], tag: Tag) => void) | undefined;

export function enableRegistered(append: typeof appendRegistered): void {
  appendRegistered = append;
}

/** What is computed stays in this closure, since the document may be frozen or copied before its first read. */
function createDocument(tag: Tag): DocumentNode {
  let definitions: DefinitionNode[] | undefined;
  let texts: string[] | undefined;
  const loc = {
    start: 0,
    get end() {
      return loc.source.body.length;
    },
    source: {
      get body() {
        // Like most tags it starts on a new line, which decides what a hole in a comment does.
        if (!texts) link(tag, (texts = [""]));
        return texts.join("\n");
      },
    },
  } as Location;
  tagsByLocation.set(loc, tag);
  return {
    kind: "Document" as DocumentNode["kind"],
    get definitions() {
      if (!definitions) {
        definitions = link(tag);
        appendRegistered?.(definitions, tag);
      }
      return definitions;
    },
    set definitions(value) {
      Object.defineProperty(this, "definitions", { value, writable: true });
    },
    loc,
  };
}

const isDocument = (value: unknown): value is DocumentNode => (value as DocumentNode)?.kind === "Document";
const textOf = (value: unknown): string => (isDocument(value) ? value.loc!.source.body : "" + value);
const tagOf = (value: unknown): Tag | undefined =>
  tagsByLocation.get((value as DocumentNode)?.loc as Location);

/** Text in a hole can only be understood by parsing the whole again. */
function parseWhole(json: string, values: unknown[], gql: (text: string) => DocumentNode): DocumentNode {
  let hole = 0;
  const texts = (JSON.parse(json) as EncodedTag).map((item) =>
    Array.isArray(item)
      ? "\n" + definitionText(expandDefinition(item), item)
      : (item === HOLE ? "\n" : "") + textOf(values[hole++]),
  );
  return gql(texts.join(""));
}

/**
 * Not for use by hand: docs/format.md describes the arguments.
 * @param gql The tag's original function, for holes that turn out not to be compiled documents.
 */
export function compiled(
  format: number,
  json: string,
  values: unknown[] = [],
  gql?: ((text: string) => DocumentNode) | 0,
  registered: string[] = [],
): DocumentNode {
  if (format > FORMAT_VERSION) throw new Error(`gql-aot: upgrade to load a document in format ${format}`);
  let node = interned;
  for (const key of [json, ...values.map((value) => tagOf(value) || textOf(value)), ...registered]) {
    node = node.get(key) || node.set(key, new Map()).get(key)!;
  }
  if (!node.document) {
    let needsParser: boolean | undefined;
    const holes = values.map((value) => {
      const tag = tagOf(value);
      if (tag || !textOf(value).trim()) return tag;
      if (!gql && !isDocument(value)) {
        throw new Error(`gql-aot: "strict" needs a gql document in place of: ${value}`);
      }
      needsParser = true;
      return value as DocumentNode;
    });
    // With no definition at all, `gql` throws as it should.
    if (gql && (needsParser || !(holes.some(Boolean) || /.\[/.test(json)))) {
      holes.push(parseWhole(json, values, gql));
      json = `[${HOLE}]`;
    }
    node.document = createDocument({ json, holes, registered });
  }
  return node.document;
}
