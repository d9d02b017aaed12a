import { createRequire } from "node:module";
import { posix } from "node:path";
import { transformSync } from "esbuild";
import { onTestFinished } from "vitest";
import * as runtime from "../../runtime/index.js";
import { createProject, type Project } from "../support/project.js";

export type Files = Record<string, string | Uint8Array>;

export const GQL = 'import { gql } from "@apollo/client";\n';
export const CREATE = 'import { createFragmentRegistry } from "@apollo/client/cache";\n';

/** A tag that defines one fragment. */
export const tag = (name: string, fields = "id") => `gql\`fragment ${name} on T { ${fields} }\``;

/** A table's text for that fragment. */
export const entry = (name: string, field = "id") => `fragment ${name} on T {\n  ${field}\n}`;

/** A table without the comments that follow its fragments. */
export const textsOf = (table: Readonly<Record<string, string>>) =>
  Object.fromEntries(Object.entries(table).map(([name, text]) => [name, text.split("\n#")[0]]));

export function scratch(files: Files): Project {
  const project = createProject(files);
  onTestFinished(project.remove);
  return project;
}

const require = createRequire(import.meta.url);
const cache = require("@apollo/client/cache");
const gql = require("graphql-tag");
gql.disableFragmentWarnings();

/** Runs an app's ES modules with the real Apollo Client, and returns them and the registry that it made. */
export function runApp(files: Record<string, string>, entries: string[]) {
  gql.resetCaches();
  let registry: any;
  const modules = new Map<string, { exports: any }>();
  const packages: Record<string, unknown> = {
    "gql-aot/runtime": runtime,
    "@apollo/client/cache": {
      createFragmentRegistry: (...documents: unknown[]) =>
        (registry = cache.createFragmentRegistry(...documents)),
    },
  };

  function load(file: string): any {
    if (!modules.has(file)) {
      const module = { exports: {} };
      modules.set(file, module);
      const loader = file.endsWith(".ts") ? "ts" : "jsx";
      const { code } = transformSync(files[file]!, { loader, format: "cjs" });
      new Function("module", "exports", "require", code)(module, module.exports, (specifier: string) => {
        if (!specifier.startsWith(".")) return packages[specifier] ?? require(specifier);
        const path = posix.join(posix.dirname(file), specifier);
        return load(["", ".js", ".ts", "/index.js"].map((end) => path + end).find((name) => name in files)!);
      });
    }
    return modules.get(file)!.exports;
  }
  return { exports: entries.map(load), registry };
}
