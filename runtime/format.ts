// The emitted form, which docs/format.md describes. Libraries publish it, so a released version never changes.

export const FORMAT_VERSION = 2;
/** Format 3 adds the calls for generated documents. Tags are still emitted as format 2, which older runtimes load. */
export const GENERATED_FORMAT = 3;

/** Stands for an optional slot that is empty. Empty slots at the end of a tuple are left out. */
export const ABSENT = 0;
export type Optional<T> = T | typeof ABSENT;

/** A tag's definitions and holes in source order. It is emitted as JSON text. */
export type EncodedTag = (EncodedDefinition | typeof HOLE | typeof ADJOINING_HOLE)[];
export const HOLE = 0;
/** Follows another hole with nothing between them, which matters only if both turn out to be text. */
export const ADJOINING_HOLE = 1;

/** How a tag was written, beyond what makes two tags the same. It is emitted as JSON text. Format 1 has none. */
export type Layout = [
  /** Of its text without the holes, in UTF-16 units. */
  length: number,
  /** What stands before each item and after the last: `"\n"`, `" "` or `""`. Absent if each holds a line break. */
  gaps?: Optional<string[]>,
  /** The variable in each hole, for errors. */
  holeNames?: Optional<Optional<string>[]>,
];

export const OPERATION_TYPES = ["query", "mutation", "subscription"] as const;
export const FRAGMENT = 3;
export const TYPE_SYSTEM = 4;

export type EncodedDefinition = EncodedOperation | EncodedFragment | EncodedTypeSystem;

export type EncodedOperation = [
  operationType: 0 | 1 | 2,
  name: Optional<string>,
  selections: EncodedSelection[],
  variables?: Optional<EncodedVariable[]>,
  directives?: Optional<EncodedDirective[]>,
  mask?: Optional<Mask>,
  description?: Optional<EncodedValue>,
  spelling?: Optional<SpellingEdit[]>,
];

export type EncodedFragment = [
  kind: typeof FRAGMENT,
  name: string,
  selections: EncodedSelection[],
  typeCondition: string,
  directives?: Optional<EncodedDirective[]>,
  mask?: Optional<Mask>,
  description?: Optional<EncodedValue>,
  spelling?: Optional<SpellingEdit[]>,
];

/**
 * Rare in browsers, so it is stored whole and costs the runtime almost nothing. `null` stands for `undefined`. The
 * runtime holds any definition of an uncompiled document in this form too, with no text.
 */
export type EncodedTypeSystem = [kind: typeof TYPE_SYSTEM, text: string, node: object];

/**
 * Applied in order, these edits turn the canonical text (`definition-text.ts`) into the author's, as far as that
 * matters: graphql-tag takes two fragments for one only if they are spelled alike. Each starts `keep` UTF-16 units
 * after the last one's end.
 */
export type SpellingEdit = [keep: number, insert: string, remove?: number];

export const SPREAD = 0;
export const INLINE_FRAGMENT = 1;

export type EncodedSelection = string | EncodedField | EncodedSpread | EncodedInlineFragment;

export type EncodedField = [
  name: string,
  selections?: Optional<EncodedSelection[]>,
  args?: Optional<EncodedPairs>,
  directives?: Optional<EncodedDirective[]>,
  alias?: Optional<string>,
];

export type EncodedSpread = [kind: typeof SPREAD, name: string, directives?: Optional<EncodedDirective[]>];

export type EncodedInlineFragment = [
  kind: typeof INLINE_FRAGMENT,
  selections: EncodedSelection[],
  typeCondition?: Optional<string>,
  directives?: Optional<EncodedDirective[]>,
];

export type EncodedDirective = [name: string, args?: Optional<EncodedPairs>];

export type EncodedVariable = [
  name: string,
  /** As GraphQL writes it, without spaces: `[ID!]!`. */
  type: string,
  defaultValue?: Optional<EncodedValue>,
  directives?: Optional<EncodedDirective[]>,
  description?: Optional<EncodedValue>,
];

/** Arguments or object fields: name, value, name, value. */
export type EncodedPairs = EncodedValue[];

export const INT = 0;
export const FLOAT = 1;
export const ENUM = 2;
export const STRING = 3;
export const BLOCK_STRING = 4;
export const LIST = 5;
export const OBJECT = 6;

/** A bare string is a variable's name. */
export type EncodedValue =
  | string
  | boolean
  | null
  | [kind: typeof INT | typeof FLOAT | typeof ENUM | typeof STRING | typeof BLOCK_STRING, text: string]
  | [kind: typeof LIST, values: EncodedValue[]]
  | [kind: typeof OBJECT, fields: EncodedPairs];

/** The reactive selections of a selection set, by response key. Whatever it leaves out is skipped. */
export type Mask = MaskEntry[];

export const MASK_SPREAD = 0;
export const MASK_CONDITION = 1;

/** A bare string is a key whose value is compared whole. */
export type MaskEntry =
  | string
  | [key: string, children: Mask]
  | [kind: typeof MASK_SPREAD, fragmentName: string]
  | [kind: typeof MASK_CONDITION, entries: Mask, variable: string, appliesWhen: boolean];
