import type { FieldNode } from "graphql";
import { type Data, isReference, type MissingTree, type Signal } from "../../internals/index.js";
import { haveSameValues } from "../same-result.js";
import type { ReadPlan } from "./plan.js";
import type { PolicyCall } from "./policy-call.js";
import type { Selection } from "./selection.js";

/** That one memo's result holds another's. A link is in two lists: its parent's children and its child's parents. */
export interface Link {
  parent: Memo;
  child: Memo;
  /** The child's place in the parent's result, if that is a list. */
  index: number;
  isChanged: boolean;
  nextChild: Link | undefined;
  previousParent: Link | undefined;
  nextParent: Link | undefined;
}

export const NO_INDEX = -1;

export const sourceOf = (value: object): Memo["source"] =>
  !Array.isArray(value) && isReference(value) ? value.__ref : value;

/** The result of one selection on one entity, stored object or list, and whether it still holds. */
export class Memo {
  /** Undefined if Apollo has to read it. */
  result: object | undefined = undefined;
  missing: MissingTree | undefined = undefined;
  /** The first of the selection's sets that lacks something, if one does. */
  firstSetWithGap = 0;
  /** The result as it was last handed to Apollo. */
  published: object | undefined = undefined;
  /** Whether the result holds only what is stored: no `read` function has run, and no root has another name. */
  isJustData = true;
  /** Whether Apollo would have made an equal, new result by now: see namesakes.ts. */
  isOwedCopy = false;
  /** The name that made it so, for as long as all its watches wait for that, so that another such write costs nothing. */
  waitsFor: string | undefined = undefined;
  /** Whether something that it read itself has changed. */
  isStale = true;
  isReading = false;
  /** The children that have changed, or may have. */
  changed: Link[] | undefined = undefined;
  firstChild: Link | undefined = undefined;
  firstParent: Link | undefined = undefined;
  plan: ReadPlan | undefined = undefined;
  /** The calls of field policies that have inputs of their own. */
  calls: Map<FieldNode, PolicyCall> | undefined = undefined;
  /** Set once Apollo has asked for this memo, rather than another memo. */
  signal: Signal | undefined = undefined;
  /** Whether the source is from a `read` function, and so may be the app's own, which it can change in place. */
  isFromApp = false;
  /** The items of such a list, as they were last read. */
  items: unknown[] | undefined = undefined;
  /** An entity's place among the first memos of its id, or `NO_INDEX` for a later one. */
  position = 0;

  constructor(
    readonly selection: Selection,
    /** An entity's id, or a stored object or list. */
    readonly source: string | object,
  ) {}

  isCurrent(): boolean {
    return !this.isStale && !this.changed;
  }

  startReading(): void {
    this.isStale = true;
    this.isReading = true;
    this.isOwedCopy = false;
    this.waitsFor = undefined;
    this.published = undefined;
  }

  finishReading(isNew: boolean): void {
    this.isStale = false;
    // One `read` function wrote to what another had read.
    this.calls?.forEach((call) => (this.isStale ||= !call.isCurrent()));
    const retired = isNew && this.result && this.selection.retired?.get(this.source as object);
    if (retired && haveSameValues(retired, this.result as Data)) this.result = retired;
  }

  renewResult(): void {
    const copy = { ...this.result };
    this.result = Object.isFrozen(this.result) ? Object.freeze(copy) : copy;
    this.isOwedCopy = false;
    this.waitsFor = undefined;
    this.published = undefined;
  }

  hasSameItems(): boolean {
    const source = this.source as unknown[];
    const { items } = this;
    return !items || (items.length === source.length && items.every((item, index) => item === source[index]));
  }

  invalidate(): void {
    const wasCurrent = this.isCurrent();
    this.isStale = true;
    if (wasCurrent) this.tellDependents();
  }

  noteChange(link: Link): void {
    if (link.isChanged) return;
    const wasCurrent = this.isCurrent();
    link.isChanged = true;
    (this.changed ??= []).push(link);
    if (wasCurrent) this.tellDependents();
  }

  link(child: Memo, index: number): void {
    const link: Link = {
      parent: this,
      child,
      index,
      isChanged: false,
      nextChild: this.firstChild,
      previousParent: undefined,
      nextParent: child.firstParent,
    };
    if (child.firstParent) child.firstParent.previousParent = link;
    child.firstParent = link;
    this.firstChild = link;
    // A `read` function may have written to the child while it was being read.
    if (!child.isCurrent()) this.noteChange(link);
  }

  /** Adds each child that is left without a parent to `orphans`, and gives the number of links undone. */
  unlinkChildren(orphans: Memo[]): number {
    let count = 0;
    for (let link = this.firstChild; link; link = link.nextChild) {
      const { child, previousParent, nextParent } = link;
      if (nextParent) nextParent.previousParent = previousParent;
      if (previousParent) previousParent.nextParent = nextParent;
      else child.firstParent = nextParent;
      if (!child.firstParent) orphans.push(child);
      count++;
    }
    this.firstChild = undefined;
    this.changed = undefined;
    return count;
  }

  private tellDependents(): void {
    for (let link = this.firstParent; link; link = link.nextParent) link.parent.noteChange(link);
    this.signal?.invalidate();
  }
}
