import gql from "graphql-tag";
import type { Version } from "./apollo.js";

export const ROW = gql`fragment ListRow on Row { id title }`;
export const LIST = gql`query List { rows { id ...ListRow @nonreactive } } ${ROW}`;

export const makeRows = (count: number, from = 0) =>
  Array.from({ length: count }, (_, index) => ({ __typename: "Row", id: from + index, title: "old" }));

export const settle = () => new Promise((resolve) => setTimeout(resolve, 2));

/** A client whose cache counts how much work it does. The counters rest on `read` policies, which are public. */
export function countingClient({ core }: Version, Cache: any, options: any = {}, config: object = {}) {
  const reads = { lists: 0, rows: 0 };
  const counted = (counter: keyof typeof reads) => (value: unknown) => (reads[counter]++, value);
  const typePolicies = {
    Query: { fields: { rows: counted("lists"), board: counted("lists"), page: counted("lists") } },
    Row: { fields: { title: counted("rows") } },
  };
  const cache = new Cache({ typePolicies, ...config });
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
    /** The reads that `action` causes, then or soon after. */
    async readsOf(action: () => unknown) {
      await settle();
      Object.assign(reads, { lists: 0, rows: 0 });
      await action();
      await settle();
      return { ...reads };
    },
  };
}
