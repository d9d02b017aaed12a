// What is kept of a file once it is parsed: just enough to tell which documents an expression can hold.
import type { DefinitionNode } from "graphql";
import type { Diagnostic } from "../diagnostic.js";
import type { Text } from "../module/fold.js";

export interface SourceFile {
  /** Absolute. */
  path: string;
  code: string;
}

export interface Site {
  file: SourceFile;
  offset: number;
}

/** A `gql` tag, or a GraphQL file with a hole for each `#import`. */
export interface Tag {
  kind: "tag";
  site: Site;
  outcome: "compiled" | "left" | "error";
  /** Why it is not compiled. */
  diagnostic?: Diagnostic;
  isIgnored: boolean;
  isFile: boolean;
  /** Whether its value is dropped, as that of a tag that only a code generator reads. */
  isBare: boolean;
  /** Its own, where it is compiled. */
  definitions: readonly DefinitionNode[];
  /** The text around the holes. Empty where even that is not known. */
  segments: readonly Text[];
  holes: readonly { value: Expression; site: Site }[];
  /** Of a call such as `gql(text)`, which spells out none of its GraphQL. */
  argument?: Expression;
}

export interface Unknown {
  kind: "unknown";
  site: Site;
  /** A clause about the expression at `site`. */
  reason: string;
  /** The imported file, where the reason is that it cannot be parsed. */
  broken?: Summary;
}

/** What one call of `createFragmentRegistry` returns. */
export interface RegistryValue {
  kind: "registry";
  site: Site;
}

/** An entry without a key is a spread. */
export interface Entry {
  key?: string;
  value: Expression;
}

/** What stands at `path` may also be `value`. Which came first is not asked. */
export interface Change {
  path: readonly string[];
  value: Expression;
  /** Whether it is assigned, rather than merged or pushed into what is there. */
  replaces: boolean;
}

export interface Changed {
  kind: "changed";
  base: Expression;
  changes: readonly Change[];
}

/** What an expression comes to, once imports and members are followed. */
export type Value =
  | Tag
  | Unknown
  | { kind: "text"; text: string }
  | RegistryValue
  | { kind: "list"; items: readonly Expression[] }
  | { kind: "object"; entries: readonly Entry[] }
  | Changed
  | { kind: "namespace"; summary: Summary };

export interface ModuleReference {
  kind: "module";
  specifier: string;
  site: Site;
}

export type Expression =
  | Value
  | ModuleReference
  /** Any one of these. Conditions are not evaluated. */
  | { kind: "any"; options: Expression[] }
  | { kind: "import"; module: ModuleReference; name: string }
  | { kind: "member"; object: Expression; key: string; site: Site }
  /** Any item of a list. */
  | { kind: "item"; list: Expression; site: Site }
  /** Any item of a list, or the value itself if it is no list. */
  | { kind: "flattened"; list: Expression }
  /** Any of `Object.values(object)`. */
  | { kind: "property"; object: Expression; site: Site };

/** A call of `createFragmentRegistry`, or of some object's `register`. */
export interface Registration {
  site: Site;
  receiver: Expression;
  args: readonly { value: Expression; site: Site }[];
}

export interface Summary {
  file: SourceFile;
  tags: readonly Tag[];
  registrations: readonly Registration[];
  exports: ReadonlyMap<string, Expression>;
  /** Of `export * from`. */
  stars: readonly ModuleReference[];
  /** What stands for a module that has no `export`: its `module.exports`, or a GraphQL file's document. */
  value?: Expression;
  /** Why the file could not be read as a module. */
  failure?: Diagnostic;
  /** Set where the bytes are neither UTF-8 nor UTF-16. A script is then read as bundlers read it. */
  encodingFault?: Diagnostic;
}

export const unknown = (site: Site, reason: string): Unknown => ({ kind: "unknown", site, reason });
export const anyOf = (options: Expression[]): Expression => ({ kind: "any", options });
