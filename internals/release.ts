import type { Cache } from "./types.js";

/** The minor versions on which `npm run test:apollo` plays the models. */
const TESTED = /^(3\.(9|1[0-4])|4\.[0-3])\./;

export const isTestedVersion = (version: string | undefined): boolean => TESTED.test(version ?? "");

/** Apollo's errors have no link while a handler supplies their full messages, as in development. */
function withoutMessageHandlers(run: () => void): void {
  const global = globalThis as Record<symbol, unknown>;
  const handlers = Object.getOwnPropertySymbols(global)
    .filter((key) => Symbol.keyFor(key)?.startsWith("ApolloErrorMessageHandler_"))
    .map((key) => [key, global[key]] as const);
  try {
    for (const [key] of handlers) global[key] = undefined;
    run();
  } finally {
    for (const [key, handler] of handlers) global[key] = handler;
  }
}

/** A cache has no `version`, but each of Apollo's errors links to a page about it, and the link names the release. */
export function versionOf(scratch: Cache): string | undefined {
  try {
    withoutMessageHandlers(() => scratch.transformDocument({} as never));
  } catch (notADocument) {
    return /%22version%22%3A%22([^%]+)%22/.exec((notADocument as Error).message)?.[1];
  }
  return undefined;
}
