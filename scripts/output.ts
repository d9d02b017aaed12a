import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root: string = fileURLToPath(new URL("..", import.meta.url));

/** Replaces the file in one step, and only if it changed, so that running tests and watchers never see half of it. */
export function write(path: string, text: string): void {
  const file = join(root, path);
  if (existsSync(file) && readFileSync(file, "utf8") === text) return;
  mkdirSync(dirname(file), { recursive: true });
  const draft = `${file}.${process.pid}`;
  writeFileSync(draft, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  renameSync(draft, file);
}

export const writeManifest = (folder: string, fields: object): void =>
  write(`${folder}/package.json`, `${JSON.stringify({ ...fields, sideEffects: false }, null, 2)}\n`);
