// The warning about the parser, against what each real bundler wrote.
import vitePlugin from "gql-aot/vite";
import { describe, expect, test, vi } from "vitest";
import { scratchProject } from "../bundlers/scratch.js";
import { build, HOSTS } from "../report/builds.js";
import { CASES, INNOCENTS } from "../report/cases.js";

const STRICT = { strict: true };
const CLEAN = { holdsParser: false, warnings: [] };
const PARSES = { "src/main.js": 'import { parse } from "graphql"; console.log(parse);' };

describe.for(HOSTS)("%s", (host) => {
  test("says nothing where the parser is gone", async () => {
    const project = scratchProject({ ...INNOCENTS, "src/case.js": "" });
    expect(await build(host, project, STRICT)).toEqual(CLEAN);
  });

  const cases = CASES.filter(({ hosts }) => hosts?.includes(host) ?? true);
  test.for(cases)("names $name", async ({ files, says, options, cure }) => {
    const project = scratchProject({ ...INNOCENTS, ...files });
    const { holdsParser, warnings } = await build(host, project, { ...STRICT, ...options });
    expect(holdsParser).toBe(true);
    expect(warnings).toHaveLength(1);
    for (const part of says) expect(warnings[0]).toContain(part);
    // The first line, one cause, and the last line.
    expect(warnings[0]!.trim().split(/\n *\n/)).toHaveLength(3);
    expect(warnings[0]).not.toMatch(/innocent|Each of/);
    if (cure) expect(await build(host, project, { ...STRICT, ...options, ...cure })).toEqual(CLEAN);
  });

  test("fails the build if asked to", async () => {
    await expect(build(host, scratchProject(PARSES), { keptParser: "error" })).rejects.toThrow(
      "src/main.js uses graphql's parse.",
    );
  });

  test("sums up the tags", async () => {
    const project = scratchProject({
      "src/main.js": `
        import gql from "graphql-tag";
        import kit from "kit";
        console.log(kit, gql\`{ a }\`, gql\`{ b }\`, gql\`{ c }\`, gql(location.hash));`,
      "node_modules/kit/index.js": 'import gql from "graphql-tag"; export default gql`{ a }`;',
    });
    using warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    expect(await build(host, project, { summary: true })).toEqual({ holdsParser: true, warnings: [] });
    expect(warn.mock.calls).toEqual([
      [expect.stringMatching(/^gql-aot: 3 tags compiled, 2 left to run time\./)],
    ]);
  });
});

test.for([
  ["Vite", { build: { ssr: true }, ssr: { noExternal: true } }],
  ["webpack", { target: "node" }],
  ["webpack", { mode: "development" }],
  ["Rspack", { target: "node" }],
  ["Rspack", { mode: "development" }],
  ["esbuild", { platform: "node" }],
  ["esbuild", { define: { "process.env.NODE_ENV": '"development"' } }],
] as const)("%s says nothing with %j", async ([host, config]) => {
  expect(await build(host, scratchProject(PARSES), STRICT, config)).toEqual({
    holdsParser: true,
    warnings: [],
  });
});

test("Vite is told to compile its workers, inlined ones too", async () => {
  const project = scratchProject({
    "src/main.js": 'import Worker from "./worker.js?worker&inline"; new Worker();',
    "src/worker.js": 'import gql from "graphql-tag"; postMessage(gql`{ a }`);',
  });
  expect(await build("Vite", project, STRICT)).toEqual({
    holdsParser: true,
    warnings: [expect.stringMatching(/src\/worker.js has tags that were not compiled[^]*`worker.plugins`/)],
  });
  const worker = { plugins: () => [vitePlugin(STRICT)] };
  expect(await build("Vite", project, STRICT, { worker })).toEqual(CLEAN);
});

test.for(["webpack", "Rspack"] as const)("%s warns again from a warm cache", async (host) => {
  const project = scratchProject(PARSES);
  const cache =
    host === "webpack"
      ? { type: "filesystem", cacheDirectory: project.path("cache") }
      : { type: "persistent", storage: { type: "filesystem", directory: project.path("cache") } };
  const cold = await build(host, project, STRICT, { cache });
  expect(cold.warnings).toEqual([expect.stringContaining("src/main.js uses graphql's parse.")]);
  expect(await build(host, project, STRICT, { cache })).toEqual(cold);
});
