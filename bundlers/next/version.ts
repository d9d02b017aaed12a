import { createRequire } from "node:module";
import { join } from "node:path";

const CONFIG_LOADER = /[\\/]next[\\/]dist[\\/]server[\\/]config\.js$/;

/** The version of the Next that is reading the config. A monorepo may hold several. */
export function nextVersion(): string | undefined {
  const running = Object.keys(createRequire(import.meta.url).cache).find((file) => CONFIG_LOADER.test(file));
  try {
    const require = createRequire(running ?? join(process.cwd(), "next.config.js"));
    return (require("next/package.json") as { version: string }).version;
  } catch {
    // Linters and test runners read the config too, and may run where there is no Next.
    return undefined;
  }
}
