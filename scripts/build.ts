// Builds dist/esm and dist/cjs, one output file for each source file. `--types` starts clean and adds declarations.
import { execFileSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { globSync } from "tinyglobby";
import { ENTRY_VARIANTS, pickVariant } from "./entry-variants.js";
import { root, write, writeManifest } from "./output.js";
import { IMPORTING_APOLLO, writeStubs } from "./stubs.js";

const withTypes = process.argv.includes("--types");

const FOR_BROWSERS = ["runtime", "internals", "cache", "pagination", "entries"];
const FOR_NODE = ["babel-plugin", "bundlers", "cli", "compiler"];

/** For ES2019, defined class fields become calls of a helper, which is slow where objects are many. */
const tsconfigRaw = { compilerOptions: { useDefineForClassFields: false } };

function compile(sourcefile: string, format: "esm" | "cjs"): string {
  const source = readFileSync(join(root, sourcefile), "utf8");
  const target = FOR_BROWSERS.includes(sourcefile.split("/")[0]!) ? "es2019" : "node20";
  const options = { loader: "ts", target, sourcefile, tsconfigRaw } as const;
  if (format === "esm") return transformSync(source, options).code;

  const define = { "import.meta.url": "importMetaUrl" };
  const { code } = transformSync(source, { ...options, format, platform: "node", define });
  const url = code.includes("importMetaUrl")
    ? 'const importMetaUrl = require("node:url").pathToFileURL(__filename).href;\n'
    : "";
  // `require("gql-aot/webpack")` should be the plugin itself.
  const callable = /^export default /m.test(source)
    ? "module.exports = Object.assign(module.exports.default, module.exports);\n"
    : "";
  return `"use strict";\n${url}${code.replace(/^#!.*\n/, "")}${callable}`;
}

const asJs = (file: string): string => file.replace(/\.ts$/, ".js");

function buildCode(): void {
  const folders = [...FOR_BROWSERS, ...FOR_NODE].map((folder) => `${folder}/**/*.ts`);
  const sources = globSync([...folders, "swc-plugin/*.ts"], { cwd: root, ignore: ["**/*.d.ts"] });
  for (const [file, source] of pickVariant(sources)) write(`dist/esm/${asJs(file)}`, compile(source, "esm"));
  for (const [file, source] of pickVariant(sources, "bare"))
    write(`dist/cjs/${asJs(file)}`, compile(source, "cjs"));
  writeManifest("dist/cjs", { type: "commonjs" });

  const entries = globSync("*.ts", { cwd: join(root, "entries") });
  for (const { folder, variant, manifest } of ENTRY_VARIANTS) {
    for (const [file, source] of pickVariant(entries, variant)) {
      write(`${folder}/${asJs(file)}`, compile(`entries/${source}`, "esm"));
    }
    if (manifest) writeManifest(folder, manifest);
  }
  // Nitro bundles an entry that is not under `"type": "module"`, even where it leaves Apollo's folders to Node.
  for (const file of Object.values(IMPORTING_APOLLO)) {
    write(`dist/esm/entries-server/${file}.js`, `export * from "../entries-bundled/${file}.js";\n`);
  }
}

function buildTypes(): void {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "-p", "tsconfig.build.json"], { cwd: root, stdio: "inherit" });
  const types = join(root, "dist/types");
  const declarations = globSync("**/*.d.ts", { cwd: types });
  for (const [format, variant] of [["esm"], ["cjs", "bare"]] as const) {
    for (const [file, source] of pickVariant(declarations, variant)) {
      write(`dist/${format}/${file}`, readFileSync(join(types, source), "utf8"));
    }
  }
  rmSync(types, { recursive: true });
}

if (withTypes) rmSync(join(root, "dist"), { recursive: true, force: true });
buildCode();
writeStubs();
if (withTypes) buildTypes();
