// Apps outside the checkout, which see only what they install.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, realpathSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { packageRoot, type Project, projectAt } from "./project.js";

/** As a user's shell would be: without npm's and Vitest's variables, our binaries, or Rust. */
const environment = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(npm_|VITEST|NODE_ENV$|NODE_PATH$)/.test(name)),
  ),
  PATH: process.env
    .PATH!.split(delimiter)
    .filter(
      (folder) =>
        !folder.includes("node_modules") &&
        (!existsSync(join(folder, "cargo")) || existsSync(join(folder, "npm"))),
    )
    .join(delimiter),
  NEXT_TELEMETRY_DISABLED: "1",
};

export interface OutsideApp extends Project {
  /** Returns what the command printed, and throws it if the command fails. Colours, which tools add in CI, go. */
  run(command: string, ...args: string[]): string;
}

export function createOutsideApp(files: Record<string, string> = {}): OutsideApp {
  const project = projectAt(realpathSync(mkdtempSync(join(tmpdir(), "gql-aot-"))), files);
  return {
    ...project,
    run(command, ...args) {
      try {
        return stripVTControlCharacters(
          execFileSync(command, args, {
            cwd: project.root,
            env: environment,
            encoding: "utf8",
            stdio: "pipe",
          }),
        );
      } catch (error: any) {
        const printed = stripVTControlCharacters(`${error.stdout}${error.stderr}`);
        throw new Error(`${command} ${args.join(" ")} failed:\n${printed}`, { cause: error });
      }
    },
  };
}

/** The project's files as they are now, with nothing built. */
export function copyOfCheckout(): OutsideApp {
  const copy = createOutsideApp();
  for (const file of execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], {
    cwd: packageRoot,
    encoding: "utf8",
  }).split("\0")) {
    if (file && existsSync(join(packageRoot, file))) cpSync(join(packageRoot, file), copy.path(file));
  }
  return copy;
}

export function repositoryOfCheckout(): OutsideApp {
  const copy = copyOfCheckout();
  copy.run("git", "init", "-q");
  copy.run("git", "add", "-A");
  copy.run("git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "Snapshot");
  return copy;
}

/** Runs `npm pack` on a copy, since it rebuilds dist/, which other tests are using. */
export function pack(): { tarball: string; remove(): void } {
  const copy = copyOfCheckout();
  symlinkSync(join(packageRoot, "node_modules"), copy.path("node_modules"), "junction");
  return {
    tarball: copy.path(copy.run("npm", "pack", "--silent").trim().split("\n").at(-1)!),
    remove: copy.remove,
  };
}
