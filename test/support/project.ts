import { mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { removeFolder } from "./remove-folder.js";

// Not `new URL(".", import.meta.url)`, which Vite takes for an asset in tests that run in jsdom.
export const packageRoot = join(import.meta.dirname, "../..");

export interface Project {
  root: string;
  path(file: string): string;
  write(files: Record<string, string | Uint8Array>): void;
  remove(): void;
}

/** An app in an existing folder, with nothing installed. */
export function projectAt(root: string, files: Record<string, string | Uint8Array>): Project {
  const project: Project = {
    root,
    path: (file) => join(root, file),
    write(contents) {
      for (const [file, content] of Object.entries(contents)) {
        mkdirSync(dirname(join(root, file)), { recursive: true });
        writeFileSync(join(root, file), content);
      }
    },
    remove: () => removeFolder(root),
  };
  project.write({ "package.json": '{ "name": "app", "private": true, "type": "module" }\n', ...files });
  return project;
}

/** A scratch app that has gql-aot installed. It lies inside the checkout, so it sees our other packages too. */
export function createProject(files: Record<string, string | Uint8Array> = {}): Project {
  const parent = join(packageRoot, ".cache/projects");
  mkdirSync(parent, { recursive: true });
  const project = projectAt(mkdtempSync(join(parent, "app-")), files);
  mkdirSync(project.path("node_modules"), { recursive: true });
  symlinkSync(packageRoot, project.path("node_modules/gql-aot"), "junction");
  return project;
}
