// A finished build, in terms that name no bundler.
import { isAbsolute, normalize } from "node:path";
import type { Alias } from "../../compiler/generated/follow.js";
import { withoutQuery } from "../core/files.js";

/** One file of the build. Hosts make several modules of some files, and those count as one here. */
export interface BundledFile {
  path: string;
  imports: Set<BundledFile>;
  importers: Set<BundledFile>;
  isEntry: boolean;
  /** Whether any of its code is in the output. */
  isKept: boolean;
  /** Its own exports that survived tree-shaking. Absent where the host does not say, or all did. */
  usedExports?: readonly string[];
  /** What others take from it, re-exports included, in a host that tree-shakes `require` too. */
  takenExports?: readonly string[];
  /** How its importers spell it, in a host that says so in place of `usedExports`. */
  specifiers?: Set<string>;
  /** Set if gql-aot should have been given the file and was not: what to do about that. */
  missedBecause?: string;
}

/** A call in graphql's parser, from 15 to 17. Minifiers keep the names of methods. */
export const holdsParser = (code: string | Uint8Array): boolean =>
  (typeof code === "string" ? code : Buffer.from(code)).includes(".parseOperationDefinition(");

export const isScriptOutput = (name: string): boolean => /\.([cm]?js|html)(\?|$)/.test(name);

export class Bundle {
  /** The names of the outputs that hold the parser. */
  readonly parserOutputs = new Set<string>();
  readonly #files = new Map<string, BundledFile>();

  /** @param root The folder that paths are shown from. */
  constructor(
    readonly root: string,
    readonly aliases: readonly Alias[] = [],
  ) {}

  get files(): BundledFile[] {
    return [...this.#files.values()];
  }

  /** Rollup's plugins mark a module that they derive from a file with a leading NUL and a query. */
  file(id: string): BundledFile {
    const bare = withoutQuery(id.replace("\0", ""));
    const path = isAbsolute(bare) ? normalize(bare) : bare;
    let file = this.#files.get(path);
    if (!file) {
      file = { path, imports: new Set(), importers: new Set(), isEntry: false, isKept: false };
      this.#files.set(path, file);
    }
    return file;
  }

  addImport(importerId: string, importedId: string): void {
    const [importer, imported] = [this.file(importerId), this.file(importedId)];
    if (importer === imported) return;
    importer.imports.add(imported);
    imported.importers.add(importer);
  }

  /** Notes one copy of a file in the output. A worker or a second chunk may hold another. */
  keep(id: string, usedExports: readonly string[] | undefined): void {
    const file = this.file(id);
    const before = file.isKept ? file.usedExports : [];
    file.usedExports = before && usedExports && [...before, ...usedExports];
    file.isKept = true;
  }

  addOutput(name: string, code: string | Uint8Array): void {
    if (holdsParser(code)) this.parserOutputs.add(name);
  }
}

/** The shortest chain of imports from an entry to `target`, with both ends. */
export function chainTo(target: BundledFile): BundledFile[] {
  const chains = new Map([[target, [target]]]);
  for (const [file, chain] of chains) {
    if (file.isEntry) return chain;
    for (const importer of file.importers) {
      if (!chains.has(importer)) chains.set(importer, [importer, ...chain]);
    }
  }
  return [target];
}
