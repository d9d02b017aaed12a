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

/** Apollo 4 picks its build as it is resolved, and the tests resolve the one for development. */
export function productionBuild(): Version {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: import.meta.dirname },
    bundle: true,
    write: false,
    format: "cjs",
    conditions: ["production"],
    external: ["graphql", "rxjs"],
  });
  const module: any = {};
  new Function("module", "require", outputFiles[0]!.text)(module, createRequire(import.meta.url));
  const { core, cacheSizes, createFragmentRegistry, Defer20220824Handler, LocalState } = module.exports;
  return {
    name: "Apollo Client 4, for production",
    core,
    cacheSizes,
    createFragmentRegistry,
    clientOptions: (resolvers) => ({
      incrementalHandler: new Defer20220824Handler(),
      localState: new LocalState({ resolvers }),
    }),
  };
}
