// The files that the option `generated` names.
import { realpathSync } from "node:fs";
import { Disk } from "../fragments/disk.js";
import { globsTest, matchGlobs } from "../fragments/glob.js";

export interface GeneratedFiles {
  /** Those that there were when the paths were first used, by their real paths. */
  atStart: ReadonlySet<string>;
  /** Also true of a file that has been generated since. */
  has(file: string): boolean;
}

const known = new Map<string, GeneratedFiles>();

function matchOrExplain(globs: readonly string[], cwd: string, disk: Disk): string[] {
  try {
    return matchGlobs(globs, cwd, disk);
  } catch (cause) {
    const reason = (cause as Error).message.replace("gql-aot: ", "");
    throw new Error(
      `gql-aot: In the option "generated": ${reason} If it is right, run the generator before the build.`,
      { cause },
    );
  }
}

/** Throws if a path matches nothing. */
export function generatedFiles(globs: readonly string[], cwd: string): GeneratedFiles {
  const key = JSON.stringify([cwd, globs]);
  if (!known.has(key)) {
    const disk = new Disk();
    const atStart = new Set(matchOrExplain(globs, cwd, disk).map((file) => realpathSync.native(file)));
    const tests = [cwd, realpathSync.native(cwd)].map((folder) => globsTest(globs, folder, disk));
    known.set(key, { atStart, has: (file) => atStart.has(file) || tests.some((matches) => matches(file)) });
  }
  return known.get(key)!;
}
