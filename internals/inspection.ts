// What `explain` asks of a cache and its watches.
import type { Apollo } from "./apollo.js";
import { observableOf } from "./observer.js";
import { spareReader } from "./read-step.js";
import { completeResult } from "./step-results.js";
import type { Cache, ObjectRead, Watch } from "./types.js";

/** Works on any Apollo Client 3 or 4. */
export const watchesOf = (cache: object): Iterable<Watch> => (cache as Cache).watches;

export const isQueryWatch = (watch: Watch): boolean => !!observableOf(watch);

/** The key under which the watch's reads are remembered. Apollo makes it as a read starts, where this stops. */
export function variablesKeyOf({ cache }: Apollo, { query, variables }: Watch): string {
  const reader = spareReader(cache.storeReader);
  let key = "";
  const stop = ({ context }: ObjectRead): object => {
    key = context.varString;
    return completeResult(reader, {});
  };
  reader.executeSelectionSet = stop as typeof reader.executeSelectionSet;
  const serialized = cache.serializeVariables ? cache.serializeVariables(query, variables) : variables;
  reader.diffQueryAgainstStore({ store: cache.data, query, variables: serialized });
  return key;
}
