// The quick tests of pagination, on the oldest Apollo Client that it supports. ALL_VERSIONS=1 adds every minor version.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { fetchPackage } from "../support/packages.js";
import { packageRoot } from "../support/project.js";

const BETWEEN = ["3.10.8", "3.11.10", "3.12.11", "3.13.9", "4.0.13", "4.1.9", "4.2.12"];

test.each(["3.9.11", ...(process.env.ALL_VERSIONS ? BETWEEN : [])])("Apollo Client %s", (release) => {
  const vitest = join(packageRoot, "node_modules/vitest/vitest.mjs");
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [
      vitest,
      "run",
      "--project=unit",
      "--no-file-parallelism",
      "--exclude=**/windows.test.ts",
      "test/pagination",
    ],
    {
      cwd: packageRoot,
      env: { ...process.env, APOLLO_FOLDER: fetchPackage(`@apollo/client@${release}`) },
      encoding: "utf8",
    },
  );
  expect(status, stdout + stderr).toBe(0);
});
