// The real GraphQL Code Generator, run by its own command line.
import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { installPackages } from "../support/packages.js";
import type { Project } from "../support/project.js";

/** Preset 7 needs Node 22. The generator reads Svelte components through svelte2tsx. */
const PACKAGES = {
  "client preset 6": ["cli@7.4.6", "client-preset@6.2.3", "near-operation-file-preset@5.2.2"],
  "client preset 5": ["cli@6.3.1", "client-preset@5.3.0", "near-operation-file-preset@4.0.0"],
  "client preset 4": ["cli@5.0.7", "client-preset@4.8.3", "near-operation-file-preset@3.1.0"],
  "typed-document-node 2": ["cli@5.0.7", "typed-document-node@2.3.13", "typescript-operations@2.5.13"],
};

export type Release = keyof typeof PACKAGES;
export const LATEST: Release = "client preset 6";

export const generatorFolder = (release: Release = LATEST): string =>
  installPackages([
    "graphql@16",
    "svelte2tsx@0.7",
    ...PACKAGES[release].map((spec) => `@graphql-codegen/${spec}`),
  ]);

/** An entry of the config's `generates`. */
export interface Output {
  documents: string;
  preset?: string;
  presetConfig?: object;
  plugins?: string[];
  config?: object;
}

const CLIENT_PRESET = { "src/gql/": { preset: "client", documents: "src/*.{ts,tsx,vue,svelte}" } };

/** Reads the project's schema.graphql. All paths are relative to the project. */
export async function generate(
  project: Project,
  outputs: Record<string, Output> = CLIENT_PRESET,
  release: Release = LATEST,
): Promise<void> {
  const generates = Object.fromEntries(
    Object.entries(outputs).map(([path, output]) => [
      project.path(path),
      { ...output, documents: project.path(output.documents) },
    ]),
  );
  project.write({ "codegen.json": JSON.stringify({ schema: project.path("schema.graphql"), generates }) });
  // From the project, it would find the checkout's plugins before its own.
  const cwd = generatorFolder(release);
  const command = join(cwd, "node_modules/.bin/graphql-codegen");
  await promisify(execFile)(command, ["--config", project.path("codegen.json")], { cwd }).catch((error) => {
    throw new Error(`The generator failed:\n${error.stdout}${error.stderr}`);
  });
}
