import { createRequire } from "node:module";
import { join } from "node:path";
import { fetchPackage } from "../support/packages.js";
import type { Version } from "./apollo.js";

const require = createRequire(import.meta.url);

/** Any release of Apollo Client, downloaded on first use. */
export function release(number: string): Version {
  const folder = fetchPackage(`@apollo/client@${number}`);
  const isVersion3 = number.startsWith("3.");
  const load = (entry: string) =>
    isVersion3
      ? require(join(folder, entry))
      : createRequire(join(folder, "package.json"))(`@apollo/client/${entry}`);
  return {
    name: `Apollo Client ${number}`,
    core: load("core"),
    cacheSizes: load("utilities").cacheSizes,
    createFragmentRegistry: load("cache").createFragmentRegistry,
    clientOptions: (resolvers) =>
      isVersion3
        ? { resolvers }
        : {
            incrementalHandler: new (load("incremental").Defer20220824Handler)(),
            localState: new (load("local-state").LocalState)({ resolvers }),
          },
  };
}
