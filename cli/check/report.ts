// The text that `check` prints.
import type { Invocation } from "../command.js";
import { counted, type Finding, findingText, type Place, placeText } from "../findings.js";
import type { TagCounts } from "./tags.js";

/** What `--json` prints. */
export interface Report {
  files: number;
  tags: TagCounts;
  /** The calls of `gql` whose text is not in the source. Absent if there are none. */
  dynamic?: Place[];
  /** How many documents only a generator reads. Absent if there are none. */
  generatorInputs?: number;
  /** The folders and files that the build option `generated` should name. Absent if there are none. */
  generated?: string[];
  /** `ambiguous` has the names that are registered with two bodies, if there are any. */
  registered: { total: number; inlinable: number; ambiguous?: string[] };
  operations?: { validated: number; skipped: number };
  errors: number;
  warnings: number;
  findings: Finding[];
}

/** How many of a kind are listed, unless `--all` is given. */
export const FIRST_FEW = 5;

function listed(items: readonly string[], limit: number): string {
  const rest = items.length > limit ? ` and ${items.length - limit} more` : "";
  return items.slice(0, limit).join(", ") + rest;
}

/** Errors and warnings are counted apart, so that a rule's warnings never hide its errors. */
function findingBlocks(findings: readonly Finding[], limit: number, paint: Invocation["paint"]): string[] {
  const kinds = new Map<string, Finding[]>();
  const blocks: string[] = [];
  for (const finding of findings) {
    const key = `${finding.severity} ${finding.rule}`;
    const kind = kinds.get(key) ?? kinds.set(key, []).get(key)!;
    kind.push(finding);
    if (kind.length <= limit) blocks.push(findingText(finding, paint));
  }
  const sums = [...kinds.values()]
    .filter((kind) => kind.length > limit)
    .map((kind) => {
      const rest = kind.slice(limit);
      const { severity, rule } = rest[0]!;
      const files = new Set(rest.map(({ file }) => file)).size;
      return `${counted(rest.length, `more ${severity}`)} in ${counted(files, "file")} ${paint("dim", `[${rule}]`)}`;
    });
  return sums.length > 0 ? [...blocks, [...sums, "  Pass --all to list them."].join("\n")] : blocks;
}

function summaryLines(report: Report, limit: number): string[] {
  const { files, tags, dynamic, generatorInputs, generated, registered, operations } = report;
  const rest = Object.entries({ "left to run time": tags.left, ignored: tags.ignored, invalid: tags.invalid })
    .filter(([, number]) => number > 0)
    .map(([label, number]) => `, ${number} ${label}`);
  return [
    `${counted(tags.total, "tag")} in ${counted(files, "file")}: ${tags.compiled} compiled${rest.join("")}.`,
    tags.total === 0 && !generatorInputs && "If gql comes from a module of your own, name it with --source.",
    dynamic && `gql is given text that is known only at run time: ${listed(dynamic.map(placeText), limit)}.`,
    generated &&
      `Generated documents are in ${listed(generated, limit)}. To compile them, give that to the plugin's option "generated".`,
    generatorInputs &&
      `${counted(generatorInputs, "document")} taken as a code generator's input, and linked by name.`,
    registered.total > 0 &&
      `${counted(registered.total, "registered fragment")}: ${registered.inlinable} can be inlined.`,
    registered.ambiguous &&
      `Registered with two bodies, and so left to the run-time registries: ${listed(registered.ambiguous, limit)}.`,
    operations &&
      `${counted(operations.validated, "operation")} validated, ${operations.skipped} skipped as incomplete.`,
  ].filter((line) => typeof line === "string");
}

export function reportText(report: Report, failed: boolean, { flags, paint }: Invocation): string {
  const limit = flags.all ? Infinity : FIRST_FEW;
  const verdict = `${counted(report.errors, "error")}, ${counted(report.warnings, "warning")}.`;
  const summary = [...summaryLines(report, limit), paint(failed ? "red" : "green", verdict)];
  return [...findingBlocks(report.findings, limit, paint), summary.join("\n")].join("\n\n");
}
