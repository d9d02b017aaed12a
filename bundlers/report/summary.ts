// One line on what became of a build's tags. They are counted afresh, as a host's cache may have skipped the compiler.
import { scanModule } from "../../compiler/module/scan.js";
import { findTags } from "../../compiler/module/tags.js";
import { mentionsSource } from "../../compiler/options.js";
import type { CheckedBundlerOptions } from "../core/options.js";
import type { Bundle } from "./bundle.js";
import { generatedSummary } from "./generated-summary.js";
import { LIBRARIES } from "./libraries.js";
import { packageOf, parseFile, Sources } from "./sources.js";

const tags = (count: number): string => `${count.toLocaleString("en-US")} ${count === 1 ? "tag" : "tags"}`;

export function summaryOf(bundle: Bundle, options: CheckedBundlerOptions): string {
  const sources = new Sources(options);
  const counts = { compiled: 0, left: 0 };
  const reasons = new Set<string>();
  for (const file of bundle.files) {
    const wasCompiled = sources.wasCompiled(file);
    if ((!wasCompiled && !file.isKept) || LIBRARIES.has(sources.publishedNameOf(file) ?? "")) continue;
    const code = sources.textOf(file);
    if (!mentionsSource(code, options)) continue;
    const module = parseFile(file.path, code);
    const found = findTags(module, scanModule(module.program), options.sources);
    const isChanged = wasCompiled && found.length > 0 && sources.compiledTextOf(file) !== undefined;
    const compiled = found.filter(
      ({ isIgnored, result }) => isChanged && !isIgnored && result.outcome === "compiled",
    );
    counts.compiled += compiled.length;
    if (!file.isKept || compiled.length === found.length) continue;
    counts.left += found.length - compiled.length;
    reasons.add(wasCompiled && !packageOf(file) ? 'run "npx gql-aot check"' : 'set keptParser: "warn"');
  }
  const why = reasons.size > 0 ? ` To learn why, ${[...reasons].sort().join(" and ")}.` : "";
  return `gql-aot: ${tags(counts.compiled)} compiled, ${counts.left.toLocaleString("en-US")} left to run time.${why}${generatedSummary(bundle, options, sources)}`;
}
