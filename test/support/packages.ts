import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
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

/** A folder that has these packages installed, on first use. Peers that are not listed come from the checkout. */
export function installPackages(specs: string[]): string {
  const name = createHash("sha256").update(specs.join(" ")).digest("hex").slice(0, 12);
  const folder = join(cacheFolder, "installs", name);
  if (existsSync(folder)) return folder;
  mkdirSync(join(cacheFolder, "installs"), { recursive: true });
  const draft = mkdtempSync(`${folder}-`);
  try {
    writeFileSync(join(draft, "package.json"), "{}");
    const flags = ["--prefer-offline", "--no-audit", "--ignore-scripts", "--legacy-peer-deps"];
    execFileSync("npm", ["install", ...flags, ...specs], { cwd: draft, stdio: "pipe" });
    if (!existsSync(folder)) renameSync(draft, folder);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
  return folder;
}
