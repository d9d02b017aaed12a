// The scripts that must have run before an expression has its value.
import type { Expression, ModuleReference } from "../../../compiler/fragments/expression.js";
import { isInstalled } from "../../../compiler/fragments/imports.js";
import type { App } from "../../app.js";
import { type ModuleGraph, realPathOf } from "./graph.js";

interface Imported {
  module: ModuleReference;
  name: string;
}

/** The import at the root of `Row`, `Row.fragments.item` or `namespace.Row`. */
function importUnder(root: Expression, throughMembers: boolean): Imported | undefined {
  // A variable's value may mention the variable, so no expression is visited twice.
  const steps = new Set([root]);
  let key: string | undefined;
  for (const step of steps) {
    if (step.kind === "import") return step;
    if (step.kind === "module" && key !== undefined) return { module: step, name: key };
    if (step.kind === "any" && step.options.length === 1) steps.add(step.options[0]!);
    else if (step.kind === "changed" && throughMembers) steps.add(step.base);
    else if (step.kind === "member" && throughMembers) {
      key = step.key;
      steps.add(step.object);
    }
  }
  return undefined;
}

/** Barrels are passed over: what they re-export has its value before they have run. */
function declaringScript(first: Imported, { project }: App, graph: ModuleGraph): string | undefined {
  const seen = new Set<string>();
  const pending = [first];
  for (const { module, name } of pending) {
    const [path, variant] = graph.targetsOf({ module });
    if (!path || variant || seen.has(`${name} ${path}`)) continue;
    seen.add(`${name} ${path}`);
    const { exports, stars } = project.summary(path);
    const exported = exports.get(name);
    const passedOn = exported && importUnder(exported, false);
    if (passedOn) pending.push(passedOn);
    else if (!exported) pending.push(...stars.map((star) => ({ module: star, name })));
    else if (!isNamespace(exported)) return path;
  }
  return undefined;
}

const isNamespace = (expression: Expression): boolean =>
  expression.kind === "module" || (expression.kind === "any" && expression.options[0]?.kind === "module");

/** The script that declares the imported variable, and the one with the tag that it leads to. Often they are one. */
export function providersOf(expression: Expression, app: App, graph: ModuleGraph): string[] {
  const imported = importUnder(expression, true);
  const declaring = imported && declaringScript(imported, app, graph);
  const [held, other] = app.evaluator.valuesOf(expression);
  const isOwnTag = !other && held?.kind === "tag" && !held.isFile && !isInstalled(held.site.file.path);
  return [...new Set([...(declaring ? [declaring] : []), ...(isOwnTag ? [realPathOf(held.site.file)] : [])])];
}
