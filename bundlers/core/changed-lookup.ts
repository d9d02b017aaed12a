// Calls of the client preset's function are hashed on the strength of its file on disk. If an earlier loader or plugin
// has changed that file beyond recognition, its map keeps the texts, and every call would give `{}`.
import { existsSync, readFileSync } from "node:fs";
import { findLookup } from "../../compiler/generated/lookup.js";
import { type GeneratedOptions, isGenerated, KEY_EXPORT } from "../../compiler/generated/plan.js";
import { languageOf, parseModule } from "../../compiler/parse-module.js";

/** For `code` in which the preset's function was not found. Throws if the file on disk has it. */
export function refuseChangedLookup(file: string, code: string, options: GeneratedOptions): void {
  const language = languageOf(file);
  if (!language || !isGenerated(file, options) || !existsSync(file)) return;
  // We have compiled it already.
  if (code.includes(KEY_EXPORT)) return;
  const written = readFileSync(file, "utf8");
  if (written === code || !written.includes("const documents")) return;
  if (!findLookup(parseModule(written, language, "js").program)) return;
  throw new Error(
    `gql-aot: Another loader or plugin has changed ${file} before gql-aot saw it, so its calls would find no documents. Exclude the file from that tool, or remove the option "generated".`,
  );
}
