// Gives the content of a list's pages: from the cache, or else from the page's own query.
import type { DocumentNode } from "graphql";
import { hasOptimisticUpdates, masked, needsLocalResolvers } from "../../internals/pagination.js";
import type { InMemoryCache } from "../apollo-types.js";
import { isGone } from "../local-edits.js";
import { operationOf, valueOf } from "../selections.js";
import { isObject, valueAt, type Fields } from "../values.js";
import { CacheReads } from "./cache-reads.js";
import { customLayout } from "./custom-layout.js";
import { addressOf, type Address, type Content, type Direction, type Layout, type Row } from "./layout.js";
import { fetchPolicyOf, type Client, type Options } from "./options.js";
import type { PageQuery } from "./page-query.js";
import { findPagedField } from "./paged-field.js";
import { policyLayout } from "./policy-layout.js";
import type { Source } from "./walk.js";

const NO_LIST =
  "gql-aot: this query has no list to page through. It needs the `paging` option, whose `rows` must lead to a list; " +
  "or else a field with offsetPagination or relayPagination as its policy and a variable for its offset or cursor. " +
  "The list cannot be inside another.";

/** A null may be where the list's owner would have been. */
const hasNull = (value: unknown): boolean =>
  value === null || (isObject(value) && Object.values(value).some(hasNull));

function withDefaults(client: Client, query: DocumentNode, given: Fields): Fields {
  const variables = { ...client.defaultOptions?.watchQuery?.variables, ...given };
  const defaults = (operationOf(query)?.variableDefinitions ?? []).flatMap(({ variable, defaultValue }) =>
    defaultValue && variables[variable.name.value] === undefined
      ? [[variable.name.value, valueOf(defaultValue, {})]]
      : [],
  );
  return { ...variables, ...Object.fromEntries(defaults) };
}

export class Reader implements Source {
  /** The query as the client sends it, with `__typename` and registered fragments. */
  readonly document: DocumentNode;
  /** False where only a query can tell what a page holds. */
  readonly readsCache: boolean;
  readonly reads: CacheReads;
  /** Until data shows where the rows are, one that has a first page and no list. */
  layout: Layout;
  private readonly cache: InMemoryCache;
  private contents = new WeakMap<object, Content>();

  constructor(
    private readonly client: Client,
    query: DocumentNode,
    variables: Fields,
    private readonly options: Options,
    private readonly queries: ReadonlyMap<string, PageQuery>,
    onChange: () => void,
  ) {
    this.cache = client.cache as InMemoryCache;
    this.document = client.documentTransform.transformDocument(query);
    this.readsCache =
      fetchPolicyOf(client, options) !== "no-cache" && !needsLocalResolvers(client, this.document);
    this.reads = new CacheReads(this.cache, (key, isComplete) => {
      // A query at rest tells of a change itself, unless `@nonreactive` or `onQueryUpdated` says that it is not to.
      const query = queries.get(key);
      if (!query || query.request || query.error || !isComplete) onChange();
    });
    const first = addressOf(withDefaults(client, this.document, variables));
    this.layout = {
      first,
      direction: "next",
      path: [],
      identify: () => ({ id: undefined }),
      beside: () => undefined,
    };
  }

  get hasOptimisticUpdates(): boolean {
    return this.readsCache && hasOptimisticUpdates(this.cache);
  }

  get open(): Address[] {
    return [...this.queries.values()].map(({ address }) => address);
  }

  /** Says whether it has just found it. Throws for a query that cannot be paged through. */
  findLayout(): boolean {
    const { cache, document, options } = this;
    const { first, path } = this.layout;
    if (path.length) return false;
    const layoutFor = (data: unknown): Layout | undefined => {
      if (options.paging) return customLayout(cache, () => options.paging!, first.variables, data);
      const field = findPagedField(cache, document, first.variables, data);
      return field && policyLayout(cache, document, first.variables, field);
    };
    const data = (): unknown => this.page(first, true)?.whole;
    const layout = layoutFor(undefined) ?? layoutFor(data());
    const { request, error } = this.queries.get(first.key) ?? {};
    if (!layout && data() && !hasNull(data()) && !request && !error) throw new Error(NO_LIST);
    if (layout) [this.layout, this.contents] = [layout, new WeakMap()];
    return !!layout;
  }

  page({ key, variables }: Address, optimistic: boolean): Content | undefined {
    const query = this.queries.get(key);
    if (this.readsCache) {
      const isOptimistic = optimistic || !this.hasOptimisticUpdates;
      const { result, isComplete } = this.reads.get(key, isOptimistic, () => ({
        query: this.document,
        variables,
      }));
      if (isComplete && query) query.data = undefined;
      if (isComplete) return this.contentOf(result as object, this.document);
    }
    return query?.data ? this.contentOf(query.data) : undefined;
  }

  rows(address: Address, direction: Direction, size: number, optimistic: boolean): Row[] | undefined {
    if (!this.readsCache) return undefined;
    const operation = this.layout.windows!.rowsOf(address, direction, size);
    const { result, isComplete } = this.reads.get(`${size} of ${address.key}`, optimistic, () => operation);
    return isComplete ? this.contentOf(result as object, operation.query).rows : undefined;
  }

  exists({ id }: Row): boolean {
    return !id || !this.readsCache || !isGone(this.cache, id);
  }

  /** @param unmasked The document, if `dataMasking` has yet to be applied. */
  private contentOf(whole: object, unmasked?: DocumentNode): Content {
    let content = this.contents.get(whole);
    if (!content) {
      const { path, identify } = this.layout;
      const data = unmasked ? masked(this.client, unmasked, whole) : whole;
      const [items, visible] = [valueAt(whole, path), valueAt(data, path) as unknown[] | undefined];
      const rowOf = (item: unknown, index: number): Row => {
        const { id, cursor } = identify(item);
        return { id, cursor, data: visible?.[index] };
      };
      const rows = Array.isArray(items) ? items.map(rowOf) : undefined;
      content = { whole, data, rows };
      this.contents.set(whole, content);
    }
    return content;
  }
}
