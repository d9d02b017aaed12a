// Builds dist/, one output file per source file. `--types` starts clean and adds declarations.
//
// dist/esm, dist/cjs   the whole package
// dist/module          runtime/ for bundlers, which names Apollo's folders as an app does
// dist/import          the same with "type": "module", which Jest needs and under which webpack refuses a folder
// dist/webpack4        the same for bundlers that ignore `exports`, which names the two files that it needs of graphql
// dist/node            the entries that import Apollo, for `import` in Node: each picks dist/esm or dist/cjs
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync, transformSync } from "esbuild";
import { globSync } from "tinyglobby";

const root = fileURLToPath(new URL("..", import.meta.url));
const withTypes = process.argv.includes("--types");

const APOLLO_ENTRIES = ["runtime/apollo", "runtime/apollo/diagnostics", "runtime/react"];

/** What webpack 4, Jest 27 and Metro resolve themselves, without reading `exports`. */
const WITHOUT_EXPORTS = {
  runtime: "runtime",
  apollo: "runtime/apollo",
  "apollo/diagnostics": "runtime/apollo/diagnostics",
  react: "runtime/react",
  babel: "babel-plugin",
  loader: "bundlers/loader",
  jest: "bundlers/jest",
};

/** For ES2019, defined class fields become calls of a helper, which is slow where objects are many. */
const tsconfigRaw = { compilerOptions: { useDefineForClassFields: false } };

/** Replaces the file in one step, and only if it changed, so that running tests and watchers never see half of it. */
function write(path: string, text: string): void {
  const file = join(root, path);
  if (existsSync(file) && readFileSync(file, "utf8") === text) return;
  mkdirSync(dirname(file), { recursive: true });
  const draft = `${file}.${process.pid}`;
  writeFileSync(draft, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  renameSync(draft, file);
}

const writeManifest = (folder: string, fields: object): void =>
  write(`${folder}/package.json`, `${JSON.stringify({ ...fields, sideEffects: false }, null, 2)}\n`);

/**
 * Apollo Client 3 has no export map, so for Node an ES module must name its `index.js`. All others must name the
 * folder, or they might load another build than the app does.
 */
const withApolloFolders = (code: string): string =>
  code.replace(/((?:from |import\()"@apollo\/client\/[\w/]+)\/index\.js"/g, '$1"');

/** webpack 4 cannot load the index of a recent graphql 16. It finds these in the same build as it would the index. */
const withGraphqlFiles = (code: string): string =>
  code
    .replace('{ Source } from "graphql"', '{ Source } from "graphql/language/source"')
    .replace('{ versionInfo } from "graphql"', '{ versionInfo } from "graphql/version"');

function toCommonJs(source: string, sourcefile: string, target: string): string {
  const { code } = transformSync(withApolloFolders(source), {
    loader: "ts",
    format: "cjs",
    platform: "node",
    target,
    sourcefile,
    tsconfigRaw,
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
  const sources = globSync(["{babel-plugin,bundlers,cli,compiler,node,runtime}/**/*.ts", "swc-plugin/*.ts"], {
    cwd: root,
    ignore: ["**/*.d.ts"],
  });
  for (const sourcefile of sources) {
    const source = readFileSync(join(root, sourcefile), "utf8");
    const output = sourcefile.replace(/\.ts$/, ".js");
    const isRuntime = sourcefile.startsWith("runtime/");
    const target = isRuntime ? "es2019" : "node20";
    const { code } = transformSync(source, { loader: "ts", target, sourcefile, tsconfigRaw });
    write(`dist/esm/${output}`, code);
    write(`dist/cjs/${output}`, toCommonJs(source, sourcefile, target));
    if (!isRuntime) continue;
    write(`dist/module/${output}`, withApolloFolders(code));
    write(`dist/webpack4/${output}`, withGraphqlFiles(withApolloFolders(code)));
    write(`dist/import/${output}`, withApolloFolders(code));
  }
  writeManifest("dist/cjs", { type: "commonjs" });
  writeManifest("dist/module", {});
  writeManifest("dist/webpack4", {});
}

/**
 * The entry awaits its choice. A static import would load one build before we can see which the app has, and `require`
 * of the ES build crashes Node 20 while another import of Apollo is under way.
 */
function buildNodeEntry(folder: string): void {
  const { metafile } = buildSync({
    entryPoints: [join(root, "dist/esm", folder, "index.js")],
    bundle: true,
    packages: "external",
    format: "esm",
    metafile: true,
    write: false,
  });
  const names = Object.values(metafile.outputs).flatMap(({ exports }) => exports);
  const dist = posix.relative(`node/${folder}`, ".");
  write(
    `dist/node/${folder}/index.js`,
    `import { appHasCommonJsApollo } from "${dist}/esm/node/apollo-copy.js";
export const { ${names.join(", ")} } = appHasCommonJsApollo
  ? await import("${dist}/cjs/${folder}/index.js")
  : await import("${dist}/esm/${folder}/index.js");
`,
  );
}

function buildEntryFolder(name: string, folder: string): void {
  const entryIn = (build: string): string => posix.relative(name, `dist/${build}/${folder}/index.js`);
  writeManifest(name, {
    // runtime/ holds sources too, which must stay ES modules.
    ...(name === folder && { type: "module" }),
    main: entryIn("cjs"),
    ...(folder.startsWith("runtime") && { module: entryIn("webpack4") }),
  });
}

function buildTypes(): void {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "-p", "tsconfig.build.json"], { cwd: root, stdio: "inherit" });
  for (const file of globSync("**/*.d.ts", { cwd: join(root, "dist/esm") })) {
    write(`dist/cjs/${file}`, withApolloFolders(readFileSync(join(root, "dist/esm", file), "utf8")));
  }
}

if (withTypes) rmSync(join(root, "dist"), { recursive: true, force: true });
buildCode();
for (const folder of APOLLO_ENTRIES) buildNodeEntry(folder);
for (const [name, folder] of Object.entries(WITHOUT_EXPORTS)) buildEntryFolder(name, folder);
if (withTypes) buildTypes();
