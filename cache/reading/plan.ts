import type { FieldNode, SelectionNode, SelectionSetNode } from "graphql";
import { Assumptions } from "../assumptions.js";
import { assertOrdinaryName, byApollo, fragmentOf, isIncluded, responseKey, Unplannable } from "../fields.js";
import type { Apollo, Context, Data } from "../../internals/index.js";
import type { Sets } from "./sets.js";

/** One of the fields of a document that have the same key. */
export interface Occurrence {
  node: FieldNode;
  /** Which of the selection sets holds it. */
  setIndex: number;
  /** How many fields Apollo reads of the object before it. */
  position: number;
}

/** One key of a result. */
export interface ReadField {
  key: string;
  /** Undefined if the field is read through its policy. */
  storeName: string | undefined;
  occurrences: Occurrence[];
  isScalar: boolean;
  /** What is selected of its value. */
  sets: Sets;
}

/** How to read one selection of one type, with fragments, directives and arguments worked out. */
export interface ReadPlan {
  assumptions: Assumptions;
  /** A result starts as a copy of this. Engines make a hash table of an object that gains many keys one by one. */
  blank: Data;
  fields: ReadField[];
  /** The names under which Apollo reports a change to one of the fields. */
  dependencies: Set<string>;
  /** Whether the result holds something that Apollo counts as data, whichever fields are missing. */
  isNeverEmpty: boolean;
  hasFragments: boolean;
  hasRead: boolean;
  /** Why Apollo has to read these objects, if it does. */
  obstacle: string | undefined;
}

export class Planner {
  private readonly fields = new Map<string, ReadField>();
  private readonly dependencies = new Set<string>().add("__typename");
  private readonly assumptions: Assumptions;
  private setIndex = 0;
  private position = 0;
  /** How many fields and fragments apply, but for the `__typename` that Apollo adds. */
  private selectedCount = 0;
  private hasFragments = false;
  private hasRead = false;
  private hasEmptyFragment = false;

  /** @param noSets What each field's own sets are added to. */
  constructor(
    private readonly noSets: Sets,
    private readonly typename: string | undefined,
    private readonly context: Context,
    private readonly apollo: Apollo,
  ) {
    this.assumptions = new Assumptions(apollo.rules);
  }

  plan({ nodes }: Sets): ReadPlan {
    const { rules, dialect } = this.apollo;
    let obstacle: string | undefined;
    try {
      for (const set of nodes) {
        if (dialect.readsFragmentsInPlace) this.addInPlace(set);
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
    const isSpelledOut = !!selected?.occurrences.some(({ node }) => !rules.isAddedTypename(node));
    const isPlain = selected?.storeName === "__typename" && selected.isScalar;
    if (isPlain && (isShown || (typename === undefined && !isSpelledOut))) this.fields.delete("__typename");
    return {
      assumptions: this.assumptions,
      blank: Object.fromEntries([
        ...(isShown ? [["__typename", typename]] : []),
        ...[...this.fields.keys()].map((key) => [key, undefined]),
      ]),
      fields: [...this.fields.values()],
      dependencies: this.dependencies,
      isNeverEmpty: this.hasEmptyFragment || (isPlain && isShown && isSpelledOut),
      hasFragments: this.hasFragments,
      hasRead: this.hasRead,
      obstacle,
    };
  }

  /** A set's own fields, then those of its fragments, then those of theirs. */
  private addByDepth(set: SelectionSetNode): void {
    const queue = new Set(set.selections);
    for (const node of queue) {
      const nested = this.visit(node);
      if (nested) for (const selection of nested.selections) queue.add(selection);
    }
  }

  private addInPlace(set: SelectionSetNode, isDone = new Map<SelectionSetNode, boolean>()): void {
    if (isDone.get(set)) return;
    if (isDone.has(set)) throw new Unplannable("a fragment spreads itself");
    isDone.set(set, false);
    const { selectedCount } = this;
    for (const node of set.selections) {
      const nested = this.visit(node);
      if (nested) this.addInPlace(nested, isDone);
    }
    this.hasEmptyFragment ||= this.selectedCount === selectedCount;
    isDone.set(set, true);
  }

  /** Adds a field, or gives the selections of a fragment that applies. */
  private visit(node: SelectionNode): SelectionSetNode | undefined {
    this.assumptions.add(node, this.context);
    if (!isIncluded(node, this.context.variables)) return undefined;
    if (node.kind === "Field") {
      this.addField(node as FieldNode);
      return undefined;
    }
    const fragment = fragmentOf(node as Exclude<SelectionNode, FieldNode>, this.context);
    if (!byApollo(() => this.apollo.rules.matches(fragment, this.typename))) return undefined;
    this.hasFragments = true;
    this.selectedCount++;
    return fragment.selectionSet;
  }

  private addField(node: FieldNode): void {
    const { rules } = this.apollo;
    const key = responseKey(node);
    const name = node.name.value;
    const isScalar = !node.selectionSet;
    assertOrdinaryName(key);
    if (name !== key) assertOrdinaryName(name);
    if (!isScalar && rules.isCustomScalar(this.typename, name)) {
      throw new Unplannable(`${name} is a scalar with selections`);
    }

    let storeName: string | undefined;
    if (!rules.isComputed(this.typename, name)) {
      storeName = byApollo(() => rules.storeName(this.typename, node, this.context.variables));
      this.dependencies.add(storeName);
    } else {
      this.hasRead ||= rules.hasRead(this.typename, name);
    }
    // Whatever the arguments, a read of a field depends on its bare name.
    this.dependencies.add(name);

    let field = this.fields.get(key);
    if (!field) {
      field = { key, storeName, occurrences: [], isScalar, sets: this.noSets };
      this.fields.set(key, field);
    }
    if (field.storeName !== storeName || field.isScalar !== isScalar) {
      throw new Unplannable(`${key} names two different fields`);
    }
    field.occurrences.push({ node, setIndex: this.setIndex, position: this.position++ });
    if (node.selectionSet) field.sets = field.sets.with(node.selectionSet);
    if (!rules.isAddedTypename(node)) this.selectedCount++;
  }
}
