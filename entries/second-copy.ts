import { onForeignQuery } from "../internals/clients.js";
import { core, InMemoryCache } from "./apollo-client.js";

let hasWarned = false;

function warnOnce(): void {
  if (hasWarned) return;
  hasWarned = true;
  // In production too, where bundles differ most from development.
  console.warn(
    'gql-aot: this cache extends another copy of Apollo Client than its client is from, so reactive variables will not update its queries. Make it with accelerate(new InMemoryCache(config)) from "gql-aot/cache", or verify() from "gql-aot/cache/diagnostics", which take the app\'s own copy.',
  );
}

/** The `InMemoryCache` that we import, which tells the app if that turns out not to be its own. */
export class ImportedCache extends InMemoryCache {
  constructor(...args: ConstructorParameters<typeof InMemoryCache>) {
    super(...args);
    onForeignQuery(this, core(), warnOnce);
  }
}
