// Real Next apps, built and served by Next's own command line.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdirSync, mkdtempSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { globSync } from "tinyglobby";
import { isBefore } from "../../../compiler/host-version.js";
import { packageRoot, type Project, projectAt } from "../../support/project.js";

export type Bundler = "Turbopack" | "webpack";

/** A folder whose node_modules holds the Next to test, and all else that the apps import. */
const host = resolve(process.env.NEXT_HOST ?? packageRoot);
const hostRequire = createRequire(join(host, "package.json"));
export const hostVersion = (hostRequire("next/package.json") as { version: string }).version;

const engines = isBefore(hostVersion, 16, 4) ? ["loader"] : ["loader", "wasm"];
export const setups = (["Turbopack", "webpack"] as const).flatMap((bundler) =>
  engines.map((engine) => ({ bundler, engine })),
);

export interface NextServer {
  url: string;
  output(): string;
  stop(): Promise<void>;
}

export interface NextApp extends Project {
  /** The text of all files that match. */
  read(glob: string): string;
  /** What Next printed. A failed build throws that instead. */
  build(bundler: Bundler): Promise<string>;
  dev(bundler: Bundler): Promise<NextServer>;
  start(): Promise<NextServer>;
}

export interface AppOptions {
  /** A folder to start from. */
  template?: string;
  env?: Record<string, string>;
  /** Where the app lies in the folder that Next is started from. Paths are relative to the latter. */
  folder?: string;
}

function bundlerFlags(bundler: Bundler): string[] {
  const standard: Bundler = isBefore(hostVersion, 16, 0) ? "webpack" : "Turbopack";
  return bundler === standard ? [] : [`--${bundler.toLowerCase()}`];
}

interface Run {
  child: ChildProcess;
  output(): string;
  closed: Promise<unknown>;
}

export function runNext(cwd: string, args: string[], env?: AppOptions["env"], require = hostRequire): Run {
  const { NODE_ENV: _, ...inherited } = process.env;
  const child = spawn(process.execPath, [require.resolve("next/dist/bin/next"), ...args], {
    cwd,
    stdio: ["ignore", "pipe", "pipe"],
    env: {
      ...inherited,
      NEXT_TELEMETRY_DISABLED: "1",
      NEXT_IGNORE_INCORRECT_LOCKFILE: "1",
      NODE_OPTIONS: `--require ${JSON.stringify(join(packageRoot, "test/next/support/offline.cjs"))}`,
      ...env,
    },
  });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  return { child, output: () => stripVTControlCharacters(output), closed: once(child, "close") };
}

export async function listening({ child, output, closed }: Run): Promise<NextServer> {
  await new Promise<void>((ready, fail) => {
    child.stdout!.on("data", () => output().includes("Ready in") && ready());
    void closed.then(() => fail(new Error(output())));
  });
  return {
    url: /http:\/\/127\.0\.0\.1:\d+/.exec(output())![0],
    output,
    async stop() {
      child.kill();
      await closed;
    },
  };
}

export function createApp(
  files: Record<string, string>,
  { template, env, folder = "." }: AppOptions = {},
): NextApp {
  const parent = join(host, ".cache/projects");
  mkdirSync(parent, { recursive: true });
  const root = mkdtempSync(join(parent, "next-"));
  if (template) cpSync(template, root, { recursive: true, filter: (file) => !file.endsWith(".next") });
  // A copy, as Next treats a linked package as the app's own code.
  for (const part of ["package.json", "dist", "swc-plugin/gql_aot.wasm"]) {
    cpSync(join(packageRoot, part), join(root, folder, "node_modules/gql-aot", part), { recursive: true });
  }

  const address = ["--hostname", "127.0.0.1", "--port", "0"];
  return {
    ...projectAt(root, { "package.json": '{ "name": "app", "private": true }\n', ...files }),
    read: (glob) =>
      globSync(glob, { cwd: root, absolute: true })
        .map((file) => readFileSync(file, "utf8"))
        .join("\n"),
    async build(bundler) {
      const { child, output, closed } = runNext(root, ["build", folder, ...bundlerFlags(bundler)], env);
      await closed;
      if (child.exitCode !== 0) throw new Error(output());
      return output();
    },
    dev: (bundler) => listening(runNext(root, ["dev", folder, ...bundlerFlags(bundler), ...address], env)),
    start: () => listening(runNext(root, ["start", folder, ...address], env)),
  };
}
