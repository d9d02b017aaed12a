import gql from "graphql-tag";
import { accelerationOf } from "../../cache/acceleration.js";
import { explain } from "../../cache/diagnostics/index.js";
import type { Version } from "./apollo.js";

export const ROW = gql`fragment ListRow on Row { id title }`;
export const LIST = gql`query List { rows { id ...ListRow @nonreactive } } ${ROW}`;

export const makeRows = (count: number, from = 0) =>
  Array.from({ length: count }, (_, index) => ({ __typename: "Row", id: from + index, title: "old" }));

/** Apollo 4 reads each update twice, with and without optimistic data. */
export const readsPerUpdate = ({ core }: Version) => (core.ObservableQuery.prototype.getCacheDiff ? 2 : 1);

export const settle = () => new Promise((resolve) => setTimeout(resolve, 2));

/** How many changes the skip-mask has settled. A plain `InMemoryCache` has none. */
const skippedBy = (cache: any) =>
  accelerationOf(cache) ? explain(cache).reduce((sum, watch) => sum + watch.skippedUpdates, 0) : 0;

/** A client whose cache counts how much work it does. Rows are counted by a `read` policy, which is public. */
export function countingClient({ core }: Version, Cache: any, options: any = {}, config: any = {}) {
  let rows = 0;
  const typePolicies = {
    Row: { fields: { title: (title: unknown) => (rows++, title) } },
    ...config.typePolicies,
  };
  const cache = new Cache({ ...config, typePolicies });
  const link = new core.ApolloLink(
    ({ variables }: any) =>
      new core.Observable((observer: any) => {
        observer.next({ data: { save: variables.row } });
        observer.complete();
      }),
  );
  const client = new core.ApolloClient({ cache, link, ...options });
  return {
    cache,
    client,
    edit: (id: number, title: string) =>
      client.writeFragment({ fragment: ROW, data: { __typename: "Row", id, title } }),
    /** The rows that `action` has read, then or soon after, and the changes that it has had skipped. */
    async workOf(action: () => unknown) {
      await settle();
      rows = 0;
      const before = skippedBy(cache);
      await action();
      await settle();
      return { rows, skipped: skippedBy(cache) - before };
    },
  };
}
