// Metro's `transformerPath`. It makes JavaScript of a GraphQL file, and hands every file to the app's own transformer.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { decodeText, isGraphqlFile } from "../../compiler/graphql-file.js";
import type { FragmentTable } from "../../compiler/options.js";
import { graphqlModule } from "../core/graphql-module.js";
import { ownFile } from "../core/own-files.js";

export interface Settings {
  /** The `transformerPath` that the app had. */
  upstream: string;
  fragmentTable: FragmentTable;
}

interface Config {
  gqlAot: Settings;
}

interface FileOptions {
  dev: boolean;
  type: string;
}

interface Upstream {
  transform: typeof transform;
  getCacheKey?(config: Config, ...rest: unknown[]): string;
}

const upstreamOf = ({ gqlAot }: Config): Upstream =>
  createRequire(import.meta.url)(gqlAot.upstream) as Upstream;

export function transform(
  config: Config,
  projectRoot: string,
  filename: string,
  data: Buffer,
  options: FileOptions,
): unknown {
  let source = data;
  if (isGraphqlFile(filename) && options.type !== "asset") {
    const file = resolve(projectRoot, filename);
    // A development server outlives the table, so there the fragments are left to Apollo's registry.
    const fragmentTable = options.dev ? {} : config.gqlAot.fragmentTable;
    source = Buffer.from(graphqlModule(file, decodeText(file, data), { fragmentTable }, "commonjs"));
  }
  return upstreamOf(config).transform(config, projectRoot, filename, source, options);
}

export function getCacheKey(config: Config, ...rest: unknown[]): string {
  const { gqlAot, ...appConfig } = config;
  return (
    createHash("sha256")
      // Without our settings, which hold a path, so that machines can share a cache.
      .update(upstreamOf(config).getCacheKey?.(appConfig as Config, ...rest) ?? "")
      .update(readFileSync(gqlAot.upstream))
      .update(JSON.stringify(gqlAot.fragmentTable))
      .update(readFileSync(ownFile("package.json")))
      .digest("hex")
  );
}
