import { createRequire } from "node:module";
import * as apollo4 from "@apollo/client";
import { Defer20220824Handler } from "@apollo/client/incremental";
import { LocalState } from "@apollo/client/local-state";
import { createFragmentRegistry } from "@apollo/client/cache";
import { cacheSizes } from "@apollo/client/utilities";

const require = createRequire(import.meta.url);

/** What the tests need of one major version of Apollo Client. */
export interface Version {
  name: string;
  core: any;
  cacheSizes: any;
  createFragmentRegistry(...fragments: unknown[]): any;
  /** Options that turn on `@defer` and `@client`. */
  clientOptions(resolvers: any): object;
}

export const v4: Version = {
  name: "Apollo Client 4",
  core: apollo4,
  cacheSizes,
  createFragmentRegistry,
  clientOptions: (resolvers) => ({
    incrementalHandler: new Defer20220824Handler(),
    localState: new LocalState({ resolvers }),
  }),
};

export const v3: Version = {
  name: "Apollo Client 3.14",
  core: require("apollo-client-3/core"),
  cacheSizes: require("apollo-client-3/utilities").cacheSizes,
  createFragmentRegistry: require("apollo-client-3/cache").createFragmentRegistry,
  clientOptions: (resolvers) => ({ resolvers }),
};

export const versions = [v4, v3];

/** Sets the limits that caches take from now on. No limit restores the defaults. */
export function limitMemos({ cacheSizes: sizes }: Version, limit?: number) {
  for (const name of ["maybeBroadcastWatch", "executeSelectionSet", "executeSubSelectedArray"]) {
    sizes[`inMemoryCache.${name}`] = limit;
  }
}
