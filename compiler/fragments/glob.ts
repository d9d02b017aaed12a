import { createRequire } from "node:module";
import { parse, relative, resolve, sep } from "node:path";
import type Picomatch from "picomatch";
import type * as Tinyglobby from "tinyglobby";
import type { Disk } from "./disk.js";
import { isSourceFile } from "./source-file.js";

const require = createRequire(import.meta.url);

/** A backslash separates folders, unless the glob has forward slashes and it escapes a bracket, as in `app/\(shop\)`. */
const withForwardSlashes = (glob: string): string =>
  glob.replace(glob.includes("/") ? /\\(?![()[\]{}])/g : /\\/g, "/");

const isNegated = (glob: string): boolean => /^!(?!\()/.test(glob);

/** macOS and Linux store an accent in different forms. */
const spellingsOf = (pattern: string): string[] => [
  ...new Set([pattern, pattern.normalize("NFC"), pattern.normalize("NFD")]),
];

/** The deepest folder that a glob names, and the rest. One that exists means itself, as in `app/(shop)/*.tsx`. */
function split(glob: string, cwd: string, disk: Disk): { base: string; rest: string } {
  const { root } = parse(glob);
  const segments = glob.slice(root.length).split("/");
  let base = resolve(cwd, root);
  while (segments.length > 0 && disk.peek(resolve(base, segments[0]!)) === "folder") {
    base = resolve(base, segments.shift()!);
  }
  return { base, rest: segments.join("/") };
}

/** A test of absolute paths. A glob that starts with `**` holds outside the working directory too. */
function globTest(glob: string, cwd: string, disk: Disk): (path: string) => boolean {
  const picomatch = require("picomatch") as typeof Picomatch;
  const { base, rest } = split(glob, cwd, disk);
  const patterns = spellingsOf(rest.replace(/\/$/, "") || "**");
  const matches = picomatch([...patterns, ...patterns.map((pattern) => `${pattern}/**`)], { dot: true });
  return (path) => {
    const fromBase = relative(base, path).replaceAll(sep, "/");
    const inside = fromBase.replace(/^(\.\.(\/|$))+/, "");
    return (inside === fromBase || glob.startsWith("**")) && matches(inside || ".");
  };
}

/** A test of absolute paths, whether they exist yet or not. A folder stands for all that it holds. */
export function globsTest(globs: readonly string[], cwd: string, disk: Disk): (path: string) => boolean {
  const testOf = (glob: string): ((path: string) => boolean) => globTest(withForwardSlashes(glob), cwd, disk);
  const wanted = globs.filter((glob) => !isNegated(glob)).map(testOf);
  const excluded = globs.filter(isNegated).map((glob) => testOf(glob.slice(1)));
  return (path) => wanted.some((matches) => matches(path)) && !excluded.some((matches) => matches(path));
}

/**
 * The absolute paths of the files that match, sorted. A folder stands for all that it holds, and `node_modules` is
 * searched only by a glob that names it. A glob that matches nothing is an error.
 */
export function matchGlobs(globs: readonly string[], cwd: string, disk: Disk): string[] {
  const { globSync } = require("tinyglobby") as typeof Tinyglobby;
  const exclusions = globs
    .filter(isNegated)
    .map((glob) => globTest(withForwardSlashes(glob.slice(1)), cwd, disk));
  const isIncluded = (path: string): boolean => !exclusions.some((excludes) => excludes(path));
  // Hosts watch each folder that is listed, so none is listed that is excluded or that lies above a glob's base.
  const fs = {
    readdirSync: (folder: string) => (isIncluded(resolve(folder)) ? disk.list(resolve(folder)) : []),
  } as unknown as Tinyglobby.FileSystemAdapter;

  function match(glob: string): string[] {
    const { base, rest } = split(glob, cwd, disk);
    // A path that exists means itself, even with brackets in it, as in `app/[id].tsx`.
    if (!rest.includes("*") && disk.kindOf(resolve(base, rest)) === "file") return [resolve(base, rest)];
    const ignore = glob.includes("node_modules") ? [] : ["**/node_modules"];
    return globSync(spellingsOf(rest || "**"), { cwd: base, fs, absolute: true, ignore }).map((file) =>
      resolve(file),
    );
  }

  const wanted = globs.filter((glob) => !isNegated(glob));
  if (wanted.length === 0)
    throw new Error('gql-aot: Every glob starts with "!". Add one that matches files.');
  const files = wanted.flatMap((glob) => {
    const matched = match(withForwardSlashes(glob)).filter((file) => isSourceFile(file) && isIncluded(file));
    if (matched.length > 0) return matched;
    throw new Error(
      `gql-aot: The glob "${glob}" matches no script, component or GraphQL file in ${cwd}. Correct it, or remove it.`,
    );
  });
  return [...new Set(files)].sort();
}
