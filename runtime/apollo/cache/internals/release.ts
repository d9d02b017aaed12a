import { InMemoryCache } from "@apollo/client/cache/index.js";
import { ApolloClient, ApolloLink } from "@apollo/client/core/index.js";
import type { Stock } from "./stock.js";

/** The minor versions on which `npm run test:apollo` plays the models. */
const TESTED = /^(3\.(9|1[0-4])|4\.[0-3])\./;

export const isTestedVersion = (version: string | undefined): boolean => TESTED.test(version ?? "");

/** Only a client tells the version in both 3 and 4, and the app's own does not exist yet when its cache is made. */
export function versionOf(stock: Stock): string | undefined {
  if (stock.InMemoryCache !== InMemoryCache) return undefined;
  try {
    // The option that keeps a client out of the developer tools has a different name, or warns, in each version.
    class Unlisted extends (ApolloClient as new (options: object) => { version: string }) {
      connectToDevTools(): void {}
    }
    return new Unlisted({ cache: new InMemoryCache(), link: ApolloLink.empty() }).version;
  } catch {
    return undefined;
  }
}
