import type { FieldNode, FragmentDefinitionNode, InlineFragmentNode } from "graphql";
import { around } from "./around.js";
import type { Parts } from "./stock.js";
import type { Cache, Context, Data, FieldPolicy, Policies } from "./types.js";

/** The app's type policies and possible types, as a plan needs to know them. */
export class Rules {
  /** Goes up when the app adds to the rules, which outdates every plan. */
  version = 0;
  private readonly policies: Policies;
  /** A plan asks several things about each field of one type. */
  private lastType: { typename: string; fields: Record<string, FieldPolicy | undefined> } | undefined;

  constructor(
    private readonly cache: Cache,
    private readonly parts: Parts,
  ) {
    this.policies = cache.policies;
    for (const name of ["addTypePolicies", "addPossibleTypes"] as const) {
      around(this.policies, name, (add, addition) => {
        this.version++;
        this.lastType = undefined;
        add(addition);
      });
    }
  }

  /** With a pattern among the possible types, whether a fragment applies depends on the data written so far. */
  canBePlanned(): boolean {
    return this.policies.fuzzySubtypes.size === 0;
  }

  matches(fragment: InlineFragmentNode | FragmentDefinitionNode, typename: string | undefined): boolean {
    return this.policies.fragmentMatches(fragment, typename);
  }

  /** Whether Apollo added this `__typename` to the document, in which case data may lack it. */
  isAddedTypename(field: FieldNode): boolean {
    return field === this.parts.addedTypename;
  }

  rootTypename(id: string): string | undefined {
    return this.policies.rootTypenamesById[id];
  }

  isRootType(typename: string): boolean {
    return !!this.policies.rootIdsByTypename[typename];
  }

  storeName(typename: string | undefined, field: FieldNode, variables: Data): string {
    const isBare = !field.arguments?.length && !field.directives?.length;
    if (isBare && !this.policyOf(typename, field.name.value)?.keyFn) return field.name.value;
    return this.policies.getStoreFieldName({ typename, fieldName: field.name.value, field, variables });
  }

  hasKeyArgs(typename: string | undefined, fieldName: string): boolean {
    return !!this.policyOf(typename, fieldName)?.keyFn;
  }

  hasRead(typename: string | undefined, fieldName: string): boolean {
    return !!this.policyOf(typename, fieldName)?.read;
  }

  /** Whether reading the field runs the app's code, as `read` or `keyArgs`. */
  isComputed(typename: string | undefined, fieldName: string): boolean {
    const policy = this.policyOf(typename, fieldName);
    return !!(policy?.read || policy?.keyFn);
  }

  isCustomScalar(typename: string | undefined, fieldName: string): boolean {
    return !!this.policyOf(typename, fieldName)?.scalar;
  }

  fieldMerge(typename: string, fieldName: string): unknown {
    return this.policyOf(typename, fieldName)?.merge;
  }

  typeMerge(typename: string): unknown {
    return this.policies.getTypePolicy(typename).merge;
  }

  /** Whether an object of this type is known by `__typename` and `id` or `_id`, without any code of the app. */
  hasDefaultId(typename: string): boolean {
    return (
      !this.policies.getTypePolicy(typename).keyFn &&
      this.policies.config.dataIdFromObject === this.parts.defaultDataId &&
      !this.cache.config.scalars &&
      !this.isRootType(typename)
    );
  }

  /** Reads a field through its policy, as Apollo's reader does. */
  readField(field: FieldNode, from: object, context: Context): unknown {
    const { variables } = context;
    return this.policies.readField({ fieldName: field.name.value, field, variables, from }, context);
  }

  private policyOf(typename: string | undefined, fieldName: string): FieldPolicy | undefined {
    if (!typename) return undefined;
    if (this.lastType?.typename !== typename) {
      this.lastType = { typename, fields: this.policies.getTypePolicy(typename).fields };
    }
    return this.lastType.fields[fieldName];
  }
}
