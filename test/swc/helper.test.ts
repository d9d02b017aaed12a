import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { swcPlugin } from "../../swc-plugin/index.js";
import { createProject, packageRoot } from "../support/project.js";

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

/** Works from a folder outside the checkout, where only these packages are installed. */
function install(versions: Record<string, string>): void {
  const root = mkdtempSync(join(tmpdir(), "gql-aot-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, version] of Object.entries(versions)) {
    const folder = join(root, "node_modules", name);
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "package.json"), JSON.stringify({ version }));
    writeFileSync(join(folder, "index.js"), "");
  }
  vi.spyOn(process, "cwd").mockReturnValue(root);
}

test.for(["import", "require"])("the built package gives the Wasm file to %s", (loader) => {
  const project = createProject({
    "main.cjs": `Promise.resolve(${loader}("gql-aot/swc")).then((it) => console.log(it.swcPlugin()[0]));`,
  });
  onTestFinished(project.remove);
  const printed = execFileSync(process.execPath, ["main.cjs"], { cwd: project.root, encoding: "utf8" });
  expect(printed.trim()).toBe(join(packageRoot, "swc-plugin/gql_aot.wasm"));
});

test.for([{ "@swc/core": "1.16.0" }, { "@rspack/core": "2.3.7" }])("takes %o", (versions) => {
  install(versions as never);
  expect(swcPlugin({ strict: true })[1].strict).toBe(true);
});

test.for(["1.15.47", "1.17.0", "1.160.0", "2.16.0"])("refuses @swc/core %s, with the way out", (version) => {
  install({ "@swc/core": version });
  expect(swcPlugin).toThrow(`this project has ${version}. Install @swc/core@1.16, or use "gql-aot/babel"`);
  expect(swcPlugin({ host: "any" })).toHaveLength(2);
});

test("checks the copy of @swc/core that a tool brings", () => {
  install({
    "@vitejs/plugin-react-swc": "4.0.0",
    "@vitejs/plugin-react-swc/node_modules/@swc/core": "1.13.5",
  });
  expect(swcPlugin).toThrow("this project has 1.13.5");
});

test("of two hosts, checks both unless told which", () => {
  install({ "@swc/core": "1.16.2", "@rspack/core": "1.7.0" });
  expect(swcPlugin).toThrow(/use "gql-aot\/rspack".*pass \{ host: "@swc\/core" \}/);
  expect(swcPlugin({ host: "@swc/core" })).toHaveLength(2);
  expect(() => swcPlugin({ host: "@rspack/core" })).toThrow("this project has 1.7.0");
});

test("refuses a project with no host", () => {
  install({});
  expect(swcPlugin).toThrow(/Cannot find @swc\/core or @rspack\/core .* withGqlAot/);
});

test("checks its options", () => {
  expect(() => swcPlugin({ hots: "any" } as never)).toThrow('Did you mean "host"?');
  expect(() => swcPlugin({ host: "next" } as never)).toThrow('The option "host" must be');
  expect(() => swcPlugin(null as never)).toThrow("must be an object");
});

test("resolves globs for a single build, and leaves them to Apollo's registry in a watcher", () => {
  const project = createProject({ "src/row.graphql": "fragment Row on T { id }" });
  onTestFinished(project.remove);
  vi.spyOn(process, "cwd").mockReturnValue(project.root);
  const namesWith = (words: string[], fragments: any = ["src/*.graphql"]) => {
    vi.spyOn(process, "argv", "get").mockReturnValue(["node", "tool", ...words]);
    return Object.keys(swcPlugin({ fragments })[1].fragments);
  };

  expect(namesWith(["build"])).toEqual(["Row"]);
  for (const word of ["--watch", "--watchAll", "serve", "dev"]) expect(namesWith([word])).toEqual([]);
  expect(namesWith(["--watch"], { Given: "fragment Given on T { a }" })).toEqual(["Given"]);
  vi.stubEnv("NODE_ENV", "development");
  expect(namesWith([])).toEqual([]);
});
