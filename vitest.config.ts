import { createRequire } from "node:module";
import { defineConfig } from "vitest/config";

export default defineConfig({
  // Vite would pick graphql's ES build and Node its CommonJS one, whose classes reject each other.
  resolve: { alias: [{ find: /^graphql$/, replacement: createRequire(import.meta.url).resolve("graphql") }] },
  test: {
    // The default leaves a core idle, which on two cores doubles the time.
    maxWorkers: "100%",
    globalSetup: "test/support/build-package.ts",
    server: { deps: { external: [/\/dist\//, /\/\.cache\//] } },
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["test/**/*.test.{ts,tsx}"],
          exclude: ["test/e2e/**", "**/node_modules/**"],
          testTimeout: 60_000 * Number(process.env.FUZZ_SCALE ?? 1),
          hookTimeout: 60_000,
        },
      },
      {
        extends: true,
        test: { name: "e2e", include: ["test/e2e/**/*.test.ts"], testTimeout: 600_000, hookTimeout: 600_000 },
      },
    ],
  },
});
