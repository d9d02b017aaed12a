// `gql-aot/metro`.
import { createRequire } from "node:module";
import { join } from "node:path";
import { resolveFragments } from "../../compiler/fragments/index.js";
import { RUNTIME_MODULE } from "../../compiler/module/plan.js";
import { checkOptions, type Options } from "../../compiler/options.js";
import { APOLLO_IMPORT, hiddenApolloFolder, isOwnCode } from "../core/app-apollo.js";
import { mapConfig } from "../core/map-config.js";
import { ownFile } from "../core/own-files.js";
import type { Settings } from "./transformer.js";

export type { Options };

interface ResolutionContext {
  originModulePath: string;
  resolveRequest: Resolver;
}

type Resolver = (context: ResolutionContext, moduleName: string, platform: string | null) => unknown;

interface MetroConfig {
  projectRoot?: string;
  transformerPath?: string;
  transformer?: object;
  resolver?: { sourceExts?: readonly string[]; resolveRequest?: Resolver | null };
}

const EXTENSIONS = ["graphql", "gql", "graphqls"];
const TRANSFORMER = ownFile("dist/cjs/bundlers/metro/transformer.js");

/** The app's runtime serves a workspace package that has none, and the app's Apollo Client serves a hoisted gql-aot. */
function withAppPackages(projectRoot: string, appResolver: Resolver | null | undefined): Resolver {
  const apolloFolder = hiddenApolloFolder(projectRoot);
  return (context, moduleName, platform) => {
    const isOurApollo = APOLLO_IMPORT.test(moduleName) && isOwnCode(context.originModulePath);
    const isFromApp = moduleName === RUNTIME_MODULE || (isOurApollo && apolloFolder !== undefined);
    const from = isFromApp ? { ...context, originModulePath: join(projectRoot, "package.json") } : context;
    return (appResolver ?? context.resolveRequest)(from, moduleName, platform);
  };
}

/** By default it is a bare name, which only Metro's own packages may be able to resolve. */
function locateTransformer(path: string, projectRoot: string): string {
  const loaded = Object.keys(createRequire(import.meta.url).cache);
  const metro = loaded.filter((file) => /[\\/]metro(-config)?[\\/]src[\\/]index\.js$/.test(file));
  for (const from of [...metro, join(projectRoot, "package.json")]) {
    try {
      return createRequire(from).resolve(path);
    } catch {
      // The next one may know it.
    }
  }
  throw new Error(`gql-aot: Cannot find Metro's transformer "${path}" from ${projectRoot}.`);
}

function addGraphqlFiles(config: MetroConfig, options: Options): MetroConfig {
  const { projectRoot = process.cwd(), transformerPath, transformer, resolver } = config;
  if (!transformerPath || !resolver?.sourceExts) {
    throw new Error(
      "gql-aot: withGqlAot needs the whole Metro config, with its defaults. " +
        "Write withGqlAot(mergeConfig(getDefaultConfig(__dirname), config)).",
    );
  }
  if (transformerPath === TRANSFORMER) throw new Error("gql-aot: Apply withGqlAot to the Metro config once.");
  // Metro hands this to its workers, and makes it part of every cache key.
  const gqlAot: Settings = {
    upstream: locateTransformer(transformerPath, projectRoot),
    fragmentTable: resolveFragments(options, projectRoot).table,
  };
  return {
    ...config,
    transformerPath: TRANSFORMER,
    transformer: { ...transformer, gqlAot },
    resolver: {
      ...resolver,
      sourceExts: [...new Set([...resolver.sourceExts, ...EXTENSIONS])],
      resolveRequest: withAppPackages(projectRoot, resolver.resolveRequest),
    },
  };
}

/** Makes Metro load GraphQL files. The config may be an object, or a function or promise that gives one. */
export function withGqlAot<Config extends object>(metroConfig: Config, options: Options = {}): Config {
  checkOptions(options);
  return mapConfig<MetroConfig>("Metro", metroConfig, (config) => addGraphqlFiles(config, options)) as Config;
}
