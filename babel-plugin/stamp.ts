// Babel can declare only files, and webpack sees no change in a folder that is declared as one. A stamp is a file
// that stands in for the folders. While the process lives, it is rewritten whenever the table changes. Afterwards
// nobody is looking, so it is deleted, and whatever a persistent cache built on it is built again.
import { mkdtempSync, readdirSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { resolveFragments } from "../compiler/fragments/index.js";
import type { Options } from "../compiler/options.js";

const PREFIX = "gql-aot-stamps-";
const MIN_PAUSE_MS = 200;
/** Pausing this many times as long as a look took keeps a large project from costing much of a core. */
const PAUSE_FACTOR = 25;

const stamps = new Map<string, string>();
let folder: string | undefined;

const remove = (path: string): void => rmSync(path, { recursive: true, force: true });

function hasEnded(pid: number): boolean {
  try {
    // Signal 0 only asks whether the process exists.
    return !process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

/** A process that was killed could not delete its own. */
function removeAbandoned(): void {
  for (const name of readdirSync(tmpdir())) {
    if (!name.startsWith(PREFIX) || !hasEnded(parseInt(name.slice(PREFIX.length)))) continue;
    try {
      remove(join(tmpdir(), name));
    } catch {
      // It is another user's.
    }
  }
}

function createFolder(): string {
  removeAbandoned();
  const created = mkdtempSync(join(tmpdir(), `${PREFIX}${process.pid}-`));
  process.once("exit", () => remove(created));
  return created;
}

function keepCurrent(
  stamp: string,
  options: Options,
  cwd: string,
  state: string,
  pause = MIN_PAUSE_MS,
): void {
  setTimeout(() => {
    const start = performance.now();
    let next: string;
    try {
      next = resolveFragments(options, cwd).hash;
    } catch (error) {
      // The build that this starts reports it.
      next = String(error);
    }
    if (next !== state) writeFileSync(stamp, next);
    keepCurrent(
      stamp,
      options,
      cwd,
      next,
      Math.max(MIN_PAUSE_MS, (performance.now() - start) * PAUSE_FACTOR),
    );
  }, pause).unref();
}

export function stampFor(options: Options, cwd: string, hash: string): string {
  const key = JSON.stringify([cwd, options]);
  let stamp = stamps.get(key);
  if (!stamp) {
    stamp = join((folder ??= createFolder()), String(stamps.size));
    stamps.set(key, stamp);
    writeFileSync(stamp, hash);
    // A file that is newer than the build would start another.
    const anHourAgo = new Date(Date.now() - 3_600_000);
    utimesSync(stamp, anHourAgo, anHourAgo);
    keepCurrent(stamp, options, cwd, hash);
  }
  return stamp;
}
