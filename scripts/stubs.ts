// A folder for each entry that webpack 4, Jest 27 or Metro looks for without reading the package's `exports`.
import { posix } from "node:path";
import { write, writeManifest } from "./output.js";

const COMMONJS = {
  runtime: "runtime",
  cache: "cache",
  "cache/diagnostics": "cache/diagnostics",
  pagination: "pagination",
  babel: "babel-plugin",
  loader: "bundlers/loader",
  jest: "bundlers/jest",
};

export const IMPORTING_APOLLO = { apollo: "apollo", "apollo/diagnostics": "diagnostics", react: "react" };

export function writeStubs(): void {
  for (const [name, folder] of Object.entries(COMMONJS)) {
    // A folder that holds sources too must keep them ES modules.
    const type = name === folder ? "module" : undefined;
    writeManifest(name, { type, main: posix.relative(name, `dist/cjs/${folder}/index.js`) });
  }
  for (const [name, file] of Object.entries(IMPORTING_APOLLO)) {
    const pathIn = (folder: string): string =>
      JSON.stringify(posix.relative(name, `dist/cjs/${folder}/${file}.js`));
    write(`${name}/import.js`, `export * from ${pathIn("entries-import")};\n`);
    write(`${name}/require.js`, `module.exports = require(${pathIn("entries")});\n`);
    // Metro reads `exports` from the nearest package.json, which is this one, and wants its files beside it.
    const exports = { import: "./import.js", default: "./require.js" };
    // TypeScript's `node10` stops at this package.json too, short of our `typesVersions`.
    const types = posix.relative(name, `dist/cjs/entries/${file}.d.ts`);
    writeManifest(name, { main: "require.js", module: "import.js", types, exports });
  }
}
