import type { InMemoryCache } from "../apollo-types.js";
import type { DocumentNode } from "graphql";
import { withInquiry, type Inquiry } from "../inquiry.js";
import { valueAt, type Fields, type Path } from "../../runtime/values.js";

/** The cache, the variables of the first page, and whom to tell of a change. */
export interface Source {
  cache: InMemoryCache;
  variables: Fields;
  onChange(): void;
}

/** What the cache has for a query, or for one field of it, kept up to date until `stop`. */
export class Reading {
  /** Partial unless `isComplete`. */
  value: unknown;
  isComplete = false;
  readonly stop: () => void;

  constructor(source: Source, query: DocumentNode, path: Path = [], inquiry?: Inquiry) {
    let isStarted = false;
    this.stop = source.cache.watch({
      query,
      variables: inquiry ? withInquiry(source.variables, inquiry) : source.variables,
      optimistic: true,
      returnPartialData: true,
      immediate: true,
      callback: ({ result, complete }) => {
        this.value = valueAt(result, path);
        this.isComplete = !!complete;
        if (isStarted) source.onChange();
      },
    });
    isStarted = true;
  }
}
