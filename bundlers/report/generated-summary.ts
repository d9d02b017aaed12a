// The lines of the summary on the option `generated`.
import { relative } from "node:path";
import { positionAt } from "../../compiler/diagnostic.js";
import { mayConcernGenerated, planGenerated } from "../../compiler/generated/plan.js";
import type { CheckedBundlerOptions } from "../core/options.js";
import type { Bundle } from "./bundle.js";
import { parseFile, type Sources } from "./sources.js";

const SHOWN = 5;

const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;

export function generatedSummary(
  bundle: Bundle,
  { generatedGlobs }: CheckedBundlerOptions,
  sources: Sources,
): string {
  if (generatedGlobs.length === 0) return "";
  const options = { generatedGlobs, aliases: bundle.aliases };
  let [documents, calls] = [0, 0];
  const left: string[] = [];
  for (const file of bundle.files) {
    const code = sources.wasCompiled(file) ? sources.textOf(file) : "";
    if (!mayConcernGenerated(file.path, code, options)) continue;
    const plan = planGenerated(file.path, parseFile(file.path, code), options);
    documents += plan.documents.length;
    calls += plan.calls.length;
    for (const { offset, message, remedy } of plan.left) {
      const { line, column } = left.length < SHOWN ? positionAt(code, offset) : { line: 0, column: 0 };
      left.push(`\n  ${relative(".", file.path)}:${line}:${column}: ${message} ${remedy}`);
    }
  }
  const more = left.length > SHOWN ? `\n  And ${left.length - SHOWN} more.` : "";
  const reasons = left.length > 0 ? ` Left as it is:${left.slice(0, SHOWN).join("")}${more}` : "";
  return `\ngql-aot: ${counted(documents, "generated document")} and ${counted(calls, "call")} compiled.${reasons}`;
}
