import type { SelectionSetNode } from "graphql";
import {
  type Apollo,
  closeBranch,
  openBranch,
  type Data,
  type MergeTree,
  scheduleMerge,
  type Staging,
  type WriteStep,
} from "../../internals/index.js";
import { type WriteField, type WritePlan, WritePlans, type WriteSelection } from "./plan.js";

const isObject = (value: unknown): value is Data => typeof value === "object" && value !== null;

const isNullish = (value: unknown): boolean => value === undefined || value === null;

function hasEveryField(result: Data, { fields }: WritePlan): boolean {
  for (const field of fields) {
    if (result[field.key] === undefined && !field.isOptional) return false;
  }
  return true;
}

/**
 * The writing layer: turns a response into records. An object that lacks a field or a type is left to
 * Apollo's own step, which has the words for it.
 */
export class Normalizer implements WriteStep {
  private readonly plans: WritePlans;
  private rulesVersion = 0;
  /** The `merge` function of each type that has been met, or null. */
  private readonly typeMerges = new Map<string, unknown>();

  constructor(
    private readonly apollo: Apollo,
    private readonly staging: Staging,
  ) {
    this.plans = new WritePlans(apollo.rules);
  }

  normalize(result: unknown, set: SelectionSetNode, merges: MergeTree, id: string | undefined): unknown {
    if (this.rulesVersion !== this.apollo.rules.version) this.typeMerges.clear();
    this.rulesVersion = this.apollo.rules.version;
    return this.normalizeObject(result, this.plans.selectionFor(set), merges, id);
  }

  private normalizeObject(
    result: unknown,
    selection: WriteSelection,
    merges: MergeTree,
    id?: string,
  ): unknown {
    const { set } = selection;
    if (!isObject(result)) return this.staging.byApollo(result, set, merges, id);
    const typename = (id && this.apollo.rules.rootTypename(id)) || result[selection.typenameKey];
    const plan =
      typeof typename === "string" && typename
        ? this.plans.planFor(selection, typename, this.staging.now)
        : null;
    if (!plan || !hasEveryField(result, plan)) return this.staging.byApollo(result, set, merges, id);

    if (id === undefined && result.__typename === typename) {
      const key = result.id;
      if (plan.id === "selected" && (typeof key === "string" || typeof key === "number")) {
        const defaultId = `${plan.typename}:${key}`;
        // Apollo drops an entity that comes again by the same selections, though not what is beneath it.
        if (plan.isFlat && this.staging.hasMet(defaultId, set)) return { __ref: defaultId };
        const record = this.normalizeFields(result, plan, merges, key);
        return this.staging.stage(defaultId, record, merges, result, set, plan.linkFields);
      }
      if (plan.id === "unselected" && isNullish(key) && isNullish(result._id)) {
        return this.normalizeFields(result, plan, merges);
      }
    }
    return this.normalizeByPolicy(result, plan, set, merges, id);
  }

  /** For an object whose id only the policies can tell, and only once its fields are known. */
  private normalizeByPolicy(
    result: Data,
    plan: WritePlan,
    set: SelectionSetNode,
    merges: MergeTree,
    givenId: string | undefined,
  ): unknown {
    let record = this.normalizeFields(result, plan, merges);
    let id = givenId;
    try {
      const [foundId, keyFields] = this.staging.identify(result, record, plan.typename, set);
      id ||= foundId;
      if (keyFields) {
        record = this.apollo.dialect.storesKeyFieldsFirst
          ? this.staging.combine(keyFields, record)
          : this.staging.combine(record, keyFields);
      }
    } catch (error) {
      // Missing key fields are no error where the id is known.
      if (!id) throw error;
    }
    return typeof id === "string"
      ? this.staging.stage(id, record, merges, result, set, plan.linkFields)
      : record;
  }

  private normalizeFields(result: Data, plan: WritePlan, merges: MergeTree, id?: string | number): Data {
    const { storesBareObjects, storesKeyFieldsFirst } = this.apollo.dialect;
    const __typename = plan.typename;
    let record: Data = storesKeyFieldsFirst && id !== undefined ? { id, __typename } : { __typename };
    for (const field of plan.fields) {
      const { storeName } = field;
      let value = result[field.key];
      if (value === undefined) continue;
      if (field.selection || field.merge) value = this.normalizeWithMerges(value, field, plan, merges);
      else if (isObject(value)) value = this.staging.storedScalar(value, field.node);

      if (field.isRepeat && isObject(value)) record = this.staging.combine(record, { [storeName]: value });
      else record[storeName] = value;
    }
    // Engines hold an object that starts without a prototype as a hash table, which is larger and slower.
    return storesBareObjects ? Object.setPrototypeOf(record, null) : record;
  }

  private normalizeWithMerges(
    value: unknown,
    field: WriteField,
    plan: WritePlan,
    merges: MergeTree,
  ): unknown {
    const branch = openBranch(merges, field.storeName);
    let { merge } = field;
    if (field.selection) {
      value = this.normalizeLink(value, field.selection, branch);
      if (isObject(value) && !Array.isArray(value)) merge ||= this.typeMergeOf(value);
    } else if (isObject(value)) {
      value = this.staging.storedScalar(value, field.node);
    }
    if (merge) scheduleMerge(branch, merge, plan.typename, field.node);
    closeBranch(merges, field.storeName, branch);
    return value;
  }

  private normalizeLink(value: unknown, selection: WriteSelection, merges: MergeTree): unknown {
    if (value === null) return null;
    if (!Array.isArray(value)) return this.normalizeObject(value, selection, merges);
    return value.map((item, index) => {
      const branch = openBranch(merges, index);
      const stored = this.normalizeLink(item, selection, branch);
      closeBranch(merges, index, branch);
      return stored;
    });
  }

  private typeMergeOf(stored: Data): unknown {
    const { rules } = this.apollo;
    const typename = this.staging.typenameOf(stored) as string | undefined;
    if (!typename) return undefined;
    let merge = this.typeMerges.get(typename);
    if (merge !== undefined) return merge;
    if (rules.isComputed(typename, "__typename")) {
      const computed = this.staging.readField({ fieldName: "__typename", from: stored });
      return computed && rules.typeMerge(computed as string);
    }
    merge = rules.typeMerge(typename) ?? null;
    this.typeMerges.set(typename, merge);
    return merge;
  }
}
