// Turbopack applies a rule to every use of a file, and no condition can ask how the file is used. So with our rule,
// `readFileSync(new URL("./schema.graphql", import.meta.url))` would read JavaScript. Such files are looked for up front.
import { readFileSync } from "node:fs";
import { posix } from "node:path";
import { globSync } from "tinyglobby";

const PATH = String.raw`["'\x60]([^"'\x60\n]*\.(?:graphqls?|gql))["'\x60]`;
const WITH_ATTRIBUTES = new RegExp(String.raw`from\s*${PATH}\s*with\b|import\(\s*${PATH}\s*,`, "g");
const ANY_PATH = new RegExp(
  String.raw`(\bfrom\s*|\b(?:import|require)[\s(]*|\+\s*|new\s+URL\(\s*)?${PATH}`,
  "g",
);

/** Turbopack follows constants and `+`. So in a script that makes an address, each path counts that is not imported. */
function addressesIn(code: string): string[] {
  if (!/new\s+URL\(/.test(code) || !code.includes("import.meta.url")) return [];
  const found = [...code.matchAll(ANY_PATH)].map(([, before = "", path = ""]) => ({ before, path }));
  const imported = new Set(
    found
      .filter(({ before }) => /^(from|import|require)/.test(before))
      .map(({ path }) => posix.basename(path)),
  );
  return found.flatMap(({ before, path }) => {
    if (before.startsWith("+")) return [`*${path}`];
    return before.startsWith("new") || !imported.has(posix.basename(path)) ? [path] : [];
  });
}

function pathsIn(file: string): string[] {
  let code: string;
  try {
    code = readFileSync(file, "utf8");
  } catch {
    // If the app needs this script, Next will say that it cannot be read.
    return [];
  }
  const imported = [...code.matchAll(WITH_ATTRIBUTES)].map(([, declared, called]) => (declared ?? called)!);
  return [...addressesIn(code), ...imported];
}

/** A glob for the name of each GraphQL file that a script in `folder` wants as something other than a document. */
export function graphqlAssets(folder: string): string[] {
  const scripts = globSync("**/*.{cjs,cts,js,jsx,mjs,mts,ts,tsx}", {
    cwd: folder,
    absolute: true,
    ignore: ["**/node_modules/**"],
    followSymbolicLinks: false,
  });
  const names = scripts.flatMap(pathsIn).map((path) =>
    path
      .replace(/\$\{.*\}/, "*")
      .split("/")
      .at(-1)!
      .replace(/[^\w.*-]+/g, "*"),
  );
  return [...new Set(names)].sort();
}
