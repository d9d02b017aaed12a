// The warning of compiler/generated/misnamed-source.ts. The Wasm plugin cannot follow an import, so it is given up front.
import { join } from "node:path";
import { generatedFiles } from "../compiler/generated/files.js";
import { follow } from "../compiler/generated/follow.js";
import { MISNAMED_SOURCE } from "../compiler/generated/misnamed-source.js";
import { warnOnce } from "../compiler/host-version.js";
import { type CheckedOptions, isDefaultSource } from "../compiler/options.js";

/** A source is spelled as it is imported. Finding its importers would mean reading the project, so these stand in. */
const LIKELY_IMPORTERS = ["index.ts", "src/index.ts"];

export function warnOfMisnamedSources({ sources, generatedGlobs }: CheckedOptions, cwd: string): void {
  const isTaken = (file: string): boolean =>
    generatedGlobs.length > 0 && generatedFiles(generatedGlobs, cwd).has(file);

  function isMisnamed(module: string, name: string): boolean {
    // "../../gql" is how a file further down spells "./gql".
    const imported = { specifier: module.replace(/^(\.\.\/)+/, "./"), path: [name] };
    return LIKELY_IMPORTERS.some((importer) => {
      const { lookupFile } = follow(join(cwd, importer), imported);
      return !!lookupFile && !isTaken(lookupFile);
    });
  }

  for (const [module, exports] of sources) {
    const name = !isDefaultSource(module) && [...exports].find((it) => isMisnamed(module, it));
    if (name) warnOnce(`"${name}" of "${module}" ${MISNAMED_SOURCE.message} ${MISNAMED_SOURCE.remedy}`);
  }
}
