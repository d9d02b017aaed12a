import { buildSchema, type DocumentNode, executeSync, print, visit } from "graphql";

export const schema = buildSchema(`
  interface Node { id: ID! }
  type User { login: ID!, name: String }
  type Meta { note: String }
  type Row implements Node { id: ID!, title: String, done: Boolean, rank: Int, owner: User, meta: Meta, tags: [String] }
  type Note implements Node { id: ID!, text: String }
  union Item = Row | Note
  type Column { name: String, cards: [Row] }
  type Board { id: ID!, name: String, columns: [Column] }
  type Edge { cursor: String, node: Row }
  type Page { total: Int, edges: [Edge] }
  input Filter { done: Boolean }
  type Query {
    filtered(filter: Filter, offset: Int): [Row]
    rows(done: Boolean): [Row], grid: [[Row]], feed: [Item], board: Board, page: Page, pinned: Row, me: User
    paged(offset: Int): [Row], users: [User]
  }
  type Mutation { edit(id: ID!, title: String): Row }
  type Subscription { edited: Row }
`);

export const ROW_COUNT = 6;

export const makeUser = (index: number) => ({ __typename: "User", login: `u${index}`, name: "a" });

export const makeRow = (index: number) => ({
  __typename: "Row",
  id: `${index}`,
  title: "a",
  done: index % 2 === 0,
  rank: index,
  owner: makeUser(index % 2),
  meta: { __typename: "Meta", note: "a" },
  tags: ["a"],
});

export type Outcome = "data" | "errors" | "failure";

/** A server whose responses wait until the history releases them. */
export function createBackend(core: any, log: (...entry: unknown[]) => void, rootName = "Query") {
  const rows = Array.from({ length: ROW_COUNT }, (_, index) => makeRow(index));
  const rootValue = {
    rows: ({ done }: any) => rows.slice(0, -1).filter((row) => done === undefined || row.done === done),
    filtered: ({ filter, offset }: any) => rows.filter((row) => row.done === filter?.done).slice(offset),
    edited: () => rows[1],
    grid: [rows.slice(0, 3), [rows[3], null]],
    feed: [rows[0], { __typename: "Note", id: "0", text: "a" }, rows[1], null, rows[0]],
    board: {
      id: "0",
      name: "a",
      columns: [
        { name: "long", cards: rows.slice(0, 4) },
        { name: "short", cards: rows.slice(3, 5) },
      ],
    },
    page: { total: 3, edges: rows.slice(0, 3).map((node) => ({ cursor: node.id, node })) },
    pinned: rows[1],
    me: makeUser(0),
    paged: ({ offset = 0 }: any) => rows.slice(offset, offset + 3),
    users: [makeUser(0), makeUser(1)],
    edit: ({ id, title }: any) => Object.assign(rows[id]!, { title }),
  };
  const run = (document: DocumentNode, variableValues: any) =>
    JSON.parse(
      JSON.stringify(executeSync({ schema, document, variableValues, rootValue }).data).replace(
        '"Query"',
        `"${rootName}"`,
      ),
    );
  const pending: ((outcome: Outcome) => void)[] = [];

  const link = new core.ApolloLink(
    ({ query, variables }: any) =>
      new core.Observable((observer: any) => {
        const text = print(query);
        log("request", text, structuredClone(variables));
        variables = structuredClone(variables);
        const finish = (wrap: (data: unknown) => object) => (outcome: Outcome) => {
          if (outcome === "failure") return observer.error(new Error("offline"));
          const errors = outcome === "errors" && { errors: [{ message: "refused" }] };
          observer.next({ ...wrap(run(query, variables)), ...errors });
          observer.complete();
        };
        if (!text.includes("@defer")) return void pending.push(finish((data) => ({ data })));
        pending.push(() => {
          const first = visit(query, { InlineFragment: () => null });
          observer.next({ data: run(first, variables), hasNext: true });
          pending.push(finish((data) => ({ incremental: [{ path: [], data }], hasNext: false })));
        });
      }),
  );

  return {
    link,
    rows,
    isWaiting: () => pending.length > 0,
    respond: (index: number, outcome: Outcome) => pending.splice(index % pending.length, 1)[0]?.(outcome),
  };
}
