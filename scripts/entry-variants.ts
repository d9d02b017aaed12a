// Apollo Client 3 has no export map, so no one way to import it suits every host. Only the few files in entries/
// import it. They are built once for each way, beside the build whose other files they share, and `exports` picks.

/**
 * `name.bare.ts` or `name.node.ts` takes the place of `name.ts` in that variant. A bare one names a module as an app
 * does, such as "@apollo/client/core". The plain file names "@apollo/client/core/index.js", which Node can import.
 */
export type Variant = "bare" | "node";

interface EntryVariant {
  folder: string;
  variant: Variant;
  manifest?: object;
}

export const ENTRY_VARIANTS: readonly EntryVariant[] = [
  // For hosts that resolve as CommonJS does, even in an ES module.
  { folder: "dist/esm/entries-bare", variant: "bare" },
  // For bundlers. webpack refuses a bare name under `"type": "module"`, which Jest needs.
  { folder: "dist/esm/entries-bundled", variant: "bare", manifest: {} },
  { folder: "dist/esm/entries-node", variant: "node" },
  // For webpack 4 and Metro, which get the rest of the package as CommonJS but must import Apollo as the app does.
  { folder: "dist/cjs/entries-import", variant: "bare", manifest: {} },
];

const VARIANT_SUFFIX = /\.(bare|node)(?=(\.d)?\.ts$)/;

/** For each plain file, the file to build it from. */
export function pickVariant(files: readonly string[], variant?: Variant): Map<string, string> {
  const picked = new Map(files.filter((file) => !VARIANT_SUFFIX.test(file)).map((file) => [file, file]));
  for (const file of files) {
    const suffix = VARIANT_SUFFIX.exec(file)?.[1];
    if (!suffix) continue;
    const plain = file.replace(VARIANT_SUFFIX, "");
    if (!picked.has(plain)) throw new Error(`${file} is a variant of ${plain}, which does not exist.`);
    if (suffix === variant) picked.set(plain, file);
  }
  return picked;
}
