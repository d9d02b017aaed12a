// Bundles an app with one host compiling each of its files, and runs it.
import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { onTestFinished } from "vitest";
import type { Host } from "../support/host-fixtures.js";
import { createProject, type Project } from "../support/project.js";

/** Hosts take relative paths from the working directory, which is the project's until the test ends. */
export function appWith(files: Record<string, string>): Project {
  const project = createProject(files);
  const before = process.cwd();
  process.chdir(project.root);
  onTestFinished(() => {
    process.chdir(before);
    project.remove();
  });
  return project;
}

export async function bundle(
  project: Project,
  host?: Host,
  options: object = { generated: "src/gql" },
): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [project.path("src/main.ts")],
    bundle: true,
    minifySyntax: true,
    format: "cjs",
    write: false,
    logLevel: "silent",
    plugins: [
      {
        name: "host",
        setup: ({ onLoad }) =>
          onLoad({ filter: /\.c?[jt]s$/ }, async ({ path }) => {
            if (!host || !path.startsWith(project.root) || path.includes("uncompiled")) return undefined;
            return { contents: await host.compile(path, readFileSync(path, "utf8"), options), loader: "ts" };
          }),
      },
    ],
  });
  return outputFiles[0]!.text;
}

export function run(code: string): any {
  const module = { exports: {} };
  new Function("module", code)(module);
  return module.exports;
}
