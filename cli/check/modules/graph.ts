// Which of the app's scripts load which. A script is parsed only once it is asked about.
import { realpathSync } from "node:fs";
import type { ModuleReference, SourceFile } from "../../../compiler/fragments/expression.js";
import { Imports, isInstalled } from "../../../compiler/fragments/imports.js";
import { decodeSource, isSourceFile } from "../../../compiler/fragments/source-file.js";
import { isGraphqlFile } from "../../../compiler/graphql-file.js";
import type { App } from "../../app.js";
import { type Load, readScript, type Script } from "./script.js";

const isOwnScript = (path: string): boolean =>
  isSourceFile(path) && !isGraphqlFile(path) && !isInstalled(path);

/** An import leads to a file's real path, whereas a glob may reach it through a link. */
export const realPathOf = ({ path }: Pick<SourceFile, "path">): string => realpathSync.native(path);

export class ModuleGraph {
  /** The scripts that the globs match. */
  readonly paths: readonly string[];
  readonly #app: App;
  readonly #imports: Imports;
  readonly #files = new Map<string, SourceFile>();
  readonly #scripts = new Map<string, Script>();
  readonly #targets = new Map<ModuleReference, string[]>();
  readonly #loaded = { static: new Map<string, string[]>(), dynamic: new Map<string, string[]>() };

  constructor(app: App) {
    this.#app = app;
    this.#imports = new Imports(app.project.disk);
    this.paths = app.allFiles.filter(isOwnScript);
  }

  file(path: string): SourceFile {
    if (!this.#files.has(path))
      this.#files.set(path, decodeSource(path, this.#app.project.disk.read(path)).file);
    return this.#files.get(path)!;
  }

  script(path: string): Script {
    if (!this.#scripts.has(path)) this.#scripts.set(path, readScript(this.file(path)));
    return this.#scripts.get(path)!;
  }

  /** Every file that a load may mean, installed ones too. None if it cannot be resolved. */
  resolve({ module }: Pick<Load, "module">): string[] {
    if (!this.#targets.has(module))
      this.#targets.set(module, this.#imports.resolve(module.site.file.path, module.specifier));
    return this.#targets.get(module)!;
  }

  /** The app's own scripts among those. */
  targetsOf(load: Pick<Load, "module">): string[] {
    return this.resolve(load).filter(isOwnScript);
  }

  loadedBy(path: string, kind: Load["kind"]): readonly string[] {
    const known = this.#loaded[kind];
    if (!known.has(path)) {
      const loads = this.script(path).loads.filter((load) => load.kind === kind);
      known.set(
        path,
        loads.flatMap((load) => this.targetsOf(load)),
      );
    }
    return known.get(path)!;
  }
}
