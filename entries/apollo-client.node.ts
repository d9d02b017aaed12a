// The one guess. Under Node's `import`, Apollo Client 3 is two packages: "@apollo/client" is its CommonJS build and
// "@apollo/client/index.js" its ES build, and they share neither classes nor reactive variables. The app is taken to
// use CommonJS if Node has loaded that, and otherwise the ES build, which is also the one that a bundle holds.
import { createRequire } from "node:module";
import {
  ApolloClient,
  ApolloLink,
  InMemoryCache as EsCache,
  Observable,
  ObservableQuery,
} from "@apollo/client/core/index.js";

const es = { ApolloClient, ApolloLink, InMemoryCache: EsCache, Observable, ObservableQuery };

/** Version 4 gives every importer the same build. Its `Observable` is RxJS's, which has no `of`. */
const hasTwoBuilds = "of" in Observable;

const COMMONJS_FILE = /^(.*[\\/]@apollo[\\/]client[\\/]).*\.cjs$/;

function loadedCommonJs(): typeof es | undefined {
  try {
    // Any path leads to the one list of loaded files, and a bundle may have no `import.meta.url`.
    const load = createRequire(process.execPath);
    const file = Object.keys(load.cache).find((path) => COMMONJS_FILE.test(path));
    return file ? load(file.replace(COMMONJS_FILE, "$1core/core.cjs")) : undefined;
  } catch {
    // This host only calls itself Node.
    return undefined;
  }
}

let chosen: typeof es | undefined;

/** Chooses at the first use, because under Vitest the app's import of Apollo may run after its import of ours. */
export const core = (): typeof es => (chosen ??= (hasTwoBuilds && loadedCommonJs()) || es);

/** A subclass needs its base before the choice is made, so this one takes its own base when it is first used. */
class ChosenCache extends EsCache {
  constructor(...args: ConstructorParameters<typeof EsCache>) {
    Object.setPrototypeOf(ChosenCache, core().InMemoryCache);
    Object.setPrototypeOf(ChosenCache.prototype, core().InMemoryCache.prototype);
    super(...args);
  }
}

export const InMemoryCache: typeof EsCache = hasTwoBuilds ? ChosenCache : EsCache;
