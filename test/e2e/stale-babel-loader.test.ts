import { setTimeout as sleep } from "node:timers/promises";
import { test, vi } from "vitest";
import { createApp, GLOBS, markersIn, STEPS } from "../fragments/stale-app.js";

/** Prints a line of JSON for each build. */
const BUILD = `const { readFileSync } = require("node:fs");
  const { basename } = require("node:path");
  const [, , mode, cache] = process.argv;
  const compiled = [];
  const spy = () => ({ visitor: { Program: (_, { filename }) => void compiled.push(basename(filename)) } });
  const compiler = require("webpack")({
    mode: "development",
    devtool: false,
    entry: ["./src/query.js", "./src/plain.js"],
    externals: /^gql-aot/,
    cache: cache === "webpack" ? { type: "filesystem", cacheDirectory: __dirname + "/cache" } : true,
    module: { rules: [{ loader: "babel-loader", options: {
      configFile: false,
      cacheDirectory: cache === "babel-loader" && __dirname + "/cache",
      plugins: [["gql-aot/babel", ${GLOBS}], spy],
    } }] },
  });
  function report(error, stats) {
    if (error || stats.hasErrors()) throw error ?? new Error(stats.toString());
    console.log(JSON.stringify({ start: stats.startTime, compiled: compiled.splice(0), bundle: readFileSync("dist/main.js", "utf8") }));
  }
  if (mode === "watch") compiler.watch({}, report);
  else compiler.run((error, stats) => compiler.close(() => report(error, stats)));`;

const FILES = {
  "build.cjs": BUILD,
  "src/plain.js": 'import gql from "graphql-tag"; export const plain = gql`{ a }`;',
};
const PATIENCE = { timeout: 30_000 };

test.concurrent.for(["webpack", "babel-loader"])("with a warm cache of %s's", async (cache, context) => {
  const { expect } = context;
  const app = createApp(FILES, context);
  const build = async () => JSON.parse(await app.run("build.cjs", "once", cache));
  expect(markersIn((await build()).bundle)).toBe("1");
  for (const [change, markers] of STEPS) {
    change(app);
    const { bundle, compiled } = await build();
    expect([markersIn(bundle), compiled]).toEqual([markers, ["query.js"]]);
  }
});

// On a busy machine, webpack may still be in an earlier build when the change is made.
test.concurrent("in watch mode", { retry: 1 }, async (context) => {
  const { expect } = context;
  const app = createApp(FILES, context);
  const { lines } = app.start("build.cjs", "watch", "memory");
  await vi.waitFor(() => expect(markersIn(lines().at(-1) ?? "")).toBe("1"), PATIENCE);
  for (const [change, markers] of STEPS) {
    // webpack builds again when files are as new as these.
    await sleep(1000);
    const changedAt = Date.now();
    change(app);
    const nextBuild = () =>
      lines()
        .map((line) => JSON.parse(line))
        .find(({ start }) => start >= changedAt);
    const { bundle, compiled } = await vi.waitUntil(nextBuild, PATIENCE);
    expect([markersIn(bundle), compiled]).toEqual([markers, ["query.js"]]);
  }
});

test.concurrent("with the cache of a watcher that was killed", async (context) => {
  const { expect } = context;
  const app = createApp(FILES, context);
  const { lines, kill } = app.start("build.cjs", "watch", "babel-loader");
  await vi.waitFor(() => expect(markersIn(lines().at(-1) ?? "")).toBe("1"), PATIENCE);
  await kill();
  const [addFile] = STEPS[1];
  addFile(app);
  const { bundle, compiled } = JSON.parse(await app.run("build.cjs", "once", "babel-loader"));
  expect([markersIn(bundle), compiled]).toEqual(["13", ["query.js"]]);
});
