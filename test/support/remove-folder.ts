import { rmSync } from "node:fs";

/**
 * A bundler may still write its cache after it has closed. Node 20's `maxRetries` would not delete those new files,
 * so this starts over.
 */
export function removeFolder(path: string, retries = 20): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch (error) {
    if (!retries || (error as NodeJS.ErrnoException).code !== "ENOTEMPTY") throw error;
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
    removeFolder(path, retries - 1);
  }
}
