import type { ArgumentNode, DirectiveNode, SelectionNode, ValueNode } from "graphql";
import type { Context, Rules } from "../internals/index.js";

/** What a plan was made from, other than its selections. Any read or write for which that holds can use the plan. */
export class Assumptions {
  private readonly rulesVersion: number;
  /** Another document may give the same names to other fragments. */
  private readonly fragments: [name: string, definition: unknown][] = [];
  private readonly variables: [name: string, value: unknown][] = [];
  /** All the variables as text, if one that matters is an object, which the app may change in place. */
  private variablesKey: string | undefined;

  constructor(private readonly rules: Rules) {
    this.rulesVersion = rules.version;
  }

  /** Notes the fragment that a selection spreads, and the variables in its arguments and directives. */
  add(node: SelectionNode, context: Context): void {
    if (node.kind === "FragmentSpread")
      this.fragments.push([node.name.value, context.fragmentMap[node.name.value]]);
    if (node.kind === "Field") this.addArguments(node, context);
    if (node.directives) for (const directive of node.directives) this.addArguments(directive, context);
  }

  holdFor({ fragmentMap, variables, varString }: Context): boolean {
    if (this.rulesVersion !== this.rules.version) return false;
    for (const [name, definition] of this.fragments) if (fragmentMap[name] !== definition) return false;
    for (const [name, value] of this.variables) if (variables[name] !== value) return false;
    return this.variablesKey === undefined || this.variablesKey === varString;
  }

  private addArguments(
    node: { arguments?: readonly ArgumentNode[] } | DirectiveNode,
    context: Context,
  ): void {
    if (node.arguments) for (const { value } of node.arguments) this.addValue(value, context);
  }

  private addValue(node: ValueNode, context: Context): void {
    if (node.kind === "ListValue") for (const item of node.values) this.addValue(item, context);
    if (node.kind === "ObjectValue") for (const { value } of node.fields) this.addValue(value, context);
    if (node.kind !== "Variable") return;
    const value = context.variables[node.name.value];
    if (Object(value) === value) this.variablesKey = context.varString;
    else this.variables.push([node.name.value, value]);
  }
}
