const SHOWN = "GQL_AOT_WARNINGS_SHOWN";

/** Next reads the config again in each worker, and workers inherit the environment. */
export function warnOnce(message: string): void {
  const shown = process.env[SHOWN] ?? "";
  if (shown.includes(message)) return;
  process.env[SHOWN] = shown + message;
  console.warn(`gql-aot: ${message}`);
}
