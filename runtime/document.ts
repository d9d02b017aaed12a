// What a compiled tag calls.
import type { DefinitionNode, DocumentNode, Location } from "graphql";
import { FORMAT_VERSION, HOLE } from "./format.js";
import { type Hole, link, type Tag } from "./link.js";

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

function textOf(tag: Tag): string {
  const texts: string[] = [];
  link(tag, texts);
  return texts.join("") + "\n";
}

/** What is computed stays in this closure, since the document may be frozen or copied before its first read. */
function createDocument(tag: Tag): DocumentNode {
  let definitions: DefinitionNode[] | undefined;
  let body: string | undefined;
  const loc = {
    start: 0,
    get end() {
      return this.source.body.length;
    },
    source: {
      get body() {
        return (body ||= textOf(tag));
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

const toHole = (value: unknown): Hole =>
  (value as DocumentNode | undefined)?.kind === "Document"
    ? tagsByLocation.get((value as DocumentNode).loc!) || (value as DocumentNode)
    : "" + value;

const isEmpty = ({ json, holes }: Tag): boolean =>
  !/.\[/.test(json) && holes.every((hole) => typeof hole === "string");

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
  if (format > FORMAT_VERSION) throw Error(`gql-aot: upgrade to load a document in format ${format}`);
  const holes = values.map(toHole);
  let node = interned;
  for (const part of [json, ...holes, ...registered]) {
    const key = (part as DocumentNode).kind ? (part as DocumentNode).loc!.source.body : part;
    node = node.get(key) || node.set(key, new Map()).get(key)!;
  }
  if (!node.document) {
    const tag: Tag = { json, holes, registered };
    const text = holes.find((hole) => typeof hole === "string" && hole.trim());
    // Only `gql` can read text, tell how an uncompiled fragment was spelled, and say that there is no definition.
    if (gql && (text || holes.some((hole) => (hole as DocumentNode).kind) || isEmpty(tag))) {
      holes.push(gql(textOf(tag)));
      tag.json = `[${HOLE}]`;
    } else if (text) throw Error(`gql-aot: "strict" needs a gql document in place of: ${text}`);
    node.document = createDocument(tag);
  }
  return node.document;
}
