// The text of a build's files. It comes from the disk, as hosts and their caches keep it in many forms, or not at all.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { CompileError } from "../../compiler/diagnostic.js";
import { languageOf, parseModule, type ParseResult } from "../../compiler/parse-module.js";
import { isComponentFile, scriptBlocks } from "../../compiler/script-blocks.js";
import { parseComponent } from "../core/component.js";
import { installedExcept } from "../core/files.js";
import type { CheckedBundlerOptions } from "../core/options.js";
import { transform } from "../core/transform.js";
import type { BundledFile } from "./bundle.js";

const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/;

/** The name that a file's package is installed under, or `undefined` for a file of the app. */
export const packageOf = ({ path }: BundledFile): string | undefined =>
  PACKAGE_FOLDER.exec(path)?.[1]!.replace("\\", "/");

/** Empty for a module that is not on the disk. */
function read(path: string): string {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

export function parseFile(path: string, code: string): ParseResult {
  return isComponentFile(path)
    ? parseComponent(path, code, scriptBlocks(code))
    : parseModule(code, languageOf(path) ?? "tsx");
}

export class Sources {
  readonly #options: CheckedBundlerOptions;
  readonly #notCompiled: RegExp;
  readonly #publishedNames = new Map<string, string | undefined>();

  constructor(options: CheckedBundlerOptions) {
    this.#options = options;
    this.#notCompiled = installedExcept(options.packages);
  }

  /** Empty for a file that is no script or component. */
  textOf({ path }: BundledFile): string {
    return languageOf(path) || isComponentFile(path) ? read(path) : "";
  }

  /** The package's name in its own manifest, which differs from `packageOf` under an alias. */
  publishedNameOf({ path }: BundledFile): string | undefined {
    const folder = PACKAGE_FOLDER.exec(path)?.[0];
    if (folder === undefined) return undefined;
    if (!this.#publishedNames.has(folder)) {
      const manifest = read(join(folder, "package.json")).trim() || "{}";
      this.#publishedNames.set(folder, (JSON.parse(manifest) as { name?: string }).name);
    }
    return this.#publishedNames.get(folder);
  }

  wasCompiled(file: BundledFile): boolean {
    return !file.missedBecause && !this.#notCompiled.test(file.path);
  }

  /** What gql-aot makes of the file, or would make. `undefined` if it leaves the file as it is. */
  compiledTextOf(file: BundledFile, strict = this.#options.strict): string | undefined {
    const options = { sources: this.#options.sources, strict, fragmentTable: {}, warn() {} };
    try {
      return transform(file.path, this.textOf(file), options)?.code;
    } catch (error) {
      if (error instanceof CompileError) return undefined;
      throw error;
    }
  }
}
