// A server with a page limit, whose list changes, behind a network that holds every request until it is told to go on.
export const PAGE = 4;

const post = ({ id, title }) => ({ __typename: "Post", id, title });

/** Cursors are a row's sort key, or its position as in graphql-relay's arrays. */
export class Server {
  rows;
  private made = 0;

  constructor(
    length: number,
    private cursors: "key" | "position",
  ) {
    this.rows = Array.from({ length }, (_, key) => ({ ...this.newRow(), key }));
  }

  newRow = () => ({ id: `p${this.made++}`, title: "first" });

  get ids() {
    return this.rows.map((row) => row.id);
  }

  remove(id) {
    this.rows = this.rows.filter((row) => row.id !== id);
  }

  /** Inserts the row, or moves it. Every key is new, as a timestamp would be. */
  put(row, index) {
    this.remove(row.id);
    const at = Math.min(index, this.rows.length);
    const [before, after] = [this.rows[at - 1]?.key, this.rows[at]?.key];
    const share = 0.5 + ++this.made / 1e4;
    const key =
      before === undefined
        ? -this.made
        : after === undefined
          ? 1e3 + this.made
          : before + (after - before) * share;
    this.rows.splice(at, 0, { ...row, key });
  }

  edge = (row) => {
    const cursor = String(this.cursors === "key" ? row.key : this.rows.indexOf(row));
    return { __typename: "PostEdge", cursor: `c${cursor}`, node: post(row) };
  };

  /** The data for any of the model's queries, and the rows in it. */
  answer({ offset, limit, first, after, last, before }) {
    const size = limit ?? first ?? last;
    if (!(size <= PAGE)) throw new Error(`${size} rows were asked for, and a page has at most ${PAGE}`);
    const place = (row) => Number(this.edge(row).cursor.slice(1));
    const within = this.rows.filter(
      (row) =>
        (!after || place(row) > Number(after.slice(1))) && (!before || place(row) < Number(before.slice(1))),
    );
    const rows = last ? within.slice(-size) : within.slice(offset ?? 0, (offset ?? 0) + size);
    const [edges, nodes] = [rows.map(this.edge), rows.map(post)];
    const pageInfo = {
      __typename: "PageInfo",
      startCursor: edges[0]?.cursor ?? null,
      endCursor: edges.at(-1)?.cursor ?? null,
      hasPreviousPage: !!last && within.length > size,
      hasNextPage: !last && within.length > size,
    };
    const hasMore = (offset ?? 0) + size < this.rows.length;
    const data = {
      feed: nodes,
      page: { __typename: "PostPage", items: nodes, hasMore },
      posts: { __typename: "PostConnection", edges, nodes, pageInfo },
    };
    return { data, rows: nodes };
  }
}

/** A request is first answered by the server, and then delivered. Any amount can happen before either. */
export class Network {
  held = [];
  link;

  constructor(apollo, serve) {
    this.link = new apollo.ApolloLink(
      (operation) =>
        new apollo.Observable((observer) => {
          const request = {
            serve: () => serve(operation),
            observer,
            isQuery: !operation.getContext().commit,
          };
          this.held.push(request);
          return () => void (this.held = this.held.filter((each) => each !== request));
        }),
    );
  }

  /** Takes one request a step further. Returns its reply once that is delivered. */
  advance(pick: number, fails: boolean) {
    const picked = this.held[pick % this.held.length];
    // Mutations keep their order.
    const request = picked?.isQuery ? picked : this.held.find(({ isQuery }) => !isQuery);
    if (!request) return undefined;
    // A mutation that the server has applied does not fail, or the cache could never be right.
    const isFailure = fails && (request.isQuery || !request.reply);
    if (!request.reply && !isFailure) {
      request.reply = request.serve();
      return undefined;
    }
    this.held.splice(this.held.indexOf(request), 1);
    if (isFailure) return void request.observer.error(new Error("offline"));
    request.observer.next({ data: request.reply.data });
    request.observer.complete();
    return request.reply;
  }
}
