import { ApolloClient, ApolloLink, gql, InMemoryCache, Observable } from "@apollo/client";
import type { DocumentNode, FieldPolicy } from "@apollo/client";
import { cacheSizes, offsetLimitPagination, relayStylePagination } from "@apollo/client/utilities";
import { speedup, type Figure, type Suite } from "../support/figure.js";
import { median } from "../support/timing.js";

// The built package, as users run it. A variable keeps tsc from needing the build.
const [builtCache, builtPagination] = ["gql-aot/cache", "gql-aot/pagination"];
const { accelerate } = (await import(builtCache)) as typeof import("../../cache/index.js");
const { offsetPagination, relayPagination, watchPages } = (await import(
  builtPagination
)) as typeof import("../../pagination/index.js");

type Prepare = (cache: InMemoryCache) => InMemoryCache;

const asItIs: Prepare = (cache) => cache;

const [SIZE, PAGES, ROUNDS] = [50, 100, 5];
const ROW = "id title status likes createdAt isPinned author { id name }";

interface Kind {
  name: string;
  query: DocumentNode;
  ours(): FieldPolicy;
  apollos(): FieldPolicy;
  /** The variables of the page that starts at this row. */
  variablesAt(start: number): Record<string, unknown>;
  pageAt(start: number): unknown;
}

const rowsAt = (start: number): { id: string }[] =>
  Array.from({ length: SIZE }, (_, index) => start + index).map((id) => ({
    __typename: "Post",
    id: String(id),
    title: `Post ${id}`,
    status: "OPEN",
    likes: id % 97,
    createdAt: new Date(id * 1e7).toISOString(),
    isPinned: false,
    author: { __typename: "User", id: String(id % 200), name: `User ${id % 200}` },
  }));

const KINDS: Kind[] = [
  {
    name: "offsets",
    query: gql(`query ($offset: Int, $limit: Int) { list(offset: $offset, limit: $limit) { ${ROW} } }`),
    ours: offsetPagination,
    apollos: offsetLimitPagination,
    variablesAt: (offset) => ({ offset, limit: SIZE }),
    pageAt: rowsAt,
  },
  {
    name: "a connection",
    query: gql(`query ($first: Int, $after: String) {
      list(first: $first, after: $after) { edges { cursor node { ${ROW} } } pageInfo { endCursor hasNextPage } }
    }`),
    ours: relayPagination,
    apollos: relayStylePagination,
    variablesAt: (start) => ({ first: SIZE, ...(start && { after: String(start) }) }),
    pageAt: (start) => ({
      __typename: "Connection",
      edges: rowsAt(start).map((node, index) => ({
        __typename: "Edge",
        cursor: String(start + index + 1),
        node,
      })),
      pageInfo: { __typename: "PageInfo", endCursor: String(start + SIZE), hasNextPage: true },
    }),
  },
];

const BODIES = new Map(
  KINDS.map((kind) => [
    kind,
    Array.from({ length: PAGES }, (_, page) => JSON.stringify({ data: { list: kind.pageAt(page * SIZE) } })),
  ]),
);

/** A client whose link answers at once, by parsing the page's JSON. */
function connect(kind: Kind, prepare: Prepare, policy: FieldPolicy) {
  const bodies = BODIES.get(kind)!;
  const sent = { requests: 0 };
  const link = new ApolloLink(
    ({ variables }) =>
      new Observable((observer) => {
        sent.requests++;
        queueMicrotask(() => {
          observer.next(JSON.parse(bodies[Number(variables["offset"] ?? variables["after"] ?? 0) / SIZE]!));
          observer.complete();
        });
      }),
  );
  const cache = prepare(new InMemoryCache({ typePolicies: { Query: { fields: { list: policy } } } }));
  return { client: new ApolloClient({ cache, link }), sent };
}

function rowsIn(data: unknown): number {
  const list = (data as { list?: unknown[] | { edges: unknown[] } } | undefined)?.list ?? [];
  return (Array.isArray(list) ? list : list.edges).length;
}

/** The milliseconds from asking for each page until a subscriber has its rows. */
async function timePages(
  mount: (onData: (data: unknown) => void) => { unsubscribe(): void },
  loadAt: (start: number) => unknown,
): Promise<number[]> {
  const times: number[] = [];
  // No scroll pays for the garbage of the one before.
  globalThis.gc?.();
  let onRows = (_count: number): void => {};
  let subscription: { unsubscribe(): void } | undefined;
  for (let page = 0; page < PAGES; page++) {
    const shown = new Promise<void>(
      (resolve) => (onRows = (count) => count === (page + 1) * SIZE && resolve()),
    );
    const start = performance.now();
    if (page) loadAt(page * SIZE);
    else subscription = mount((data) => onRows(rowsIn(data)));
    await shown;
    // What the page set going after its emission counts too.
    await new Promise(setImmediate);
    times.push(performance.now() - start);
  }
  subscription!.unsubscribe();
  return times;
}

function oursOn(kind: Kind, prepare: Prepare) {
  const { client, sent } = connect(kind, prepare, kind.ours());
  function scroll(): Promise<number[]> {
    const pages = watchPages(client, kind.query, { variables: kind.variablesAt(0) });
    return timePages(
      (onData) => pages.subscribe(({ data }) => onData(data)),
      () => pages.loadNext(),
    );
  }
  return { scroll, sent };
}

function scrollApollos(kind: Kind): Promise<number[]> {
  const { client } = connect(kind, asItIs, kind.apollos());
  const watched = client.watchQuery({
    query: kind.query,
    variables: kind.variablesAt(0),
    notifyOnNetworkStatusChange: false,
  });
  return timePages(
    (onData) => watched.subscribe(({ data }) => onData(data)),
    (start) => watched.fetchMore({ variables: kind.variablesAt(start) }),
  );
}

async function measure(kind: Kind): Promise<Figure[]> {
  const runs = { fetched: [] as number[][], cached: [] as number[][], plain: [] as number[][] };
  let requests = 0;
  for (let round = -1; round < ROUNDS; round++) {
    const { scroll, sent } = oursOn(kind, accelerate);
    const fetched = await scroll();
    if (sent.requests !== PAGES) throw new Error(`${PAGES} pages took ${sent.requests} requests.`);
    const [cached, plain] = [await scroll(), await oursOn(kind, asItIs).scroll()];
    if (round < 0) continue;
    requests += sent.requests - PAGES;
    runs.fetched.push(fetched);
    runs.cached.push(cached);
    runs.plain.push(plain);
  }
  const apollos = Math.min(...(await scrollApollos(kind)).slice(-3));

  const last = (scrolls: number[][]): number => median(scrolls.map((times) => times[PAGES - 1]!));
  return [
    speedup(
      `${kind.name}: the hundredth page, against Apollo's \`fetchMore\``,
      last(runs.fetched),
      apollos,
      4,
    ),
    speedup("the same with a plain `InMemoryCache`", last(runs.plain), apollos),
    speedup("the hundredth page from the cache, against fetching it", last(runs.cached), last(runs.fetched)),
    {
      measure: "requests for 100 cached pages",
      ours: String(requests),
      peer: "",
      result: String(requests),
      target: "0",
      met: !requests,
    },
  ];
}

export default {
  title: "Pagination",
  method:
    "`watchPages` scrolls through 100 pages of 50 rows on Apollo Client 4's production build, with the accelerated cache " +
    "unless said otherwise. A row has six scalars and an author. The link answers at once by parsing the page's JSON, " +
    "so a time holds no network and no rendering. Apollo's `fetchMore` runs " +
    "with Apollo's own policy on `InMemoryCache`. Memo limits are lifted for all. The hundredth page is the median of 5 scrolls after " +
    "1 to warm up. " +
    "For `fetchMore` it is the best of the last three pages of one scroll.",
  async run() {
    for (const memo of ["executeSelectionSet", "executeSubSelectedArray"] as const) {
      cacheSizes[`inMemoryCache.${memo}`] = 1_000_000;
    }
    const figures: Figure[] = [];
    for (const kind of KINDS) figures.push(...(await measure(kind)));
    return figures;
  },
} satisfies Suite;
