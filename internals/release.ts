import type { Cache } from "./types.js";

/** For each minor version, the last of the releases on which `npm run test:apollo` has played the models. */
export const LAST_TESTED_PATCH: Record<string, number> = {
  "3.9": 11,
  "3.10": 8,
  "3.11": 10,
  "3.12": 11,
  "3.13": 9,
  "3.14": 1,
  "4.0": 13,
  "4.1": 9,
  "4.2": 12,
  "4.3": 8,
};

export function isTestedVersion(version: string | undefined): boolean {
  const [, minor = "", patch] = /^(\d+\.\d+)\.(\d+)$/.exec(version ?? "") ?? [];
  return Number(patch) <= (LAST_TESTED_PATCH[minor] ?? -1);
}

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
