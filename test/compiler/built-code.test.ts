// Under `strict` a tag is compiled or reported, also where another tool has been over the module first.
import { fork } from "node:child_process";
import { once } from "node:events";
import { openSync, readFileSync, truncateSync } from "node:fs";
import { createRequire } from "node:module";
import { transformSync as babel } from "@babel/core";
import { transformSync as swc } from "@swc/core";
import { transformSync as esbuild } from "esbuild";
import { print } from "graphql";
import { rollup } from "rollup";
import ts from "typescript";
import { afterAll, afterEach, describe, expect, test, vi } from "vitest";
import { transform } from "../../bundlers/core/transform.js";
import { checkOptions, type Options } from "../../compiler/options.js";
import { babelHost } from "../support/babel.js";
import { createProject } from "../support/project.js";
import { swcConfig } from "../swc/host.js";

afterEach(() => void vi.restoreAllMocks());

// The Wasm plugin warns on standard error, which only a process of its own can capture.
const project = createProject({
  "swc.js": `
    import { transformSync } from "@swc/core";
    process.on("message", ([code, config]) => process.send(transformSync(code, config).code));`,
});
const log = project.path("stderr.txt");
const swcProcess = fork(project.path("swc.js"), {
  execArgv: [],
  stdio: ["ignore", "ignore", openSync(log, "a"), "ipc"],
});
afterAll(() => {
  swcProcess.kill();
  project.remove();
});

type Output = { code: string; warnings: string[] };

const HOSTS: Record<string, (file: string, code: string, options: Options) => Output | Promise<Output>> = {
  Babel(file, code, options) {
    const warn = vi
      .spyOn(console, "warn")
      .mockImplementation(() => {})
      .mockClear();
    return { code: babelHost.compile(file, code, options), warnings: warn.mock.calls.flat() };
  },
  async SWC(file, code, options) {
    truncateSync(log);
    swcProcess.send([code, swcConfig(file, options)]);
    const [output] = await once(swcProcess, "message");
    return { code: output, warnings: readFileSync(log, "utf8").split("\n").filter(Boolean) };
  },
  "the bundlers' transform"(file, code, options) {
    const warnings: string[] = [];
    const output = transform(file, code, { ...checkOptions(options), warn: (text) => warnings.push(text) });
    return { code: output?.code ?? code, warnings };
  },
};

const throughTypeScript = (target: ts.ScriptTarget) => (code: string) =>
  ts.transpile(code, { module: ts.ModuleKind.CommonJS, target, esModuleInterop: true });

const throughRollup = (interop: "auto" | "compat" | "default") => async (code: string) => {
  const plugin = { name: "entry", resolveId: (id) => id, load: () => code };
  const bundle = await rollup({ input: "entry", external: ["graphql-tag"], plugins: [plugin] });
  return (await bundle.generate({ format: "cjs", interop })).output[0].code;
};

const TO_COMMONJS: Record<string, (code: string) => string | Promise<string>> = {
  TypeScript: throughTypeScript(ts.ScriptTarget.ES2020),
  Babel: (code) =>
    babel(code, { configFile: false, plugins: ["@babel/plugin-transform-modules-commonjs"] })!.code!,
  SWC: (code) => swc(code, { swcrc: false, module: { type: "commonjs" }, jsc: { target: "es2020" } }).code,
  esbuild: (code) => esbuild(code, { format: "cjs" }).code,
  "Rollup (auto)": throughRollup("auto"),
  "Rollup (compat)": throughRollup("compat"),
  "Rollup (default)": throughRollup("default"),
};

function run(code: string) {
  const module = { exports: {} as any };
  new Function("module", "exports", "require", code)(module, module.exports, createRequire(import.meta.url));
  return module.exports.out;
}

describe.for(Object.entries(HOSTS))("%s", ([, compile]) => {
  test.for(Object.entries(TO_COMMONJS))("compiles what %s makes of an import", async ([, toCommonJs]) => {
    for (const start of [
      "import tag from 'graphql-tag'; export const out = tag",
      "import * as all from 'graphql-tag'; export const out = all.gql",
    ]) {
      const { code, warnings } = await compile("a.cjs", await toCommonJs(`${start}\`{ a }\`;`), {
        strict: true,
      });
      expect(code).not.toContain("graphql-tag");
      expect([print(run(code)), warnings]).toEqual(["{\n  a\n}", []]);
    }
  });

  test("warns of a lowered template, and of a syntax error, in built code", async () => {
    const source = "import gql from 'graphql-tag'; export const out = () => gql`{ a`;";
    const [lowered, kept] = [ts.ScriptTarget.ES5, ts.ScriptTarget.ES2020].map((target) =>
      throughTypeScript(target)(source),
    );
    expect((await compile("a.cjs", lowered!, {})).warnings).toEqual([]);
    expect((await compile("a.cjs", lowered!, { strict: true })).warnings).toEqual([
      expect.stringContaining('"strict" allows no tag'),
    ]);
    expect((await compile("a.cjs", kept!, {})).warnings).toEqual([expect.stringContaining("Syntax Error")]);
  });

  test.for([
    ["a dynamic import", "const { gql } = await import('graphql-tag');", "gql`{ a }`"],
    ["a member of one", "", "(await import('graphql-tag')).default`query Q { a }`"],
    [
      "a bundler's require",
      "var a = __toESM(__require('graphql-tag'));",
      "(0, a.default)`fragment F on T { a }`",
    ],
    ["a minified helper", "var a = n(require('graphql-tag'));", "a.Z`\n mutation { a }`"],
    ["a reassigned variable", "let gql; gql = require('graphql-tag');", "gql('{ a }')"],
    ["a rewritten import", "import { gql } from '@apollo/client/core/core.cjs';", "gql`{ a }`"],
  ])("under strict, warns of a tag that comes by %s", async ([, setup, tag]) => {
    const source = `${setup}\nexport const out =\n  ${tag};`;
    const { code, warnings } = await compile("a.mjs", source, { strict: true });
    expect(code).not.toContain("gql-aot/runtime");
    expect(warnings).toEqual([expect.stringMatching(/a\.mjs:3:3: gql-aot: This looks like a gql tag/)]);
    expect((await compile("a.mjs", source, {})).warnings).toEqual([]);
    expect(
      (await compile("a.mjs", source.replace("out =", "out = // gql-aot-ignore"), { strict: true })).warnings,
    ).toEqual([]);
  });

  test("says nothing of other libraries' tags", async () => {
    const source = `
      import tag from "graphql-tag";
      import { gql } from "./generated";
      const relay = __importStar(require("react-relay"));
      use(tag\`{ a }\`, gql("query Q { a }"), (0, relay.graphql)\`query Q { a }\`, String.raw\`query { a }\`, css\`a { b: c }\`);
      tag.resetCaches();`;
    expect((await compile("a.mjs", source, { strict: true })).warnings).toEqual([]);
  });

  test("emits no GraphQL comment", async () => {
    const source =
      "import gql from 'graphql-tag'; use(gql`# x1\n{ a # x2\n} fragment F on T { # x3\n a } type T { # x4\n a: T } # x5`);";
    expect((await compile("a.mjs", source, {})).code).not.toMatch(/x\d/);
  });
});
