// Tells which copy of Apollo Client a cache's client is from. A cache never sees its client, only the watches it makes.
import { observableOf } from "./observer.js";
import type { ObservableQuery } from "./observer-types.js";
import { fieldNode, queryOf } from "./sample-document.js";
import type { Cache, Watch } from "./types.js";
import { followWatches } from "./watches.js";

/** The exports of one copy. */
export interface Copy {
  ApolloClient: object;
  ApolloLink: { empty(): object };
  InMemoryCache: new () => object;
  ObservableQuery: Function;
}

type ClientClass = new (options: object) => { watchQuery(options: object): ObservableQuery };

const queryInfoClasses = /* @__PURE__ */ new WeakMap<object, unknown>();

/** Apollo 3 watches for `client.query` through a `QueryInfo` alone, and does not export that class. */
function queryInfoClassOf({ ApolloClient, ApolloLink, InMemoryCache }: Copy): unknown {
  if (!queryInfoClasses.has(ApolloClient)) {
    // The option that keeps a client out of the developer tools has another name, or warns, in versions with this method.
    class Unlisted extends (ApolloClient as ClientClass) {
      connectToDevTools(): void {}
    }
    const hasMethod = "connectToDevTools" in (ApolloClient as ClientClass).prototype;
    const unlisted = hasMethod ? {} : { connectToDevTools: false };
    const client = new Unlisted({ cache: new InMemoryCache(), link: ApolloLink.empty(), ...unlisted });
    const { queryInfo } = client.watchQuery({ query: queryOf(fieldNode("a")) });
    queryInfoClasses.set(ApolloClient, queryInfo?.constructor);
  }
  return queryInfoClasses.get(ApolloClient);
}

/** Metro without `exports` loads Apollo 4's core twice, but its cache, reactive variables and utilities once. */
function sharesUtilities(cache: object, { queryManager }: ObservableQuery): boolean {
  const { addTypenameTransform } = cache as { addTypenameTransform?: object };
  const { documentTransform } = queryManager as { documentTransform?: object };
  return !!addTypenameTransform && documentTransform instanceof addTypenameTransform.constructor;
}

function isFromAnother(cache: object, watch: Watch, copy: Copy): boolean {
  const observable = observableOf(watch);
  if (observable) return !(observable instanceof copy.ObservableQuery || sharesUtilities(cache, observable));
  const { watcher } = watch;
  return !!watcher && "observableQuery" in watcher && watcher.constructor !== queryInfoClassOf(copy);
}

/** Calls the listener for each query that a client from another copy runs on the cache. */
export function onForeignQuery(cache: object, copy: Copy, listener: () => void): void {
  // A test has mocked Apollo Client.
  if (!copy.ObservableQuery) return;
  followWatches(cache as Cache, {
    add(watch) {
      if (isFromAnother(cache, watch, copy)) listener();
    },
  });
}
