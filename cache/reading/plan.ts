import type { FieldNode, SelectionNode, SelectionSetNode } from "graphql";
import { assertOrdinaryName, byApollo, fragmentOf, isIncluded, responseKey, Unplannable } from "../fields.js";
import type { Apollo, Context } from "../../internals/index.js";
import type { Selection } from "./selection.js";

/** One key of a result. */
export interface ReadField {
  key: string;
  /** Undefined if the field is read through its policy. */
  storeName: string | undefined;
  /** Every field of the document that has this key. */
  nodes: FieldNode[];
  /** For each of those, which of the selection's sets holds it. */
  setIndexes: number[];
  isScalar: boolean;
  selection: Selection;
}

/** How to read one selection of one type, with fragments, directives and arguments worked out. */
export interface ReadPlan {
  rulesVersion: number;
  /** What a result starts with, if anything. */
  typename: string | undefined;
  fields: ReadField[];
  /** The names under which Apollo reports a change to one of the fields. */
  dependencies: Set<string>;
  /** The fragments that it was made with. Another document may give the same names to others. */
  fragments: [name: string, definition: unknown][];
  /** Why Apollo has to read these objects, if it does. */
  obstacle: string | undefined;
}

function hasSameFragments({ fragments }: ReadPlan, { fragmentMap }: Context): boolean {
  for (const [name, definition] of fragments) if (fragmentMap[name] !== definition) return false;
  return true;
}

export function planFor(
  selection: Selection,
  typename: string | undefined,
  context: Context,
  apollo: Apollo,
): ReadPlan {
  let plan = selection.plans.get(typename);
  if (plan?.rulesVersion !== apollo.rules.version || !hasSameFragments(plan, context)) {
    plan = new Planner(selection, typename, context, apollo).plan();
    selection.plans.set(typename, plan);
  }
  return plan;
}

class Planner {
  private readonly fields = new Map<string, ReadField>();
  private readonly fragments: ReadPlan["fragments"] = [];
  private readonly dependencies = new Set(["__typename"]);
  private setIndex = 0;

  constructor(
    private readonly selection: Selection,
    private readonly typename: string | undefined,
    private readonly context: Context,
    private readonly apollo: Apollo,
  ) {}

  plan(): ReadPlan {
    const { rules, dialect } = this.apollo;
    let obstacle: string | undefined;
    try {
      for (const set of this.selection.sets) {
        if (dialect.readsFragmentsInPlace) this.addInPlace(set, new Map());
        else this.addByDepth(set);
        this.setIndex++;
      }
    } catch (error) {
      if (!(error instanceof Unplannable)) throw error;
      obstacle = error.message;
    }

    const { typename } = this;
    const isShown = typename !== undefined && dialect.addsTypename && !rules.isRootType(typename);
    const selected = this.fields.get("__typename");
    if (selected?.storeName === "__typename" && selected.isScalar) {
      const isOptional =
        typename === undefined && selected.nodes.every((node) => rules.isAddedTypename(node));
      if (isShown || isOptional) this.fields.delete("__typename");
    }
    return {
      rulesVersion: rules.version,
      typename: isShown ? typename : undefined,
      fields: [...this.fields.values()],
      dependencies: this.dependencies,
      fragments: this.fragments,
      obstacle,
    };
  }

  /** A set's own fields, then those of its fragments, then those of theirs. */
  private addByDepth(set: SelectionSetNode): void {
    const queue = new Set(set.selections);
    for (const node of queue) {
      for (const nested of this.visit(node)?.selections ?? []) queue.add(nested);
    }
  }

  private addInPlace(set: SelectionSetNode, isDone: Map<SelectionSetNode, boolean>): void {
    if (isDone.get(set)) return;
    if (isDone.has(set)) throw new Unplannable("a fragment spreads itself");
    isDone.set(set, false);
    for (const node of set.selections) {
      const nested = this.visit(node);
      if (nested) this.addInPlace(nested, isDone);
    }
    isDone.set(set, true);
  }

  /** Adds a field, or gives the selections of a fragment that applies. */
  private visit(node: SelectionNode): SelectionSetNode | undefined {
    if (!isIncluded(node, this.context.variables)) return undefined;
    if (node.kind === "Field") {
      this.addField(node as FieldNode);
      return undefined;
    }
    if (node.kind === "FragmentSpread")
      this.fragments.push([node.name.value, this.context.fragmentMap[node.name.value]]);
    const fragment = fragmentOf(node as Exclude<SelectionNode, FieldNode>, this.context);
    return byApollo(() => this.apollo.rules.matches(fragment, this.typename))
      ? fragment.selectionSet
      : undefined;
  }

  private addField(node: FieldNode): void {
    const { rules } = this.apollo;
    const key = responseKey(node);
    const name = node.name.value;
    const isScalar = !node.selectionSet;
    assertOrdinaryName(key);
    assertOrdinaryName(name);
    if (!isScalar && rules.isCustomScalar(this.typename, name)) {
      throw new Unplannable(`${name} is a scalar with selections`);
    }

    let storeName: string | undefined;
    if (!rules.isComputed(this.typename, name)) {
      storeName = byApollo(() => rules.storeName(this.typename, node, this.context.variables));
      this.dependencies.add(storeName).add(name);
    }

    let field = this.fields.get(key);
    if (!field) {
      field = {
        key,
        storeName,
        nodes: [],
        setIndexes: [],
        isScalar,
        selection: this.selection.operation.empty,
      };
      this.fields.set(key, field);
    }
    if (field.storeName !== storeName || field.isScalar !== isScalar) {
      throw new Unplannable(`${key} names two different fields`);
    }
    field.nodes.push(node);
    field.setIndexes.push(this.setIndex);
    if (node.selectionSet) field.selection = field.selection.with(node.selectionSet);
  }
}
