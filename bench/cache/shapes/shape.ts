// What every shape of work is made of.
import type { ApolloClient, DocumentNode, InMemoryCache, InMemoryCacheConfig } from "@apollo/client";
import { core, createCache, linkTo, type Side } from "../apollo.js";

/** One side's app, ready to take the step that is timed again and again. */
export interface Run {
  /** Not timed. */
  prepare?(): unknown;
  step(): unknown;
  /** What both sides must agree on after the same number of steps. */
  outcome(): unknown;
}

export interface Shape {
  label: string;
  size: number;
  /** How many times Apollo's speed it should reach. */
  target: number;
  isDevelopment?: boolean;
  start(side: Side, size: number): Run | Promise<Run>;
}

export const times = <Item>(count: number, make: (index: number) => Item): Item[] =>
  Array.from({ length: count }, (_, index) => make(index));

/** So that its objects and strings are those of a real response. */
export const asResponse = <Value>(value: Value): Value => JSON.parse(JSON.stringify(value));

/** Lets Apollo's microtasks and zero timers run. */
export const settle = (): Promise<void> => new Promise((resolve) => setTimeout(resolve, 0));

export const FIELD_NAMES = times(20, (index) => `f${index}`);
export const BOOK_FIELDS = `id ${FIELD_NAMES.join(" ")} author { id name }`;

export const makeBook = (id: number, edition = 0): Record<string, unknown> => ({
  __typename: "Book",
  id,
  ...Object.fromEntries(FIELD_NAMES.map((name) => [name, `${name} of ${id}`])),
  f0: `edition ${edition}`,
  author: { __typename: "Author", id: id % 20, name: `Author ${id % 20}` },
});

export const makeBooks = (count: number, from = 0): Record<string, unknown>[] =>
  asResponse(times(count, (index) => makeBook(from + index)));

export const BOOKS = core.gql(`query Books { books { ${BOOK_FIELDS} } }`);

export interface App {
  cache: InMemoryCache;
  client: ApolloClient;
  watch(query: DocumentNode, options?: object): { unsubscribe(): void };
  outcome(): unknown;
}

export function createApp(
  side: Side,
  respond: Parameters<typeof linkTo>[0] = () => ({}),
  config?: InMemoryCacheConfig,
  options?: object,
): App {
  const cache = createCache(side, config);
  const client = new core.ApolloClient({
    cache,
    link: linkTo(respond),
    devtools: { enabled: false },
    ...options,
  });
  let emissions = 0;
  let last: unknown;
  const note = ({ data }: { data?: unknown }): void => {
    emissions++;
    last = data;
  };
  return {
    cache,
    client,
    watch: (query, more) => client.watchQuery({ query, ...more }).subscribe(note),
    outcome: () => [emissions, last, cache.extract()],
  };
}
