// Installs the layers on a cache, once, and remembers on the cache what came of it.
import { Apollo, isDevelopment, tracksDependencies } from "../internals/index.js";
import { type Installed, installLayers } from "./install.js";
import { type AccelerateOptions, type LayerName, type Layers, layersWhere } from "./options.js";
import { differingLayers } from "./self-check.js";
import { warnOnce } from "./warn.js";

export interface Acceleration {
  apollo: Apollo;
  layers: Layers;
  /** The layers that are off because this Apollo Client does their job differently. */
  differing: LayerName[];
  installed: Installed;
}

/** Why a cache has no layers at all. */
export type Unaccelerated = "no result caching" | "unsupported version";

/**
 * A symbol rather than a `WeakMap`, so that it is also found through a proxy, and by our other build where an app has
 * loaded both. Its value is a function, which is never proxied.
 */
const ACCELERATION: unique symbol = /* @__PURE__ */ Symbol.for("gql-aot.acceleration");

type Marked = { [ACCELERATION]?: () => Acceleration | Unaccelerated };

export const accelerationOf = (cache: object): Acceleration | Unaccelerated | undefined =>
  (cache as Marked | undefined)?.[ACCELERATION]?.();

/** Installs the layers that the options ask for and that this Apollo Client allows, unless the cache has some. */
export function installOnce(cache: object, options: AccelerateOptions, install = installLayers): void {
  if (accelerationOf(cache)) return;
  const outcome = attempt(cache, options, install);
  Object.defineProperty(cache, ACCELERATION, { value: () => outcome });
}

function attempt(
  cache: object,
  options: AccelerateOptions,
  install: typeof installLayers,
): Acceleration | Unaccelerated {
  if (!tracksDependencies(cache)) return "no result caching";
  const apollo = Apollo.open(cache);
  if (!apollo) {
    warnOnce(isDevelopment(cache));
    return "unsupported version";
  }
  const differing = differingLayers(apollo);
  if (differing.length > 0) warnOnce(apollo.isDevelopment(), differing);
  const layers = layersWhere((name) => options.layers?.[name] !== false && !differing.includes(name));
  apollo.forgetReads();
  return { apollo, layers, differing, installed: install(apollo, layers, options.dataMasking !== false) };
}
