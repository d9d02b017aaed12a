// The table of docs/hosts.md. CI runs the first and last version of each host, and `npm run test:hosts` all of them.
export const VERSIONS = {
  "Apollo Client": ["3.0.0", "3.4.17", "3.8.10", "3.9.11", "3.12.11", "3.14.1", "4.0.13", "4.3.8"],
};

/** @param always Versions between the ends that CI must run too. */
export function versionsOf(host: keyof typeof VERSIONS, ...always: string[]): string[] {
  const all = VERSIONS[host];
  if (process.env.ALL_VERSIONS) return all;
  return all.filter((version) => [all[0], all.at(-1), ...always].includes(version));
}

export const majorOf = (version: string): number => Number.parseInt(version);
