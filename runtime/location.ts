// A compiled document's `loc`, which uncompiled tags read their holes from.
import { textOf } from "./definition.js";
import { Source } from "./graphql.js";
import { defineLazy } from "./lazy.js";
import { flatten, isDefinition, type Tag } from "./tag.js";

/** graphql-tag repeats a fragment's text for each way that leads to it, which can make more than a string holds. */
const MAX_PADDED_LENGTH = 1e7;

export function wholeText(tag: Tag): string {
  const { leaves } = flatten(tag, ({ text }) => text());
  return leaves.map((leaf) => (isDefinition(leaf) ? textOf(leaf) : leaf)).join("");
}

const isMeasured = (tag: Tag): boolean => tag.length < MAX_PADDED_LENGTH;

/** As long as the original, whose length snapshots hold as `end`. */
export const paddedText = (tag: Tag): string => wholeText(tag).padEnd(isMeasured(tag) ? tag.length : 0);

/** Like graphql's class once graphql-tag has taken its tokens off. graphql 15.0 does not export that one. */
export class Location {
  start = 0;
  declare end: number;
  declare source: Source;

  constructor(tag: Tag) {
    if (isMeasured(tag)) this.end = tag.length;
    else defineLazy(this, "end", () => this.source.body.length);
    defineLazy(this, "source", () => new Source(paddedText(tag)));
  }

  get [Symbol.toStringTag](): string {
    return "Location";
  }

  toJSON(): { start: number; end: number } {
    return { start: this.start, end: this.end };
  }
}
