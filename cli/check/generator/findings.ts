// Adjusts the findings for what a generator reads and writes.
import type { AppDocument } from "../../app.js";
import type { Finding } from "../../findings.js";
import type { Generator } from "./index.js";

/** Gives the document that a finding lies in: the last to start before it. */
function ownerAmong(documents: readonly AppDocument[]): (finding: Finding) => AppDocument | undefined {
  const byFile = new Map<string, AppDocument[]>();
  for (const entry of documents.toSorted((a, b) => a.tag.site.offset - b.tag.site.offset))
    (byFile.get(entry.place.file) ?? byFile.set(entry.place.file, []).get(entry.place.file)!).push(entry);
  return ({ file, line, column }) =>
    byFile.get(file)?.findLast(({ place }) => (place.line - line || place.column - column) <= 0);
}

/**
 * A fault that a generator has copied is reported once, in the source, where it can be mended. One in a call of the
 * client preset is a warning: it fails the generator's run, and not a build.
 */
export function atTheirSources(
  findings: readonly Finding[],
  documents: readonly AppDocument[],
  { calls, outputs }: Generator,
): Finding[] {
  const ownerOf = ownerAmong(documents);
  const isCall = new Set(calls);
  const located = findings.map((finding) => {
    const owner = ownerOf(finding);
    const names = owner?.own.flatMap((node) => ("selectionSet" in node && node.name?.value) || []) ?? [];
    return {
      finding: owner && isCall.has(owner) ? { ...finding, severity: "warning" as const } : { ...finding },
      isCopy: !!owner && outputs.has(owner),
      keys: names.map((name) => `${name} ${finding.message}`),
    };
  });
  const originals = located.filter(({ isCopy }) => !isCopy);
  const byKey = new Map(originals.flatMap(({ finding, keys }) => keys.map((key) => [key, finding] as const)));
  const kept = originals.map(({ finding }) => finding);
  for (const { finding, keys } of located.filter(({ isCopy }) => isCopy)) {
    const original = keys.map((key) => byKey.get(key)).find(Boolean);
    if (!original) kept.push(finding);
    else if (finding.severity === "error") original.severity = "error";
  }
  return kept;
}
