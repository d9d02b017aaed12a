// What a compiled tag calls.
import type { DocumentNode } from "graphql";
import type { Definition } from "./definition.js";
import { FORMAT_VERSION, type Layout } from "./format.js";
import { type Gql, holeTag } from "./hole.js";
import { wholeText } from "./location.js";
import { createTag, extrasOf, isTag, type Part, type Tag } from "./tag.js";
import { fill, type Hole, intern, templateOf } from "./template.js";
import { withoutComments } from "./text.js";

/** Format 1 has none. */
const layoutOf = (json: string | undefined): Layout => (json ? (JSON.parse(json) as Layout) : [NaN]);

function toHole(value: unknown, index: number, layout: string | undefined, gql: Gql | 0 | undefined): Hole {
  if (value === undefined) {
    const names = layoutOf(layout)[2] || [];
    throw Error(
      `gql-aot: the hole ${names[index] || index + 1} of this tag is undefined. Most likely two modules import ` +
        `each other, and the other has not run yet. Move the fragment to a module of its own.`,
    );
  }
  const document = value as DocumentNode | null;
  return document?.kind === "Document" ? holeTag(document, gql || undefined) : "" + value;
}

function hasTwins({ definitions }: DocumentNode): boolean {
  const names = definitions.flatMap((node) => (node.kind === "FragmentDefinition" ? node.name.value : []));
  return new Set(names).size < names.length;
}

/** Only `gql` can read text. What the text cannot say, such as the registered fragments, is added to its result. */
function parseWith(gql: Gql, tag: Tag): DocumentNode {
  const text = wholeText(tag);
  let parsed = gql(text);
  // A compiled fragment has lost its comments, so `gql` takes a repeat that still has them for another.
  if (hasTwins(parsed)) parsed = gql(withoutComments(text));
  const { registered, imported } = extrasOf(tag);
  if (!imported.length && !registered.length) return parsed;
  const whole = holeTag(parsed);
  return intern(templateOf("[]"), [whole, ...imported, ...registered], () =>
    createTag([whole], () => [whole], whole.length, { registered, imported }),
  );
}

/**
 * Not for use by hand: docs/format.md describes the arguments.
 * @typeParam Result What the tag's function returned, for hosts that check types after compiling.
 */
export function compiled(format: number, json: string, ...rest: unknown[]): DocumentNode;
export function compiled<Result>(format: number, json: string, ...rest: unknown[]): Result;
export function compiled(format: number, json: string, ...rest: unknown[]): DocumentNode {
  if (format > FORMAT_VERSION) throw Error(`gql-aot: upgrade to load a document in format ${format}`);
  const layout = format > 1 ? (rest.shift() as string) : undefined;
  const template = templateOf(json);
  if (!rest.length) return intern(template, [], () => fill(template, layoutOf(layout), [], []));

  const [values = [], gql, registeredJson = []] = rest as [unknown[]?, (Gql | 0)?, string[]?];
  const holes = values.map((value, index) => toHole(value, index, layout, gql));
  const registered = registeredJson.map((one) => templateOf(`[${one}]`).items[0] as Definition);
  const create = (): Tag => fill(template, layoutOf(layout), holes, registered);

  const text = holes.find((hole) => typeof hole === "string" && hole.trim());
  // Where there is no definition at all, `gql` throws its usual error.
  const isEmpty = !holes.some(isTag) && template.items.length === holes.length;
  if (gql && (text || isEmpty)) return parseWith(gql, create());
  if (text) throw Error(`gql-aot: "strict" needs a gql document in place of: ${text as string}`);
  return intern(template, (holes as Part[]).concat(registered), create);
}
