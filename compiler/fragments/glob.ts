import { createRequire } from "node:module";
import { resolve } from "node:path";
import type * as Tinyglobby from "tinyglobby";
import type { Disk } from "./disk.js";
import { isSourceFile } from "./source-file.js";

/** A backslash separates folders, unless the glob has forward slashes and it escapes a bracket, as in `app/\(shop\)`. */
const withForwardSlashes = (glob: string): string =>
  glob.replace(glob.includes("/") ? /\\(?![()[\]{}])/g : /\\/g, "/");

const isNegated = (glob: string): boolean => /^!(?!\()/.test(glob);

/**
 * The absolute paths of the files that match, sorted. A folder stands for all that it holds, and `node_modules` is
 * searched only by a glob that names it. A glob that matches nothing is an error.
 */
export function matchGlobs(globs: readonly string[], cwd: string, disk: Disk): string[] {
  const { globSync, escapePath } = createRequire(import.meta.url)("tinyglobby") as typeof Tinyglobby;
  const ignore = globs.filter(isNegated).map((glob) => withForwardSlashes(glob.slice(1)));
  const fs = {
    readdirSync: (folder: string) => disk.list(resolve(folder)),
  } as unknown as Tinyglobby.FileSystemAdapter;

  /** Folders that exist mean themselves too, as in `app/(shop)/*.tsx` or under `My app (copy)`. */
  function withLiteralFolders(glob: string): string {
    const [folders = ""] = /^[^*]*[()[\]{}][^*/]*\//.exec(glob) ?? [];
    const exists = folders !== "" && disk.kindOf(resolve(cwd, folders)) === "folder";
    return exists ? escapePath(folders) + glob.slice(folders.length) : glob;
  }

  function match(glob: string): string[] {
    // A path that exists means itself, even with brackets in it, as in `app/[id]/page.tsx`.
    const kind = glob.includes("*") ? "missing" : disk.kindOf(resolve(cwd, glob));
    if (kind === "file" && ignore.length === 0) return [glob];
    // macOS and Linux store an accent in different forms.
    const pattern = kind === "missing" ? withLiteralFolders(glob) : escapePath(glob);
    return globSync([...new Set([pattern, pattern.normalize("NFC"), pattern.normalize("NFD")])], {
      cwd,
      fs,
      absolute: true,
      ignore: glob.includes("node_modules")
        ? ignore
        : [...ignore, `${/^(\.\.\/)*/.exec(glob)![0]}**/node_modules`],
    });
  }

  const wanted = globs.filter((glob) => !isNegated(glob));
  if (wanted.length === 0)
    throw new Error('gql-aot: Every glob starts with "!". Add one that matches files.');
  const files = wanted.flatMap((glob) => {
    const matched = match(withForwardSlashes(glob)).filter(isSourceFile);
    if (matched.length > 0) return matched;
    throw new Error(
      `gql-aot: The glob "${glob}" matches no script, component or GraphQL file in ${cwd}. Correct it, or remove it.`,
    );
  });
  return [...new Set(files.map((file) => resolve(cwd, file)))].sort();
}
