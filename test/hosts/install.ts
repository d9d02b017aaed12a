// Apps that install gql-aot from a tarball, beside other versions of its hosts than the checkout has.
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll } from "vitest";
import { createOutsideApp, type OutsideApp } from "../support/outside.js";
import { packageRoot } from "../support/project.js";

export const manifest = JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8"));

/** The tarball of dist/ as it stands, for the tests of one file. That takes far less time than `pack`. */
export function useTarball(): () => string {
  let copy: OutsideApp;
  let tarball: string;
  beforeAll(() => {
    copy = createOutsideApp({ "package.json": JSON.stringify({ ...manifest, scripts: {} }) });
    for (const path of manifest.files.filter((path) => existsSync(join(packageRoot, path)))) {
      cpSync(join(packageRoot, path), copy.path(path), { recursive: true });
    }
    tarball = copy.path(copy.run("npm", "pack", "--silent").trim());
  });
  afterAll(() => copy.remove());
  return () => tarball;
}

/** An app for the tests of one `describe`. npm is left to refuse a conflict of peers, as it would for a user. */
export function useApp(
  tarball: () => string,
  packages: string[],
  files: Record<string, string>,
): () => OutsideApp {
  let app: OutsideApp;
  beforeAll(() => {
    app = createOutsideApp({ "package.json": '{ "name": "app", "private": true }', ...files });
    app.run("npm", "install", "--prefer-offline", "--no-audit", "--ignore-scripts", tarball(), ...packages);
  });
  afterAll(() => app.remove());
  return () => app;
}

/** The folder of a package with a tag, from where no `node_modules` holds gql-aot. */
export function useWorkspacePackage(): () => string {
  let workspace: OutsideApp;
  beforeAll(() => {
    workspace = createOutsideApp({
      "package.json": '{ "name": "ui", "main": "index.js" }',
      "index.js": 'import gql from "graphql-tag"; export default gql`{ fromWorkspace }`;',
    });
  });
  afterAll(() => workspace.remove());
  return () => workspace.root;
}

export const checkoutFile = (path: string): string => join(packageRoot, "node_modules", path);
