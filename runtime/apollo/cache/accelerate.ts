import { type Installed, installLayers } from "./install.js";
import { Apollo, isDevelopment, tracksDependencies } from "./internals/index.js";
import { type LayerName, type Layers, layersWhere, type SkipMaskOptions } from "./options.js";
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

/** A symbol rather than a `WeakMap`, so that it is also found through a proxy. A function is never proxied. */
const ACCELERATION = Symbol();

type Marked = { [ACCELERATION]?: () => Acceleration | Unaccelerated };

export const accelerationOf = (cache: object): Acceleration | Unaccelerated | undefined =>
  (cache as Marked)[ACCELERATION]?.();

/** Installs the layers that the options ask for and that this Apollo Client allows, and says whether the cache had none. */
export function accelerate(cache: object, options: SkipMaskOptions, install = installLayers): boolean {
  if (accelerationOf(cache)) return false;
  const outcome = attempt(cache, options, install);
  Object.defineProperty(cache, ACCELERATION, { value: () => outcome });
  return true;
}

function attempt(
  cache: object,
  options: SkipMaskOptions,
  install: typeof installLayers,
): Acceleration | Unaccelerated {
  if (!tracksDependencies(cache)) return "no result caching";
  const apollo = Apollo.open(cache);
  if (!apollo) {
    warnOnce(isDevelopment(cache));
    return "unsupported version";
  }
  const differing = differingLayers(apollo);
  if (differing.length > 0) warnOnce(apollo.dialect.isDevelopment, differing);
  const layers = layersWhere((name) => options.layers?.[name] !== false && !differing.includes(name));
  return { apollo, layers, differing, installed: install(apollo, layers, options.dataMasking !== false) };
}
