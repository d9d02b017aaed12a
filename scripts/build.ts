// Builds dist/esm and dist/cjs, one output file per source file. `--types` starts clean and adds declarations.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";
import { globSync } from "tinyglobby";

const root = fileURLToPath(new URL("..", import.meta.url));
const withTypes = process.argv.includes("--types");

/** Replaces the file in one step, and only if it changed, so that running tests and watchers never see half of it. */
function write(path: string, text: string): void {
  const file = join(root, "dist", path);
  if (existsSync(file) && readFileSync(file, "utf8") === text) return;
  mkdirSync(dirname(file), { recursive: true });
  const draft = `${file}.${process.pid}`;
  writeFileSync(draft, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  renameSync(draft, file);
}

/**
 * Apollo Client 3 has no export map, so an ES module must name its `index.js`. CommonJS must name the folder, or it
 * would load a second copy.
 */
const withApolloFolders = (code: string): string =>
  code.replace(/((?:from |import\()"@apollo\/client\/[\w/]+)\/index\.js"/g, '$1"');

function toCommonJs(source: string, sourcefile: string, target: string): string {
  const { code } = transformSync(withApolloFolders(source), {
    loader: "ts",
    format: "cjs",
    platform: "node",
    target,
    sourcefile,
    define: { "import.meta.url": "importMetaUrl" },
  });
  const url = code.includes("importMetaUrl")
    ? 'const importMetaUrl = require("node:url").pathToFileURL(__filename).href;\n'
    : "";
  // `require("gql-aot/webpack")` should be the plugin itself.
  const callable = /^export default /m.test(source)
    ? "module.exports = Object.assign(module.exports.default, module.exports);\n"
    : "";
  return `"use strict";\n${url}${code.replace(/^#!.*\n/, "")}${callable}`;
}

function buildCode(): void {
  const sources = globSync(["{babel-plugin,bundlers,cli,compiler,runtime}/**/*.ts", "swc-plugin/*.ts"], {
    cwd: root,
    ignore: ["**/*.d.ts"],
  });
  for (const sourcefile of sources) {
    const source = readFileSync(join(root, sourcefile), "utf8");
    const output = sourcefile.replace(/\.ts$/, ".js");
    const target = sourcefile.startsWith("runtime/") ? "es2021" : "node20";
    write(`esm/${output}`, transformSync(source, { loader: "ts", target, sourcefile }).code);
    write(`cjs/${output}`, toCommonJs(source, sourcefile, target));
  }
  write("cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
}

function buildTypes(): void {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "-p", "tsconfig.build.json"], { cwd: root, stdio: "inherit" });
  for (const file of globSync("**/*.d.ts", { cwd: join(root, "dist/esm") })) {
    write(`cjs/${file}`, withApolloFolders(readFileSync(join(root, "dist/esm", file), "utf8")));
  }
}

if (withTypes) rmSync(join(root, "dist"), { recursive: true, force: true });
buildCode();
if (withTypes) buildTypes();
