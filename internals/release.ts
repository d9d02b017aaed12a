import type { Cache } from "./types.js";

/** The minor versions on which `npm run test:apollo` plays the models. */
const TESTED = /^(3\.(9|1[0-4])|4\.[0-3])\./;

export const isTestedVersion = (version: string | undefined): boolean => TESTED.test(version ?? "");

/**
 * A cache has no `version`, but each of Apollo's errors links to a page about it, and the link names the release. An
 * app that has loaded the full messages, as many do in development, gets no link, so the release is then unknown.
 */
export function versionOf(scratch: Cache): string | undefined {
  try {
    scratch.transformDocument({} as never);
  } catch (notADocument) {
    return /%22version%22%3A%22([^%]+)%22/.exec((notADocument as Error).message)?.[1];
  }
  return undefined;
}
