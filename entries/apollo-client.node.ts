// The one guess. Under Node's `import`, Apollo Client 3 is two packages: "@apollo/client" is its CommonJS build and
// "@apollo/client/index.js" its ES build, and they share neither classes nor reactive variables. The app is taken to
// use CommonJS if Node has loaded that, and otherwise the ES build, which is also the one that a bundle holds.
import { createRequire } from "node:module";
import { join } from "node:path";
import {
  ApolloClient,
  ApolloLink,
  InMemoryCache as EsCache,
  Observable,
  ObservableQuery,
} from "@apollo/client/core/index.js";
import { versionOf } from "../internals/index.js";

const es = { ApolloClient, ApolloLink, InMemoryCache: EsCache, Observable, ObservableQuery };

/** Version 4 gives every importer the same build. Its `Observable` is RxJS's, which has no `of`. */
const hasTwoBuilds = "of" in Observable;

const COMMONJS_FILE = /^(.*[\\/]@apollo[\\/]client)[\\/].*\.cjs$/;

/** Another package may have loaded a release of its own. Not every host has `import.meta`, to say where ours is. */
function isOurRelease({ version }: { version: string }): boolean {
  return version === (versionOf(new EsCache() as never) ?? version);
}

/** @param mayRun Whether to run the build if Node has only found it so far. */
function loadedCommonJs(mayRun: boolean): typeof es | undefined {
  try {
    // Any path leads to the one list of loaded files.
    const load = createRequire(process.execPath);
    const folders = new Set(Object.keys(load.cache).map((path) => COMMONJS_FILE.exec(path)?.[1]));
    const folder = [...folders].find((each) => each && isOurRelease(load(join(each, "package.json"))));
    const file = folder && join(folder, "core", "core.cjs");
    return file && (mayRun || load.cache[file]?.loaded) ? load(file) : undefined;
  } catch {
    // This host only calls itself Node.
    return undefined;
  }
}

let chosen = hasTwoBuilds ? loadedCommonJs(false) : undefined;

/** Otherwise chooses at the first use, because under Vitest the app's import of Apollo may run after its import of ours. */
export const core = (): typeof es => (chosen ??= (hasTwoBuilds && loadedCommonJs(true)) || es);

/** A subclass needs its base before the choice is made, so this one takes its own base when it is first used. */
class ChosenCache extends EsCache {
  constructor(...args: ConstructorParameters<typeof EsCache>) {
    Object.setPrototypeOf(ChosenCache, core().InMemoryCache);
    Object.setPrototypeOf(ChosenCache.prototype, core().InMemoryCache.prototype);
    super(...args);
  }
}

export const InMemoryCache: typeof EsCache = chosen?.InMemoryCache ?? (hasTwoBuilds ? ChosenCache : EsCache);
