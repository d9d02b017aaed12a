// Output follows the registered fragments as they are changed, added, broken and deleted.
import { rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import type { Options } from "../../compiler/options.js";
import { bundlers, outputOf, rollupHost, rspackHost, webpackHost } from "../bundlers/hosts.js";
import { scratchProject } from "../bundlers/scratch.js";
import type { Project } from "../support/project.js";

const APP = {
  "src/main.js": `import gql from "graphql-tag"; import file from "./query.graphql";
    console.log(gql\`{ ...A ...B }\`, file);`,
  "src/query.graphql": "{ ...A ...B }",
  "fragments/a.graphql": "fragment A on T { marker1 }",
};

const optionsFor = (project: Project): Options => ({ fragments: project.path("fragments/**/*.graphql") });

/** Each step, and the markers that the tag and the file must then both hold. */
const STEPS: [change: (project: Project) => void, markers: string][] = [
  [(project) => project.write({ "fragments/a.graphql": "fragment A on T { marker2 }" }), "2"],
  [(project) => project.write({ "fragments/new/b.graphql": "fragment B on T { marker3 }" }), "23"],
  [(project) => project.write({ "fragments/new/b.graphql": "fragment B on T { marker4 }" }), "24"],
  [(project) => rmSync(project.path("fragments/a.graphql")), "4"],
];

function expectMarkers(project: Project, markers: string) {
  const found = [...outputOf(project).matchAll(/marker(\d)/g)].map(([, digit]) => digit);
  expect(found.sort().join("")).toBe([...markers, ...markers].sort().join(""));
}

const PATIENCE = { timeout: 30_000 };

// One at a time: another build in this process would hold up a watcher that is still starting, and it would miss a change.
test.for(bundlers)("$name in watch mode", { retry: 1 }, async (bundler, { expect, onTestFinished }) => {
  const project = scratchProject(APP, onTestFinished);
  let last: { error?: unknown } | undefined;
  const stop = await bundler.watch(project, { options: optionsFor(project) }, (error) => (last = { error }));
  onTestFinished(async () => void (await stop()));
  async function after(change: (project: Project) => void, check: () => void) {
    // A watcher takes a moment to look at what the last build declared.
    await sleep(600);
    last = undefined;
    change(project);
    await vi.waitFor(check, PATIENCE);
  }
  const built = (markers: string) => () => {
    expect(last).toEqual({ error: undefined });
    expectMarkers(project, markers);
  };

  await vi.waitFor(built("1"), PATIENCE);
  for (const [change, markers] of STEPS) await after(change, built(markers));
  await after(
    () => project.write({ "fragments/new/b.graphql": "fragment B on T {" }),
    () => expect(String(last?.error)).toContain("b.graphql:1:18"),
  );
  await after(() => project.write({ "fragments/new/b.graphql": "fragment B on T { marker5 }" }), built("5"));
});

describe.for(["fragments", "**/*.graphql"])("with the glob %s", (glob) => {
  test.concurrent.for(bundlers)("$name does not rebuild for its own output", async (bundler, context) => {
    const project = scratchProject(APP, context.onTestFinished);
    let builds = 0;
    const stop = await bundler.watch(project, { options: { fragments: project.path(glob) } }, () => builds++);
    context.onTestFinished(async () => void (await stop()));
    await vi.waitFor(() => expectMarkers(project, "1"), PATIENCE);
    await sleep(1000);
    STEPS[0]![0](project);
    await vi.waitFor(() => expectMarkers(project, "2"), PATIENCE);
    await vi.waitFor(
      async () => {
        const before = builds;
        await sleep(2000);
        context.expect(builds).toBe(before);
      },
      { timeout: 10_000 },
    );
  });
});

test("Rollup with the cache of an earlier build", async () => {
  const project = scratchProject(APP);
  const options = optionsFor(project);
  let { cache } = await rollupHost.build(project, { options });
  for (const [change, markers] of STEPS) {
    change(project);
    ({ cache } = await rollupHost.build(project, { options, config: { cache } }));
    expectMarkers(project, markers);
  }
});

describe.for([
  { bundler: webpackHost, cache: (cacheDirectory: string) => ({ type: "filesystem", cacheDirectory }) },
  {
    bundler: rspackHost,
    cache: (directory: string) => ({ type: "persistent", storage: { type: "filesystem", directory } }),
  },
])("$bundler.name with a persistent cache", ({ bundler, cache }) => {
  function cachedApp() {
    const project = scratchProject({
      ...APP,
      "count.cjs": "module.exports = function (code) { globalThis.loaderRuns++; return code; };",
    });
    const rules = [{ test: /main\.js$/, loader: project.path("count.cjs") }];
    const config = { cache: cache(project.path("cache")), module: { rules }, devtool: false };
    /** Resolves to whether the module came from the cache. */
    async function build(options: Options) {
      globalThis.loaderRuns = 0;
      await bundler.build(project, { options, config });
      return globalThis.loaderRuns === 0;
    }
    return { project, build };
  }

  test("follows the fragments", async () => {
    const { project, build } = cachedApp();
    await build(optionsFor(project));
    for (const [change, markers] of STEPS) {
      // The cache distrusts a file that is newer than the build that read it, so it may take a second build.
      await vi.waitFor(async () => expect(await build(optionsFor(project))).toBe(true), PATIENCE);
      change(project);
      await build(optionsFor(project));
      expectMarkers(project, markers);
    }
  });

  test("follows the options", async () => {
    const { project, build } = cachedApp();
    const withTable = (marker: string) => ({ fragments: { A: `fragment A on T { marker${marker} }` } });
    await vi.waitFor(async () => expect(await build(withTable("1"))).toBe(true), PATIENCE);
    await build(withTable("2"));
    expectMarkers(project, "2");
  });
});
