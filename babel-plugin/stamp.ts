// Babel can declare only files, and webpack sees no change in a folder that is declared as one. A stamp is a file
// that stands in for the folders. While the process lives, it is rewritten whenever the table changes. Afterwards
// nobody is looking, so it is deleted, and whatever a persistent cache built on it is built again.
import { spawn } from "node:child_process";
import { type FSWatcher, mkdtempSync, rmSync, utimesSync, watch, writeFileSync } from "node:fs";
import type { Socket } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { dependenciesOf, resolveFragments, type ResolvedFragments } from "../compiler/fragments/index.js";
import type { Options } from "../compiler/options.js";

const MIN_PAUSE_MS = 200;
/** Pausing this many times as long as a look took keeps a large project from costing much of a core. */
const PAUSE_FACTOR = 25;
/** A look that takes less is repeated for every module. */
const CHEAP_LOOK_MS = 2;

const JANITOR =
  'process.stdin.resume().on("close", () => require("fs").rmSync(process.argv[1], { recursive: true, force: true }))';

function createFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "gql-aot-stamps-"));
  process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  // Ctrl-C and kill run no exit handler, but they do close this pipe.
  const janitor = spawn(process.execPath, ["--eval", JANITOR, folder], {
    cwd: tmpdir(),
    env: { ...process.env, NODE_OPTIONS: "" },
    stdio: ["pipe", "ignore", "ignore"],
    detached: true,
    windowsHide: true,
  });
  janitor.on("error", ({ message }) =>
    console.warn(`gql-aot: If this build is killed, clear webpack's cache before the next (${message}).`),
  );
  janitor.unref();
  (janitor.stdin as Socket).unref();
  return folder;
}

class Stamp {
  readonly path: string;
  readonly #options: Options;
  readonly #cwd: string;
  readonly #watchers = new Map<string, FSWatcher>();
  #content?: string;
  #timer?: NodeJS.Timeout;
  /** The last look's result, while no change has been heard of and another look would be costly. */
  #reusable?: ResolvedFragments;

  constructor(path: string, options: Options, cwd: string) {
    this.path = path;
    this.#options = options;
    this.#cwd = cwd;
  }

  /** Should this be out of date, the next look rewrites the stamp, which rebuilds the module that asked. */
  fragments(): ResolvedFragments {
    return this.#reusable ?? this.#look();
  }

  #look(): ResolvedFragments {
    const start = performance.now();
    this.#reusable = undefined;
    try {
      const resolved = resolveFragments(this.#options, this.#cwd);
      if (performance.now() - start > CHEAP_LOOK_MS) this.#reusable = resolved;
      this.#write(resolved.hash);
      this.#watch([...resolved.folders, ...resolved.parsed.map(dirname)]);
      return resolved;
    } catch (error) {
      this.#write(String(error));
      this.#watch(dependenciesOf(error).folders);
      throw error;
    } finally {
      // Network drives and containers' mounts send no events.
      this.#lookAfter(Math.max(MIN_PAUSE_MS, (performance.now() - start) * PAUSE_FACTOR));
    }
  }

  #lookAfter(pause: number): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      try {
        this.#look();
      } catch {
        // It is in the stamp, and the build which that starts reports it.
      }
    }, pause).unref();
  }

  #write(content: string): void {
    if (content === this.#content) return;
    writeFileSync(this.path, content);
    if (this.#content === undefined) {
      // A file that is newer than the build would start another.
      const anHourAgo = new Date(Date.now() - 3_600_000);
      utimesSync(this.path, anHourAgo, anHourAgo);
    }
    this.#content = content;
  }

  /** Events get the stamp rewritten before webpack starts its next build. */
  #watch(folders: readonly string[]): void {
    const wanted = new Set(folders);
    for (const folder of this.#watchers.keys()) if (!wanted.has(folder)) this.#unwatch(folder);
    for (const folder of wanted) {
      if (this.#watchers.has(folder)) continue;
      try {
        const watcher = watch(folder, { persistent: false }, (event) => {
          // The folder itself may have been replaced.
          if (event === "rename") this.#unwatch(folder);
          this.#reusable = undefined;
          this.#lookAfter(0);
        });
        this.#watchers.set(
          folder,
          watcher.on("error", () => this.#unwatch(folder)),
        );
      } catch {
        // It is gone, or the system has no watchers left. The timer still sees it.
      }
    }
  }

  #unwatch(folder: string): void {
    this.#watchers.get(folder)?.close();
    this.#watchers.delete(folder);
  }
}

const stamps = new Map<string, Stamp>();
let folder: string | undefined;

export function stampFor(options: Options, cwd: string): Stamp {
  const key = JSON.stringify([cwd, options]);
  if (!stamps.has(key))
    stamps.set(key, new Stamp(join((folder ??= createFolder()), String(stamps.size)), options, cwd));
  return stamps.get(key)!;
}
