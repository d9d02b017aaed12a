import { createRequire } from "node:module";
import { buildSync } from "esbuild";
import type { Version } from "./apollo.js";

const contents = `
  export * as core from "@apollo/client";
  export { createFragmentRegistry } from "@apollo/client/cache";
  export { Defer20220824Handler } from "@apollo/client/incremental";
  export { LocalState } from "@apollo/client/local-state";
  export { cacheSizes } from "@apollo/client/utilities";
`;

/** The Apollo Client 4 that `folder` resolves, as a bundler would take it. Node cannot load the first releases whole. */
export function bundled(name: string, folder: string, condition: string): Version {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: folder },
    bundle: true,
    write: false,
    format: "cjs",
    conditions: [condition],
    external: ["graphql", "rxjs"],
  });
  const module: any = {};
  new Function("module", "require", outputFiles[0]!.text)(module, createRequire(import.meta.url));
  const { core, cacheSizes, createFragmentRegistry, Defer20220824Handler, LocalState } = module.exports;
  return {
    name,
    core,
    cacheSizes,
    createFragmentRegistry,
    clientOptions: (resolvers) => ({
      incrementalHandler: new Defer20220824Handler(),
      localState: new LocalState({ resolvers }),
    }),
  };
}

/** Apollo 4 picks its build as it is resolved, and the tests resolve the one for development. */
export const productionBuild = () =>
  bundled("Apollo Client 4, for production", import.meta.dirname, "production");
