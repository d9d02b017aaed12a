// Where an import leads. The resolver keeps no record of what it looked at, so the paths that could change its
// answer are shown to the disk here.
import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join, resolve, sep } from "node:path";
import type * as OxcResolver from "oxc-resolver";
import { Aliases } from "./aliases.js";
import type { Disk } from "./disk.js";

const EXTENSIONS = [".ts", ".tsx", ".mts", ".cts", ".js", ".jsx", ".mjs", ".cjs", ".vue", ".svelte"];
/** What bundlers choose among in different orders, React Native's platforms included. */
const VARIANT = /(\.(ios|android|native|web))?\.[cm]?[jt]sx?$/;
const CONFIGS = ["tsconfig.json", "jsconfig.json", "package.json"];

export const isInstalled = (path: string): boolean => path.includes(`${sep}node_modules${sep}`);

export function createResolver(conditions: string[]): OxcResolver.ResolverFactory {
  const { ResolverFactory } = createRequire(import.meta.url)("oxc-resolver") as typeof OxcResolver;
  return new ResolverFactory({
    tsconfig: "auto",
    extensions: [...EXTENSIONS, ".graphql", ".gql"],
    extensionAlias: {
      ".js": [".js", ".ts", ".tsx", ".jsx"],
      ".jsx": [".jsx", ".tsx"],
      ".mjs": [".mjs", ".mts"],
      ".cjs": [".cjs", ".cts"],
    },
    conditionNames: conditions,
    mainFields: ["module", "main"],
  });
}

/** Good for one pass over the project: it caches what it finds. */
export class Imports {
  readonly #disk: Disk;
  readonly #aliases: Aliases;
  #resolver?: OxcResolver.ResolverFactory;
  readonly #variantsByFolder = new Map<string, Map<string, string[]>>();
  readonly #configFolders = new Map<string, string[]>();

  constructor(disk: Disk) {
    this.#disk = disk;
    this.#aliases = new Aliases(disk);
  }

  /** Every file that a bundler might take the import to mean. */
  resolve(importer: string, specifier: string): string[] {
    const resolver = (this.#resolver ??= createResolver(["import", "module", "require", "default"]));
    const from = realpathSync.native(importer);
    const isRelative = /^\.\.?(\/|$)/.test(specifier);
    const targets = isRelative ? [resolve(dirname(from), specifier)] : this.#aliasTargets(from, specifier);
    const { path, packageJsonPath } = resolver.resolveFileSync(from, specifier);
    // A workspace package is linked into node_modules, where bundlers watch nothing, so its real path counts too.
    if (packageJsonPath && !isRelative) this.#disk.kindOf(realpathSync.native(packageJsonPath));
    if (path && (isInstalled(path) || targets.includes(path))) return [path];

    for (const target of targets) {
      this.#watchFolderOf(target);
      if (this.#disk.peek(target) === "folder") this.#disk.kindOf(target);
    }
    return path ? this.#variantsOf(path) : [];
  }

  /** The nearest folder that exists is where the path would first appear. */
  #watchFolderOf(path: string): void {
    let folder = dirname(path);
    while (this.#disk.peek(folder) !== "folder" && dirname(folder) !== folder) folder = dirname(folder);
    this.#disk.kindOf(folder);
  }

  #variantsOf(path: string): string[] {
    const folder = dirname(path);
    let variants = this.#variantsByFolder.get(folder);
    if (!variants) {
      this.#variantsByFolder.set(folder, (variants = new Map()));
      for (const { name } of this.#disk.list(folder)) {
        const stem = name.replace(VARIANT, "");
        if (stem !== name) variants.set(stem, [...(variants.get(stem) ?? []), join(folder, name)].sort());
      }
    }
    return (VARIANT.test(path) && variants.get(basename(path).replace(VARIANT, ""))) || [path];
  }

  /** The folders of the enclosing packages, nearest first. On the way up, it notes where a config could be. */
  #packageFolders(folder: string): string[] {
    let found = this.#configFolders.get(folder);
    if (!found) {
      const parent = dirname(folder);
      const above = parent === folder ? [] : this.#packageFolders(parent);
      const isPackage = this.#disk.peek(join(folder, "package.json")) === "file";
      found = isPackage ? [folder, ...above] : above;
      // A folder that is watched already shows any file that appears in it.
      for (const config of CONFIGS.map((name) => join(folder, name))) {
        const isCovered = found.length === 0 || this.#disk.used.has(folder);
        if (!isCovered || this.#disk.peek(config) === "file") this.#disk.kindOf(config);
      }
      this.#configFolders.set(folder, found);
    }
    return found;
  }

  /** The paths that tsconfig's `paths` and `baseUrl` make of a bare specifier. */
  #aliasTargets(importer: string, specifier: string): string[] {
    const packageName = /^(@[^/]+\/)?[\w.-]+/.exec(specifier)?.[0];
    for (const folder of this.#packageFolders(dirname(importer))) {
      if (packageName) this.#disk.kindOf(join(folder, "node_modules", packageName, "package.json"));
    }
    return this.#aliases.targets(importer, specifier);
  }
}
