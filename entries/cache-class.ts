import { stockOf } from "../internals/index.js";
import type { InMemoryCache } from "./apollo-client.js";

export type CacheClass = new (...args: never[]) => InMemoryCache;

/** `Base`, with `Options` added to its first argument. */
export type WithOptions<Base extends CacheClass, Options> = Base extends new (
  config: infer Config,
  ...rest: infer Rest
) => infer Cache
  ? Base & (new (config: NonNullable<Config> & Options, ...rest: Rest) => Cache)
  : Base;

/** A subclass of `Base` that hands each new cache, and its first argument, to `install`. */
export function subclass<Base extends CacheClass, Options>(
  Base: Base,
  name: string,
  install: (cache: object, options: Partial<Options>) => void,
): WithOptions<Base, Options> {
  // Notes Apollo's methods now, so as to notice a tool that wraps them on the prototype later.
  stockOf(Base.prototype);
  class Subclass extends (Base as unknown as new (...args: unknown[]) => InMemoryCache) {
    constructor(...args: [Options?]) {
      super(...args);
      install(this, args[0] ?? {});
    }
  }
  return Object.defineProperty(Subclass, "name", { value: name }) as unknown as WithOptions<Base, Options>;
}
