// Other package managers than npm, and the oldest release that each of our ranges allows.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { FIELDS, OPTIONS, SOURCES } from "../hosts/app.js";
import { freePort } from "../hosts/deploy.js";
import { manifest, useTarball } from "../hosts/install.js";
import { locked } from "../hosts/versions.js";
import { createOutsideApp, type OutsideApp, repositoryOfCheckout } from "../support/outside.js";

const HOSTS = [
  "babel",
  "esbuild",
  "fragments",
  "jest",
  "loader",
  "metro",
  "next",
  "rollup",
  "rspack",
  "runtime",
  "swc",
  "vite",
  "webpack",
];

const FILES = {
  ...SOURCES,
  "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
  "src/later.ts":
    'import gql from "graphql-tag"; export const later: unknown = gql`fragment Later on Query { later }`;',
  "fragments/registry.ts": `import { createFragmentRegistry } from "@apollo/client/cache";
    import { later } from "@/later"; createFragmentRegistry(later);`,
  "src/main.js": `import tag from "./tag.js"; import { One } from "./file.graphql";
    console.log([tag, One].map(${FIELDS}).join("; "));`,
  "load.cjs": `for (const host of ${JSON.stringify(HOSTS)}) { require("gql-aot/" + host); import("gql-aot/" + host); }`,
  "build.cjs": `const plugin = require("gql-aot/webpack")(${JSON.stringify({ ...OPTIONS, fragments: "fragments" })});
    require("webpack")({ mode: "none", target: "node", devtool: "source-map", entry: "./src/main.js", plugins: [plugin] },
      (error, stats) => { if (error || stats.hasErrors()) throw error || new Error(stats.toString()); });`,
};

const DEPENDENCIES = { graphql: locked("graphql"), webpack: locked("webpack") };

/** @param node Runs Node as the package manager would. */
function expectWorks(node: (...args: string[]) => string, cli: (...args: string[]) => string) {
  node("load.cjs");
  node("build.cjs");
  expect(node("dist/main.js")).toBe("fromTag first later; fromFile fromPart first\n");
  expect(cli("inspect", "src/later.ts")).toContain("fragment Later on Query");
}

function createApp(source: string, fields = {}): OutsideApp {
  const dependencies = { "gql-aot": source, ...DEPENDENCIES };
  const app = createOutsideApp({
    ...FILES,
    "package.json": JSON.stringify({ name: "app", dependencies, ...fields }),
  });
  onTestFinished(() => app.remove());
  return app;
}

const tarball = useTarball();

test("the oldest version of each dependency", () => {
  const oldest = Object.entries<string>(manifest.dependencies).map(([name, range]) => [
    name,
    /[\d.]+/.exec(range)![0],
  ]);
  const app = createApp(`file:${tarball()}`, { overrides: Object.fromEntries(oldest) });
  app.run("npm", "install", "--prefer-offline", "--no-audit");
  expectWorks(
    (...args) => app.run("node", ...args),
    (...args) => app.run("npx", "gql-aot", ...args),
  );
});

/** Yarn 4 takes no `git+file:` URL, so the repository is served on a free port until the test ends. */
async function serveOverGit(root: string): Promise<string> {
  const port = await freePort();
  const flags = ["--verbose", "--export-all", "--listen=127.0.0.1", `--port=${port}`, `--base-path=${root}`];
  const daemon = spawn("git", ["daemon", ...flags], { detached: true, stdio: ["ignore", "ignore", "pipe"] });
  onTestFinished(() => void process.kill(-daemon.pid!));
  await once(daemon.stderr, "data");
  return `git://127.0.0.1:${port}/.git`;
}

describe("package managers", () => {
  let tools: OutsideApp;
  let repository: OutsideApp;
  let registry: string;
  beforeAll(() => {
    tools = createOutsideApp();
    repository = repositoryOfCheckout();
    tools.run(
      "npm",
      "install",
      "--prefer-offline",
      "--no-audit",
      "--ignore-scripts",
      "pnpm@10",
      "yarn@1",
      "berry@npm:@yarnpkg/cli-dist@4",
    );
    registry = tools.run("npm", "config", "get", "registry").trim();
  });
  afterAll(() => {
    tools.remove();
    repository.remove();
  });

  const MANAGERS = [
    { name: "pnpm", script: "pnpm/bin/pnpm.cjs", install: ["--no-frozen-lockfile"], node: ["exec", "node"] },
    { name: "Yarn 1", script: "yarn/bin/yarn.js", install: [], node: ["--silent", "node"] },
    { name: "Yarn 4 with Plug'n'Play", script: "berry/bin/yarn.js", install: [], node: ["node"] },
  ];
  // From git, each installs all of our development tools to build the package, which takes minutes.
  const fromGit = process.env.ALL_VERSIONS ? MANAGERS.map((manager) => ({ ...manager, source: "git" })) : [];

  test.for([...MANAGERS.map((manager) => ({ ...manager, source: "the tarball" })), ...fromGit])(
    "$name, from $source",
    async ({ script, install, node, source }) => {
      const url = source === "git" ? await serveOverGit(repository.root) : `file:${tarball()}`;
      const commit = repository.run("git", "rev-parse", "HEAD").trim();
      const app = createApp(url, { pnpm: { onlyBuiltDependencies: [`gql-aot@git+${url}#${commit}`] } });
      app.write({
        "yarn.lock": "",
        ".yarnrc": `registry "${registry}"\n`,
        ".yarnrc.yml": JSON.stringify({
          nodeLinker: "pnp",
          enableImmutableInstalls: false,
          enableTelemetry: false,
          approvedGitRepositories: source === "git" ? [url] : [],
          npmRegistryServer: registry,
          unsafeHttpWhitelist: [new URL(registry).hostname],
        }),
      });
      const manager = (...args: string[]) => app.run("node", tools.path(`node_modules/${script}`), ...args);
      manager("install", ...install);
      expectWorks(
        (...args) => manager(...node, ...args),
        (...args) => manager("gql-aot", ...args),
      );
    },
  );
});
