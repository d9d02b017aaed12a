import { createRequire } from "node:module";
import { join } from "node:path";
import { fetchPackage } from "../support/packages.js";
import type { Version } from "./apollo.js";
import { bundled } from "./bundled.js";

const require = createRequire(import.meta.url);

/** Any release of Apollo Client, downloaded on first use. */
export function release(number: string): Version {
  const folder = fetchPackage(`@apollo/client@${number}`);
  const name = `Apollo Client ${number}`;
  if (!number.startsWith("3.")) return bundled(name, folder, "development");
  const load = (entry: string) => require(join(folder, entry));
  return {
    name,
    core: load("core"),
    cacheSizes: load("utilities").cacheSizes,
    createFragmentRegistry: load("cache").createFragmentRegistry,
    clientOptions: (resolvers) => ({ resolvers }),
  };
}
