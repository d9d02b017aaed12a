import type { CheckedOptions } from "../options.js";
import { ignoredTags } from "./ignore.js";
import type { Candidate, ScannedModule } from "./scan.js";
import { type ParsedModule, startOf } from "./syntax.js";
import { compileTag, type TagResult } from "./tag.js";
import { type Provenance, tagProvenance } from "./tag-binding.js";

export interface FoundTag extends Candidate {
  provenance: Provenance;
  /** Whether a comment asks to leave it alone. */
  isIgnored: boolean;
  result: TagResult;
}

/** Every tag of a module in source order, and what it compiles to. It throws nothing, so tools can report it all. */
export function findTags(
  module: ParsedModule,
  scanned: ScannedModule,
  sources: CheckedOptions["sources"],
): FoundTag[] {
  const tags = scanned.candidates
    .flatMap((candidate) => {
      const provenance = tagProvenance(candidate.node, candidate.scope, sources);
      return provenance ? [{ ...candidate, provenance }] : [];
    })
    .sort((a, b) => startOf(a.node) - startOf(b.node));
  const ignored = ignoredTags(tags, module);
  return tags.map((tag) => ({
    ...tag,
    isIgnored: ignored.has(tag),
    result: compileTag(tag.node, tag.scope, sources, module.code),
  }));
}
