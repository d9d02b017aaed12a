// A server runs where it is deployed, which has none of what its build bundled.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, renameSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { expect, onTestFinished } from "vitest";
import { createOutsideApp, type OutsideApp } from "../support/outside.js";

/** A copy of a folder that the build wrote, far from the app's `node_modules`. */
export function deploy(app: OutsideApp, folder: string): OutsideApp {
  const deployed = createOutsideApp({ "package.json": "{}" });
  onTestFinished(() => deployed.remove());
  cpSync(app.path(folder), deployed.root, { recursive: true, verbatimSymlinks: true });
  return deployed;
}

/** For a server that keeps its other packages. They come back when the test ends. */
export function uninstall(app: OutsideApp, ...names: string[]): void {
  for (const name of names) {
    const folder = app.path(`node_modules/${name}`);
    renameSync(folder, `${folder}.away`);
    onTestFinished(() => renameSync(`${folder}.away`, folder));
  }
}

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Runs a server that takes its address from the environment, until the test ends. */
export async function serve(app: OutsideApp, script: string) {
  const port = await freePort();
  const address = { HOST: "127.0.0.1", HOSTNAME: "127.0.0.1", PORT: String(port) };
  const env = { ...address, NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1" } as const;
  const child = spawn(process.execPath, [script], { cwd: app.root, env });
  const closed = once(child, "close");
  onTestFinished(async () => void (child.kill(), await closed));
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  await expect.poll(() => output, { timeout: 60_000 }).toMatch(/Listening on|Ready in/);

  const url = `http://127.0.0.1:${port}`;
  async function get(path: string): Promise<string> {
    const response = await fetch(url + path);
    const text = await response.text();
    if (!response.ok) throw new Error(`${path} answered ${response.status}:\n${output}`);
    return text;
  }
  return { url, get };
}
