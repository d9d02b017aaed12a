import type {
  DirectiveNode,
  DocumentNode,
  ExecutableDefinitionNode,
  FieldNode,
  FragmentDefinitionNode,
  SelectionNode,
  SelectionSetNode,
} from "graphql";
import { encodedSelections, precomputedMasks } from "./expand.js";
import {
  type EncodedDirective,
  type EncodedSelection,
  INLINE_FRAGMENT,
  type Mask,
  MASK_CONDITION,
  MASK_SPREAD,
  type Optional,
  SPREAD,
} from "./format.js";

/** What a document reacts to. Every response key that it does not reach is skipped. */
export interface SkipMask {
  /** Of the operation, or of the first fragment if there is none. */
  root: Mask;
  /** What each spread stands for. A nonreactive fragment's mask is empty. */
  fragments: ReadonlyMap<string, Mask>;
  /** Default values of the operation's Boolean variables, for `@skip` and `@include`. */
  defaults: ReadonlyMap<string, boolean>;
}

export const hasDirective = (node: { directives?: readonly DirectiveNode[] }, name: string): boolean =>
  !!node.directives?.some((directive) => directive.name.value === name);

const responseKey = (field: FieldNode): string => (field.alias || field.name).value;

function selectionMask(selection: SelectionNode): Mask {
  if (hasDirective(selection, "nonreactive")) return [];
  let entries: Mask =
    selection.kind === "FragmentSpread"
      ? [[MASK_SPREAD, selection.name.value]]
      : selection.kind === "InlineFragment"
        ? selectionSetMask(selection.selectionSet)
        : [
            selection.selectionSet
              ? [responseKey(selection), selectionSetMask(selection.selectionSet)]
              : responseKey(selection),
          ];
  for (const directive of selection.directives || []) {
    const appliesWhen = directive.name.value === "include";
    if (!appliesWhen && directive.name.value !== "skip") continue;
    const condition = directive.arguments?.find((argument) => argument.name.value === "if")?.value;
    if (condition?.kind === "BooleanValue" && condition.value !== appliesWhen) return [];
    if (condition?.kind === "Variable")
      entries = [[MASK_CONDITION, entries, condition.name.value, appliesWhen]];
  }
  return entries;
}

const selectionSetMask = (selectionSet: SelectionSetNode): Mask =>
  selectionSet.selections.flatMap(selectionMask);

/** The compiler stores this for each definition that holds `@nonreactive`. */
export const definitionMask = (definition: ExecutableDefinitionNode): Mask =>
  definition.kind === "FragmentDefinition" && hasDirective(definition, "nonreactive")
    ? []
    : selectionSetMask(definition.selectionSet);

function underConditions(entries: Mask, directives: Optional<EncodedDirective[]> | undefined): Mask {
  for (const [name, args] of directives || []) {
    const appliesWhen = name === "include";
    if (!args || (!appliesWhen && name !== "skip")) continue;
    const condition = args.find((_, index) => index % 2 && args[index - 1] === "if");
    if (condition === !appliesWhen) return [];
    if (typeof condition === "string") entries = [[MASK_CONDITION, entries, condition, appliesWhen]];
  }
  return entries;
}

function encodedMask(selection: EncodedSelection): Mask {
  if (typeof selection === "string") return [selection];
  if (selection[0] === SPREAD) return underConditions([[MASK_SPREAD, selection[1]]], selection[2]);
  if (selection[0] === INLINE_FRAGMENT)
    return underConditions(selection[1].flatMap(encodedMask), selection[3]);
  const [name, children, , directives, alias] = selection;
  const key = alias || name;
  return underConditions([children ? [key, children.flatMap(encodedMask)] : key], directives);
}

/** The mask of a definition as it was compiled, whatever was assigned to it since. Any other node has none. */
export function compiledMask(definition: ExecutableDefinitionNode): Mask | undefined {
  return precomputedMasks.get(definition) || encodedSelections.get(definition)?.flatMap(encodedMask);
}

/** The definition that Apollo made `copy` from: its namesake in the app's document, or else a registered fragment. */
export function sourceOf(
  { kind, name }: ExecutableDefinitionNode,
  original: DocumentNode,
  registered: (name: string) => FragmentDefinitionNode | null | undefined,
): ExecutableDefinitionNode | undefined {
  const namesakes = (original.definitions as ExecutableDefinitionNode[]).filter(
    (definition) => definition.kind === kind && definition.name?.value === name?.value,
  );
  if (namesakes.length === 0 && kind === "FragmentDefinition") return registered(name.value) ?? undefined;
  return namesakes.length === 1 ? namesakes[0] : undefined;
}

/** The parts of a definition or a selection that its mask depends on. */
type MaskedNode = Partial<Pick<FieldNode, "name" | "alias" | "directives" | "selectionSet">>;

const isTypename = (selection: SelectionNode): boolean =>
  selection.kind === "Field" && !selection.alias && selection.name.value === "__typename";

/**
 * Whether `copy` is `source` with nothing but `__typename` appended to its selection sets, so that the source's mask
 * serves for it. Apollo's copies share every node that did not change, so identity is enough to compare those.
 */
export function isCopyWithTypenames(copy: MaskedNode, source: MaskedNode): boolean {
  if (copy === source) return true;
  if (copy.name !== source.name || copy.alias !== source.alias || copy.directives !== source.directives)
    return false;
  const [copied, own] = [copy.selectionSet?.selections, source.selectionSet?.selections];
  if (!copied || !own || copied.length < own.length) return false;
  return copied.every((selection, index) =>
    index < own.length ? isCopyWithTypenames(selection, own[index]!) : isTypename(selection),
  );
}

const masks = /* @__PURE__ */ new WeakMap<DocumentNode, SkipMask>();

/** A document's mask, from those of its definitions. */
export function composeMask(
  { definitions }: DocumentNode,
  maskFor = (definition: ExecutableDefinitionNode): Mask =>
    precomputedMasks.get(definition) || definitionMask(definition),
): SkipMask {
  const operation = definitions.find((definition) => definition.kind === "OperationDefinition");
  const fragments = definitions.filter((definition) => definition.kind === "FragmentDefinition");
  if (!operation && !fragments[0]) {
    throw new Error(
      "gql-aot: a mask needs a document with an operation or a fragment, and this one has neither.",
    );
  }
  return {
    // A fragment's own directive speaks to those who spread it, not to those who read it.
    root: operation ? maskFor(operation) : selectionSetMask(fragments[0]!.selectionSet),
    fragments: new Map(fragments.map((fragment) => [fragment.name.value, maskFor(fragment)])),
    defaults: new Map(
      (operation?.variableDefinitions || []).flatMap(({ variable, defaultValue }) =>
        defaultValue?.kind === "BooleanValue" ? [[variable.name.value, defaultValue.value]] : [],
      ),
    ),
  };
}

/** The skip-mask of any document, compiled or not. */
export function maskOf(document: DocumentNode): SkipMask {
  return masks.get(document) || masks.set(document, composeMask(document)).get(document)!;
}
