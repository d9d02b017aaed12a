// An app whose registered fragments are changed, added and deleted while its query's file stays as it is.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { promisify } from "node:util";
import type { TestContext } from "vitest";
import { createProject, type Project } from "../support/project.js";
import { CREATE, GQL, tag } from "./support.js";

export const GLOBS = JSON.stringify({ fragments: "src/**/*.js" });

const registering = (name: string, marker: number, up = "..") =>
  `${GQL}import { registry } from "${up}/registry.js"; registry.register(${tag(name, `marker${marker}`)});`;

const APP = {
  "package.json": "{}",
  "src/registry.js": `${CREATE}export const registry = createFragmentRegistry();`,
  "src/query.js": 'import gql from "graphql-tag"; export const query = gql`{ ...A ...B ...C }`;',
  "src/parts/a.js": registering("A", 1),
  "src/parts/c.js": "export {};",
};

/** Each change, and the markers that the query must hold after it. At first it holds "1". */
export const STEPS: [change: (project: Project) => void, markers: string][] = [
  [(project) => project.write({ "src/parts/a.js": registering("A", 2) }), "2"],
  [(project) => project.write({ "src/parts/new/b.js": registering("B", 3, "../..") }), "23"],
  [(project) => project.write({ "src/parts/c.js": registering("C", 4) }), "234"],
  [(project) => rmSync(project.path("src/parts/a.js")), "34"],
];

export const markersIn = (text: string) => (text.match(/(?<=marker)\d/g) ?? []).sort().join("");

const env = { PATH: process.env.PATH };

export function createApp(files: Record<string, string>, { onTestFinished }: TestContext) {
  const project = createProject({ ...APP, ...files });
  onTestFinished(project.remove);
  const options = { cwd: project.root, env };
  return {
    ...project,
    run: async (...args: string[]) => (await promisify(execFile)(process.execPath, args, options)).stdout,
    /** Starts a watcher. `lines` gathers what it prints, and `kill` gives it no chance to tidy up. */
    start(...args: string[]) {
      const child = spawn(process.execPath, args, options);
      const exited = once(child, "exit");
      let output = "";
      for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
      const kill = async () => void (child.kill("SIGKILL"), await exited);
      onTestFinished(kill);
      return { kill, lines: () => output.split("\n").slice(0, -1) };
    },
  };
}
