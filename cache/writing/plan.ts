import type { FieldNode, SelectionNode, SelectionSetNode } from "graphql";
import { hasDirective } from "../../runtime/mask.js";
import { Assumptions } from "../assumptions.js";
import { assertOrdinaryName, byApollo, fragmentOf, isIncluded, responseKey, Unplannable } from "../fields.js";
import type { Context, Rules, Write } from "../../internals/index.js";

/** One field of the document. Apollo writes each in turn, even where several have the same key. */
export interface WriteField {
  key: string;
  storeName: string;
  node: FieldNode;
  /** Undefined for a scalar. */
  selection: WriteSelection | undefined;
  merge: unknown;
  /** Whether a response may lack it without an error. */
  isOptional: boolean;
  /** Whether an earlier field has the same store name. */
  isRepeat: boolean;
}

/** How to write one selection set of one type, with fragments, directives and arguments worked out. */
export interface WritePlan {
  typename: string;
  fields: WriteField[];
  linkFields: FieldNode[];
  /** Whether all its fields are scalars without a `merge` function. */
  isFlat: boolean;
  /** Where the default id is: in the field `id`, nowhere unless a response has more than was selected, or unknown. */
  id: "selected" | "unselected" | "unknown";
}

interface KnownPlan {
  plan: WritePlan | null;
  /** The last write that it was made or checked for. */
  writeNumber: number;
  /** Undefined if it serves that write alone, as when a `keyArgs` function has named a field. */
  assumptions: Assumptions | undefined;
}

export interface WriteSelection {
  set: SelectionSetNode;
  typenameKey: string;
  /** The latest for each typename. */
  plans: Map<string, KnownPlan>;
}

/** The plans of one cache. */
export class WritePlans {
  private readonly selections = new WeakMap<SelectionSetNode, WriteSelection>();

  constructor(private readonly rules: Rules) {}

  selectionFor(set: SelectionSetNode): WriteSelection {
    let selection = this.selections.get(set);
    if (!selection) {
      const field = set.selections.find((node) => node.kind === "Field" && node.name.value === "__typename");
      selection = {
        set,
        typenameKey: field ? responseKey(field as FieldNode) : "__typename",
        plans: new Map(),
      };
      this.selections.set(set, selection);
    }
    return selection;
  }

  /** Null if Apollo has to write such objects. */
  planFor(selection: WriteSelection, typename: string, write: Write): WritePlan | null {
    const known = selection.plans.get(typename);
    return (known?.writeNumber === write.number ? known : this.check(selection, typename, write)).plan;
  }

  /** Runs once in a write for each selection and type. */
  private check({ plans, set }: WriteSelection, typename: string, { context, number }: Write): KnownPlan {
    const known = plans.get(typename);
    if (known?.assumptions?.holdFor(context)) return Object.assign(known, { writeNumber: number });
    const fresh = new WritePlanner(this, this.rules, context).attempt(set, typename, number);
    plans.set(typename, fresh);
    return fresh;
  }
}

export class WritePlanner {
  private readonly assumptions: Assumptions;
  private runsAppCode = false;

  constructor(
    private readonly plans: WritePlans,
    private readonly rules: Rules,
    private readonly context: Context,
  ) {
    this.assumptions = new Assumptions(rules);
  }

  attempt(set: SelectionSetNode, typename: string, writeNumber: number): KnownPlan {
    try {
      const plan = this.plan(set, typename);
      return { plan, writeNumber, assumptions: this.runsAppCode ? undefined : this.assumptions };
    } catch (error) {
      if (!(error instanceof Unplannable)) throw error;
      return { plan: null, writeNumber, assumptions: undefined };
    }
  }

  private plan(set: SelectionSetNode, typename: string): WritePlan {
    const fields: WriteField[] = [];
    const lastByStoreName = new Map<string, WriteField>();
    for (const node of this.collect(set, typename, new Set(), new Set())) {
      const field = this.planField(node, typename);
      const last = lastByStoreName.get(field.storeName);
      if (last && addsNothing(field, last)) continue;
      field.isRepeat = !!last || field.storeName === "__typename";
      lastByStoreName.set(field.storeName, field);
      fields.push(field);
    }
    const linkFields = fields.filter((field) => field.selection).map((field) => field.node);
    return {
      typename,
      fields,
      linkFields,
      isFlat: fields.every(({ selection, merge }) => !selection && !merge),
      id: this.rules.hasDefaultId(typename) ? idOf(fields) : "unknown",
    };
  }

  private collect(
    set: SelectionSetNode,
    typename: string,
    fields: Set<FieldNode>,
    visited: Set<SelectionSetNode>,
  ): Set<FieldNode> {
    if (visited.has(set)) return fields;
    visited.add(set);
    for (const node of set.selections) {
      this.assumptions.add(node, this.context);
      if (!isIncluded(node, this.context.variables)) continue;
      if (hasDirective(node, "defer")) throw new Unplannable("@defer");
      if (node.kind === "Field") {
        fields.add(node as FieldNode);
        continue;
      }
      const fragment = fragmentOf(node as Exclude<SelectionNode, FieldNode>, this.context);
      if (byApollo(() => this.rules.matches(fragment, typename)))
        this.collect(fragment.selectionSet, typename, fields, visited);
    }
    return fields;
  }

  private planField(node: FieldNode, typename: string): WriteField {
    const key = responseKey(node);
    const name = node.name.value;
    assertOrdinaryName(name);
    this.runsAppCode ||= this.rules.hasKeyArgs(typename, name);
    return {
      key,
      storeName: byApollo(() => this.rules.storeName(typename, node, this.context.variables)),
      node,
      selection: node.selectionSet && this.plans.selectionFor(node.selectionSet),
      merge: this.rules.fieldMerge(typename, name),
      isOptional:
        this.rules.isAddedTypename(node) ||
        hasDirective(node, "client") ||
        this.rules.hasRead(typename, name),
      isRepeat: false,
    };
  }
}

const isPlainScalar = (field: WriteField): boolean => !field.selection && !field.merge && !field.isOptional;

const addsNothing = (field: WriteField, last: WriteField): boolean =>
  field.key === last.key && field.key === field.storeName && isPlainScalar(field) && isPlainScalar(last);

function idOf(fields: WriteField[]): WritePlan["id"] {
  const storing = (name: string): WriteField[] => fields.filter((field) => field.storeName === name);
  if (storing("__typename").some((field) => field.key !== "__typename" || field.selection)) return "unknown";
  const ids = storing("id");
  if (ids.length === 0) return storing("_id").length === 0 ? "unselected" : "unknown";
  return ids.every((field) => field.key === "id" && !field.selection) ? "selected" : "unknown";
}
