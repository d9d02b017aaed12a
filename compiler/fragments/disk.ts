// Reads the file system, and remembers enough to tell cheaply what has changed since.
import {
  closeSync,
  type Dirent,
  fstatSync,
  openSync,
  readdirSync,
  readSync,
  type Stats,
  statSync,
} from "node:fs";

/** A write within the same tick of the file system's clock leaves the times as they were. */
const FINE_TICK_MS = 20;
const COARSE_TICK_MS = 2000;

const ABSENT = new Set(["ENOENT", "ENOTDIR", "ENAMETOOLONG", "ELOOP"]);

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch (error) {
    if (ABSENT.has((error as NodeJS.ErrnoException).code!)) return undefined;
    throw error;
  }
}

interface Observation {
  kind: "file" | "folder" | "missing";
  stamp: string;
  /** False if the path had changed so recently that an equal stamp proves nothing. */
  isSettled: boolean;
  entries?: Dirent[];
}

const observe = (path: string): Observation => observed(Date.now(), statOf(path));

function observed(now: number, stats: Stats | undefined): Observation {
  if (!stats) return { kind: "missing", stamp: "", isSettled: true };
  const { ctimeMs, mtimeMs, size, ino } = stats;
  return {
    kind: stats.isDirectory() ? "folder" : "file",
    // The change time moves even where a tool restores the modification time.
    stamp: `${ctimeMs} ${mtimeMs} ${size} ${ino}`,
    isSettled: Math.abs(now - ctimeMs) > (ctimeMs % 1000 === 0 ? COARSE_TICK_MS : FINE_TICK_MS),
  };
}

function readAll(descriptor: number, size: number): Buffer {
  const bytes = Buffer.allocUnsafe(size);
  let length = 0;
  for (let count = 1; count > 0 && length < size; length += count)
    count = readSync(descriptor, bytes, length, size - length, length);
  return bytes.subarray(0, length);
}

export class Disk {
  readonly #observations = new Map<string, Observation>();
  /** Every path asked about since it was last cleared. */
  readonly used = new Set<string>();

  #observation(path: string): Observation {
    this.used.add(path);
    return this.#observations.get(path) ?? this.#observations.set(path, observe(path)).get(path)!;
  }

  kindOf(path: string): Observation["kind"] {
    return this.#observation(path).kind;
  }

  /** Like `kindOf`, for a path whose changes are seen some other way. */
  peek(path: string): Observation["kind"] {
    return (this.#observations.get(path) ?? observe(path)).kind;
  }

  read(file: string): Buffer {
    let descriptor: number | undefined;
    try {
      descriptor = openSync(file, "r");
      // Stamped first, so that a write during the read counts as a change. One `stat` serves for the size too.
      const now = Date.now();
      const stats = fstatSync(descriptor);
      if (!this.#observations.has(file)) this.#observations.set(file, observed(now, stats));
      return readAll(descriptor, stats.size);
    } catch (cause) {
      throw new Error(`gql-aot: Cannot read ${file} (${(cause as NodeJS.ErrnoException).code}).`, { cause });
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
      this.#observation(file);
    }
  }

  list(folder: string): Dirent[] {
    const observation = this.#observation(folder);
    if (observation.kind !== "folder") return [];
    return (observation.entries ??= readdirSync(folder, { withFileTypes: true }));
  }

  /** Forgets, and returns, the paths that have not been used. */
  takeUnused(): string[] {
    const unused = [...this.#observations.keys()].filter((path) => !this.used.has(path));
    for (const path of unused) this.#observations.delete(path);
    return unused;
  }

  /** Forgets, and returns, the paths that may have changed. It costs one `stat` for each path known. */
  takeChanges(): string[] {
    const changed: string[] = [];
    for (const [path, { stamp, isSettled }] of this.#observations) {
      if (!isSettled || observe(path).stamp !== stamp) changed.push(path);
    }
    for (const path of changed) this.#observations.delete(path);
    return changed;
  }
}
