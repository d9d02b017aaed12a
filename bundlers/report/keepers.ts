// The files of a build that keep graphql's parser in it, each with its cause.
import { basename } from "node:path";
import type { CheckedBundlerOptions } from "../core/options.js";
import { type Bundle, type BundledFile, holdsParser } from "./bundle.js";
import { EVERYTHING, type Import, importsOf } from "./imports.js";
import { LIBRARIES, parserExportsOf, TAG_SETTINGS } from "./libraries.js";
import { packageOf, parseFile, Sources } from "./sources.js";

export type Cause =
  | { kind: "uncompiled" | "needs strict" | "run-time gql" | "own copy" | "unknown" }
  | { kind: "tag setting" | "graphql function"; name: string }
  | { kind: "unlisted source"; specifier: string; name: string }
  | { kind: "whole module"; specifier: string; form: Import["form"] }
  | { kind: "CommonJS build"; library: string };

export interface Keeper {
  file: BundledFile;
  cause: Cause;
}

const isCommonJs = (code: string): boolean => !/^\s*(import|export)\b/m.test(code);
const isTag = (name: string): boolean => name === "gql" || name === "default";
const requiresLibrary = ({ specifier, form }: Import): boolean =>
  form === "require" && [...LIBRARIES].some((name) => `${specifier}/`.startsWith(`${name}/`));

class Search {
  readonly #options: CheckedBundlerOptions;
  readonly #sources: Sources;
  readonly #imports = new Map<BundledFile, Import[]>();
  readonly #keepers: Keeper[] = [];
  /** The files of the libraries from which imports lead to the parser, whether or not tree-shaking cut them. */
  readonly #routes = new Set<BundledFile>();

  constructor(options: CheckedBundlerOptions) {
    this.#options = options;
    this.#sources = new Sources(options);
  }

  run({ files }: Bundle): Keeper[] {
    const copies = files.filter((file) => file.isKept && holdsParser(this.#sources.textOf(file)));
    for (const file of copies) {
      if (this.#isLibrary(file)) this.#routes.add(file);
      else this.#keepers.push({ file, cause: { kind: "own copy" } });
    }
    const suspects = new Set<BundledFile>();
    for (const { importers } of this.#routes) {
      for (const file of importers) (this.#isLibrary(file) ? this.#routes : suspects).add(file);
    }
    for (const file of suspects) this.#examine(file);
    for (const file of this.#routes) {
      if (file.isKept && !isCommonJs(this.#sources.textOf(file))) this.#blameForCommonJs(file);
    }
    // Once anything requires a package, esbuild gives its CommonJS build to those who import it too.
    const isRequired = this.#keepers.some(({ file }) => this.#importsOf(file).some(requiresLibrary));
    const keepers = this.#keepers.filter(({ cause }) => !isRequired || cause.kind !== "CommonJS build");
    if (keepers.length > 0) return keepers;
    return copies.map((file) => ({ file, cause: { kind: "unknown" } }));
  }

  #isLibrary(file: BundledFile): boolean {
    return LIBRARIES.has(this.#sources.publishedNameOf(file) ?? "");
  }

  #importsIn(file: BundledFile, code: string): Import[] {
    const imports = importsOf(parseFile(file.path, code).program, file.usedExports);
    return imports.filter(({ exportedAs }) => file.isKept || exportedAs !== undefined);
  }

  /** As the bundler saw them, after gql-aot had its turn. */
  #importsOf(file: BundledFile): Import[] {
    if (!this.#imports.has(file)) {
      const compiled = this.#sources.wasCompiled(file) ? this.#sources.compiledTextOf(file) : undefined;
      this.#imports.set(file, this.#importsIn(file, compiled ?? this.#sources.textOf(file)));
    }
    return this.#imports.get(file)!;
  }

  #examine(file: BundledFile): void {
    const before = this.#keepers.length;
    for (const use of this.#importsOf(file)) {
      const names = parserExportsOf(use.specifier);
      if (use.exportedAs === EVERYTHING) {
        for (const name of names) if (name !== "default") this.#followExport(file, name, name);
      } else if (names.includes(use.name)) {
        if (use.exportedAs) this.#followExport(file, use.exportedAs, use.name);
        else this.#keepers.push({ file, cause: this.#causeOfUse(file, use.name) });
      } else if (use.name === EVERYTHING && names.length > 0) this.#examineWhole(file, use, names);
    }
    if (this.#keepers.length === before && file.isKept) this.#blameForCommonJs(file);
  }

  #examineWhole(file: BundledFile, { specifier, form }: Import, names: readonly string[]): void {
    const taken = [...file.imports]
      .filter((imported) => this.#routes.has(imported))
      .flatMap(({ takenExports = [EVERYTHING] }) => takenExports);
    if (taken.includes(EVERYTHING)) {
      this.#keepers.push({
        file,
        cause: this.#causeIfCurable(file) ?? { kind: "whole module", specifier, form },
      });
      return;
    }
    const name = names.find((name) => taken.includes(name) && this.#sources.textOf(file).includes(name));
    if (name) this.#keepers.push({ file, cause: this.#causeOfUse(file, name) });
  }

  /** No bundler drops an unused part of a library's CommonJS build. */
  #blameForCommonJs(file: BundledFile): void {
    const route = [...file.imports].find(
      (imported) =>
        this.#routes.has(imported) && imported.isKept && isCommonJs(this.#sources.textOf(imported)),
    );
    if (!route) return;
    const required = this.#importsOf(file).find(requiresLibrary);
    const cause: Cause = required
      ? { kind: "whole module", specifier: required.specifier, form: "require" }
      : { kind: "CommonJS build", library: packageOf(route)! };
    this.#keepers.push({ file, cause });
  }

  /** Finds who uses a library's export `original`, which `exporter` hands on as `name`. */
  #followExport(exporter: BundledFile, name: string, original: string, seen = new Set<BundledFile>()): void {
    if (seen.has(exporter)) return;
    seen.add(exporter);
    // Hosts do not say which specifier led where, and many modules have a default export.
    const isFromExporter = ({ specifier }: Import): boolean =>
      parserExportsOf(specifier).length === 0 &&
      (name !== "default" || exporter.path.includes(basename(specifier)));
    for (const file of exporter.importers) {
      for (const use of this.#importsOf(file).filter(isFromExporter)) {
        if (use.exportedAs === EVERYTHING) this.#followExport(file, name, original, seen);
        else if (use.name !== name) continue;
        else if (use.exportedAs) this.#followExport(file, use.exportedAs, original, seen);
        else if (isTag(original) && !this.#options.sources.get(use.specifier)?.has(name)) {
          this.#keepers.push({ file, cause: { kind: "unlisted source", specifier: use.specifier, name } });
        } else this.#keepers.push({ file, cause: this.#causeOfUse(file, original) });
      }
    }
  }

  #causeOfUse(file: BundledFile, name: string): Cause {
    if (isTag(name)) return this.#causeIfCurable(file) ?? { kind: "run-time gql" };
    return { kind: TAG_SETTINGS.includes(name) ? "tag setting" : "graphql function", name };
  }

  /** Compiles the file to see whether an option would rid it of `gql`, so that no remedy is offered in vain. */
  #causeIfCurable(file: BundledFile): Cause | undefined {
    const compiled = this.#sources.compiledTextOf(file, true);
    if (compiled === undefined) return undefined;
    const stillUsesTag = this.#importsIn(file, compiled).some(
      ({ specifier, name, exportedAs }) =>
        !exportedAs && (name === EVERYTHING || isTag(name)) && this.#options.sources.has(specifier),
    );
    if (stillUsesTag) return undefined;
    if (!this.#sources.wasCompiled(file)) return { kind: "uncompiled" };
    return this.#options.strict ? undefined : { kind: "needs strict" };
  }
}

/** The exports that a file's importers name. `undefined` if one of them may take any. */
function exportsTakenFrom({ importers, specifiers }: BundledFile, sources: Sources): string[] | undefined {
  const names = [...importers].flatMap((importer) => {
    const code = sources.textOf(importer);
    const { program, failure } = parseFile(importer.path, code);
    if (!code || failure) return EVERYTHING;
    return importsOf(program, undefined).flatMap(({ specifier, name }) =>
      specifiers!.has(specifier) ? name : [],
    );
  });
  return names.includes(EVERYTHING) ? undefined : names;
}

/** For a bundle that is known to hold the parser. */
export function findKeepers(bundle: Bundle, options: CheckedBundlerOptions): Keeper[] {
  const keepers = new Search(options).run(bundle);
  // Where the host does not say which exports it kept, that is worked out for these few files alone.
  const doubtful = keepers.filter(({ file }) => file.specifiers && !file.isEntry);
  if (doubtful.length === 0) return keepers;
  const sources = new Sources(options);
  for (const { file } of doubtful) file.usedExports = exportsTakenFrom(file, sources);
  return new Search(options).run(bundle);
}
