// Babel can declare only files, and webpack sees no new file in a folder that is declared as one. A stamp is a file
// that stands in for the folders. It holds the table's hash, and goes when the process ends, so that whatever a
// persistent cache built on it is built again.
import { type FSWatcher, mkdtempSync, rmSync, utimesSync, watch, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { dependenciesOf, resolveFragments, type ResolvedFragments } from "../compiler/fragments/index.js";
import type { Options } from "../compiler/options.js";

let turn: object | undefined;

/** Modules that are compiled in one turn of the event loop share a look at the disk. */
function thisTurn(): object {
  if (!turn) setImmediate(() => (turn = undefined));
  return (turn ??= {});
}

class Stamp {
  readonly path = join(mkdtempSync(join(tmpdir(), "gql-aot-")), "stamp");
  readonly #options: Options;
  readonly #cwd: string;
  #watchers: FSWatcher[] = [];
  #watched: readonly string[] = [];
  #content?: string;

  constructor(options: Options, cwd: string) {
    this.#options = options;
    this.#cwd = cwd;
    process.once("exit", () => rmSync(join(this.path, ".."), { recursive: true, force: true }));
  }

  fragments(): ResolvedFragments {
    try {
      const resolved = resolveFragments(this.#options, this.#cwd, thisTurn());
      this.#update(resolved.hash, resolved.folders);
      return resolved;
    } catch (error) {
      this.#update(String(error), dependenciesOf(error).folders);
      throw error;
    }
  }

  #update(content: string, folders: readonly string[]): void {
    if (content !== this.#content) writeFileSync(this.path, content);
    // A file that is newer than the first build would start another.
    if (this.#content === undefined) utimesSync(this.path, 1, 1);
    this.#content = content;
    if (folders === this.#watched) return;
    const known = new Set(this.#watched);
    this.#watched = folders;
    const previous = this.#watchers;
    this.#watchers = folders.flatMap((folder) => this.#watch(folder) ?? []);
    for (const watcher of previous) watcher.close();
    // A file may have come into a new folder between our look at it and the start of its watcher.
    if (folders.some((folder) => !known.has(folder))) setImmediate(this.#look);
  }

  readonly #look = (): void => {
    try {
      this.fragments();
    } catch {
      // It is in the stamp, and the build which that starts reports it.
    }
  };

  #watch(folder: string): FSWatcher | undefined {
    try {
      // In the next turn, so that a burst of events shares one look, and that look is a new one.
      return watch(folder, { persistent: false }, () => setImmediate(this.#look)).on("error", this.#look);
    } catch {
      // It is gone, or the system has no watchers left. A new file is then seen when another one is saved.
      return undefined;
    }
  }
}

const stamps = new Map<string, Stamp>();

export function stampFor(options: Options, cwd: string): Stamp {
  const key = JSON.stringify([cwd, options]);
  if (!stamps.has(key)) stamps.set(key, new Stamp(options, cwd));
  return stamps.get(key)!;
}
