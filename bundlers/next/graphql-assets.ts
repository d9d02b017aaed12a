// Turbopack applies a rule to every use of a file, and no condition can ask how the file is used. So with our rule,
// `readFileSync(new URL("./schema.graphql", import.meta.url))` would read JavaScript. Such files are looked for up front.
import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";

const PATH = String.raw`["'\x60]([^"'\x60\n]*\.(?:graphqls?|gql))["'\x60]`;
/** The file's address, or an import with attributes, such as `with { type: "text" }`. */
const OTHER_USE = new RegExp(String.raw`new\s+URL\(\s*${PATH}|from\s*${PATH}\s*with\b`, "g");

/** A glob for the name of each GraphQL file that a script in `folder` wants as something other than a document. */
export function graphqlAssets(folder: string): string[] {
  const scripts = globSync("**/*.{cjs,cts,js,jsx,mjs,mts,ts,tsx}", {
    cwd: folder,
    absolute: true,
    ignore: ["**/node_modules/**"],
    followSymbolicLinks: false,
  });
  const paths = scripts.flatMap((file) =>
    [...readFileSync(file, "utf8").matchAll(OTHER_USE)].map(
      ([, address, imported]) => (address ?? imported)!,
    ),
  );
  const names = paths.map((path) =>
    path
      .replace(/\$\{.*\}/, "*")
      .split("/")
      .at(-1)!
      .replace(/[^\w.*-]+/g, "*"),
  );
  return [...new Set(names)].sort();
}
