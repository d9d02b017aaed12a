import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const cacheFolder = fileURLToPath(new URL("../../.cache", import.meta.url));

/** The folder of an npm package such as `name@1.2.3`, downloaded on first use. None of its scripts run. */
export function fetchPackage(spec: string): string {
  const folder = join(cacheFolder, "packages", spec.replaceAll("/", "+"));
  if (existsSync(folder)) return folder;
  mkdirSync(join(cacheFolder, "packages"), { recursive: true });
  const draft = mkdtempSync(`${folder}-`);
  try {
    execFileSync("npm", ["pack", spec, "--ignore-scripts", "--silent"], {
      cwd: draft,
      stdio: ["ignore", "ignore", "inherit"],
    });
    execFileSync("tar", ["-xzf", readdirSync(draft)[0]!], { cwd: draft });
    if (!existsSync(folder)) renameSync(join(draft, "package"), folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}
