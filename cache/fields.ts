// What reading and writing plans both need to know about selections.
import type { FieldNode, FragmentDefinitionNode, InlineFragmentNode, SelectionNode } from "graphql";
import type { Context, Data } from "../internals/index.js";

/** Thrown while planning, for whatever is left to Apollo's own step. It never reaches the app. */
export class Unplannable extends Error {}

/** Apollo's policies, and the app's code behind them, may throw. Apollo's step then meets that error and reports it. */
export function byApollo<Answer>(ask: () => Answer): Answer {
  try {
    return ask();
  } catch (error) {
    throw new Unplannable((error as Error | undefined)?.message);
  }
}

export const responseKey = (field: FieldNode): string => (field.alias ?? field.name).value;

/** Applies `@skip` and `@include`. */
export function isIncluded({ directives }: SelectionNode, variables: Data): boolean {
  let included = true;
  for (const { name, arguments: args } of directives ?? []) {
    if (name.value !== "skip" && name.value !== "include") continue;
    const condition = args?.length === 1 && args[0]!.name.value === "if" ? args[0]!.value : undefined;
    let value: unknown;
    if (condition?.kind === "BooleanValue") value = condition.value;
    if (condition?.kind === "Variable") value = variables[condition.name.value];
    if (value === undefined) throw new Unplannable(`@${name.value} has no condition`);
    if (!!value === (name.value === "skip")) included = false;
  }
  return included;
}

export function fragmentOf(
  selection: Exclude<SelectionNode, FieldNode>,
  { fragmentMap }: Context,
): InlineFragmentNode | FragmentDefinitionNode {
  if (selection.kind === "InlineFragment") return selection;
  const fragment = fragmentMap[selection.name.value];
  // One from the fragment registry can be replaced at any time.
  if (!fragment) throw new Unplannable(`fragment ${selection.name.value} is not in the document`);
  return fragment;
}

/** Plain property access would find these on every object. */
export function assertOrdinaryName(name: string): void {
  if (name in Object.prototype) throw new Unplannable(`a field is named ${name}`);
}
