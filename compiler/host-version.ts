// What a plugin says to a host that is too old for it.

/** An unknown version counts as the newest. */
export function isBefore(version: string | undefined, major: number, minor = 0): boolean {
  if (version === undefined) return false;
  const [actualMajor = 0, actualMinor = 0] = version.split(".").map(Number);
  return actualMajor === major ? actualMinor < minor : actualMajor < major;
}

const SHOWN = "GQL_AOT_WARNINGS_SHOWN";

/** Once for a whole build: hosts load a plugin again in each worker, and workers inherit the environment. */
export function warnOnce(message: string): void {
  const shown = process.env[SHOWN] ?? "";
  if (shown.includes(message)) return;
  process.env[SHOWN] = shown + message;
  console.warn(`gql-aot: ${message}`);
}

/** No error, as much may work all the same. */
export function warnUnsupported(found: string, supported: string): void {
  warnOnce(`${found} is not supported. Use ${supported}. See docs/hosts.md in the package.`);
}
