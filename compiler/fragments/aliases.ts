// The tsconfig files that bear on an import, and the paths that they might make of it. This decides only what is
// watched, never where an import leads, so it may name too much.
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import type * as Jsonc from "jsonc-parser";
import type { Disk } from "./disk.js";

interface ConfigFile {
  extends?: string | string[];
  references?: { path: string }[];
  compilerOptions?: { baseUrl?: string; paths?: Record<string, string[]> };
}

interface Settings {
  baseUrl?: string;
  paths?: Record<string, string[]>;
  /** Where `paths` start from if there is no `baseUrl`. */
  pathsFolder?: string;
}

const require = createRequire(import.meta.url);

function targetsOf({ baseUrl, paths = {}, pathsFolder }: Settings, specifier: string): string[] {
  const aliased = Object.entries(paths).flatMap(([pattern, targets]) => {
    const [prefix, suffix] = pattern.split("*") as [string, string?];
    if (suffix === undefined) return pattern === specifier ? targets : [];
    if (!specifier.startsWith(prefix) || !specifier.endsWith(suffix)) return [];
    const middle = specifier.slice(prefix.length, specifier.length - suffix.length);
    return targets.map((target) => target.replace("*", () => middle));
  });
  const resolved = aliased.map((target) => resolve(baseUrl ?? pathsFolder!, target));
  return baseUrl ? [...resolved, join(baseUrl, specifier)] : resolved;
}

/** Good for one pass over the project. */
export class Aliases {
  readonly #disk: Disk;
  readonly #settingsByFolder = new Map<string, Settings[]>();

  constructor(disk: Disk) {
    this.#disk = disk;
  }

  targets(importer: string, specifier: string): string[] {
    try {
      return this.#settingsFor(dirname(importer)).flatMap((settings) => targetsOf(settings, specifier));
    } catch {
      // A config that cannot be read resolves nothing, which is reported at the import.
      return [];
    }
  }

  /** Of each config in or above the folder, and of those that they refer to. */
  #settingsFor(folder: string): Settings[] {
    let found = this.#settingsByFolder.get(folder);
    if (!found) {
      const own = ["tsconfig.json", "jsconfig.json"]
        .map((name) => join(folder, name))
        .filter((file) => this.#disk.peek(file) === "file");
      const files = own.flatMap((file) => [file, ...this.#referencesOf(file)]);
      const above = dirname(folder) === folder ? [] : this.#settingsFor(dirname(folder));
      found = [...files.map((file) => this.#settingsOf(file, dirname(file), [])), ...above];
      this.#settingsByFolder.set(folder, found);
    }
    return found;
  }

  #read(file: string): ConfigFile {
    if (this.#disk.kindOf(file) !== "file") return {};
    const { parse } = require("jsonc-parser") as typeof Jsonc;
    return (parse(new TextDecoder().decode(this.#disk.read(file))) as ConfigFile | undefined) ?? {};
  }

  #referencesOf(file: string): string[] {
    return (this.#read(file).references ?? [])
      .map(({ path }) => resolve(dirname(file), path))
      .map((path) => (path.endsWith(".json") ? path : join(path, "tsconfig.json")));
  }

  #locate(base: string, file: string): string[] {
    const names = base.endsWith(".json") ? [base] : [`${base}.json`, `${base}/tsconfig.json`];
    if (base.startsWith(".")) return names.map((name) => resolve(dirname(file), name));
    return names.flatMap((name) => {
      try {
        return createRequire(file).resolve(name);
      } catch {
        return [];
      }
    });
  }

  #settingsOf(file: string, configDir: string, extenders: readonly string[]): Settings {
    if (extenders.includes(file)) return {};
    const { extends: bases = [], compilerOptions: { baseUrl, paths } = {} } = this.#read(file);
    const inherited = [bases]
      .flat()
      .flatMap((base) => this.#locate(base, file))
      .map((base) => this.#settingsOf(base, configDir, [...extenders, file]));
    const expand = (path: string): string => path.replace("${configDir}", () => configDir);
    const expanded = Object.entries(paths ?? {}).map(([pattern, targets]) => [pattern, targets.map(expand)]);
    return Object.assign(
      {},
      ...inherited,
      baseUrl !== undefined && { baseUrl: resolve(dirname(file), expand(baseUrl)) },
      paths && { paths: Object.fromEntries(expanded), pathsFolder: dirname(file) },
    ) as Settings;
  }
}
