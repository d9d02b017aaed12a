// Plays one history against a real client, and throws at the first rule that the list breaks.
import assert from "node:assert/strict";
import { gql } from "graphql-tag";
import { withOrderedTimers } from "./clock.js";
import { editList, firstPage, rowsIn, SHAPES } from "./lists.js";
import { Network, PAGE, Server } from "./server.js";

const MUTATIONS = { id: gql`mutation Edit { edit }`, row: gql`mutation Edit { row { id title } }` };

const idsOf = (rows) => rows?.map((row) => row.id) ?? [];
const isSliceOf = (part, whole) => `,${whole},`.includes(`,${part},`) || !part.length;

class App {
  /** Every result so far that the rules have not yet seen. */
  emitted = [];
  /** The mutations that are under way. */
  pending = new Set();

  constructor(
    private setup,
    private history,
    private flush,
  ) {
    this.shape = SHAPES[history.shape];
    this.server = new Server(history.length, history.cursors);
    this.variables = firstPage(this.shape, history.start, this.server);
    this.network = new Network(setup.apollo, (operation) =>
      (operation.getContext().commit ?? (() => this.server.answer(operation.variables)))(),
    );
    this.connect({});
    this.mount();
  }

  connect(stored) {
    const { apollo, Cache, fields } = this.setup;
    const cache = new Cache({ typePolicies: { Query: { fields: fields() } } }).restore(stored);
    this.client = new apollo.ApolloClient({ cache, link: this.network.link });
  }

  mount() {
    this.pages = this.setup.watchPages(this.client, this.shape.query, { variables: this.variables });
    this.hadData = false;
    this.subscription = this.pages.subscribe((result) => this.emitted.push(result));
    assert.ok(this.shown.length <= PAGE, "it mounts at one page");
  }

  get result() {
    return this.pages.getCurrentResult();
  }

  get shown() {
    return idsOf(rowsIn(this.shape, this.result.data));
  }

  /** The ids of each result since the last call, all of which must keep the rules that always hold. */
  async emissions() {
    await this.flush();
    return this.emitted.splice(0).map(({ data, error }) => {
      const ids = idsOf(rowsIn(this.shape, data));
      assert.equal(new Set(ids).size, ids.length, `no row shows twice: ${ids}`);
      assert.ok(data || !this.hadData, "the list never goes blank");
      assert.ok(!error || error.message === "offline", error?.message);
      this.hadData = !!data;
      return ids;
    });
  }

  async advance(pick, fails) {
    const wasPending = this.pending.size > 0;
    const reply = this.network.advance(pick, fails);
    await this.emissions();
    if (!reply?.rows || wasPending || this.result.loading || this.result.error) return;
    const shown = rowsIn(this.shape, this.result.data) ?? [];
    const fresh = reply.rows.filter(({ id }) => this.shown.includes(id));
    assert.ok(
      isSliceOf(idsOf(fresh), this.shown),
      `${this.shown} agrees with the fresh page ${idsOf(reply.rows)}`,
    );
    assert.deepEqual(
      shown.filter(({ id }) => idsOf(fresh).includes(id)),
      fresh,
    );
  }

  async settle() {
    for (let round = 0; this.network.held.length || this.result.error; round++) {
      assert.ok(round < 200, "the requests come to an end");
      if (this.network.held.length) await this.advance(0, false);
      else await Promise.all([void this.pages.retry(), this.emissions()]);
    }
    assert.equal(this.result.loading, false);
  }

  async load({ backward, twice }) {
    const [{ loading, error, hasNext, hasPrevious }, before] = [this.result, this.shown];
    const load = backward ? this.pages.loadPrevious : this.pages.loadNext;
    void load();
    if (twice) void load();
    await this.emissions();
    if (loading || error || !(backward ? hasPrevious : hasNext)) return;
    assert.ok(isSliceOf(before, this.shown), "loading keeps what is on show");
    assert.ok(this.shown.length <= before.length + PAGE, "one page is loaded at a time");
  }

  async mutate({ kind, via, pick, returnsRow }) {
    const [before, { server }] = [this.shown, this];
    // From the middle, an app cannot tell where a row goes. Rows are taken one mutation at a time.
    if (kind !== "delete" && this.history.start === "middle") return;
    const row =
      kind === "add" ? server.newRow() : rowsIn(this.shape, this.result.data)?.[pick % before.length];
    if (!row || !this.result.data || this.pending.has(row.id)) return;
    const [{ id }, atEnd] = [row, "last" in this.variables];
    const node = { __typename: "Post", id, title: row.title };
    const edge = kind === "delete" ? undefined : { __typename: "PostEdge", cursor: `draft-${id}`, node };
    const response = returnsRow ? { row: node } : { edit: id };

    // The one limit in the manual: `modify` and `updateQuery` miss rows on show that the cache has lost.
    const isOutOfReach = ![undefined, ...before].every((each) => this.isStored(each)) || this.hasLostStart();
    this.pending.add(id);
    let committed;
    void this.client
      .mutate({
        mutation: returnsRow ? MUTATIONS.row : MUTATIONS.id,
        optimisticResponse: { ...response },
        update: (cache, { data }) =>
          editList(cache, this.shape, this.variables, {
            via,
            id,
            edge: data.isReal ? committed : edge,
            atEnd,
          }),
        context: {
          commit() {
            if (edge) server.put(row, atEnd ? Infinity : 0);
            else server.remove(id);
            committed = edge && server.edge(server.rows.find((each) => each.id === id));
            return { data: { ...response, isReal: true } };
          },
        },
      })
      .catch(() => {})
      .finally(() => this.pending.delete(id));

    const emissions = await this.emissions();
    if (isOutOfReach && (via !== "evict" || edge)) return;
    const others = before.filter((each) => each !== id);
    for (const ids of [...emissions, this.shown]) {
      assert.ok(
        isSliceOf(
          others,
          ids.filter((each) => each !== id),
        ),
        `the other rows stay: ${before} became ${ids}`,
      );
      if (edge) assert.equal(ids.at(atEnd ? -1 : 0), id, "the row is in its place at once");
      else assert.ok(!ids.includes(id), "the row goes at once");
    }
  }

  /** Whether the list that `modify` is given holds the row, or with no id whether there is such a list. */
  isStored(id) {
    const { field, list } = this.shape;
    const stored = Object.entries(this.client.extract(true).ROOT_QUERY ?? {}).find(([name]) =>
      name.startsWith(field),
    )?.[1];
    return !!stored && (!id || JSON.stringify(list ? stored[list] : stored).includes(`"Post:${id}"`));
  }

  /** Whether the cursor that a connection starts from went with a row that was removed. */
  hasLostStart() {
    const { after } = this.variables;
    if (!after) return false;
    const window = { query: this.shape.query, variables: { after, first: 1 } };
    const { result } = this.client.cache.diff({ ...window, optimistic: false, returnPartialData: true });
    return !result?.posts?.[this.shape.list];
  }

  other({ kind, pick, to }) {
    const { server } = this;
    const row = server.rows[pick % server.rows.length];
    if (kind === "insert") server.put(server.newRow(), to % 3 ? 0 : to);
    else if (row && kind === "delete") server.remove(row.id);
    else if (row && kind === "move") server.put(row, to);
    else if (row) row.title += "!";
  }

  async remount({ restores }) {
    await this.settle();
    this.subscription.unsubscribe();
    if (restores) {
      const stored = JSON.parse(JSON.stringify(this.client.extract()));
      this.client.stop();
      this.connect(stored);
    }
    this.mount();
  }

  async take(step) {
    const { client, pages } = this;
    if (step.type === "network") await this.advance(step.pick, step.fails);
    else if (step.type === "evictList") client.cache.evict({ fieldName: this.shape.field });
    else if (step.type === "refetch")
      void (step.byName ? client.refetchQueries({ include: ["List"] }) : pages.refetch());
    else if (step.type === "evict") this.evict(step);
    else await this[step.type](step);
    await this.emissions();
  }

  /** As a subscription would, on hearing of a deletion. */
  evict({ pick }) {
    const id = this.shown[pick % this.shown.length];
    if (!id || this.pending.has(id)) return;
    this.server.remove(id);
    this.client.cache.evict({ id: `Post:${id}` });
  }

  expectServersList(when) {
    const [{ shown, result }, all] = [this, this.server.ids];
    const message = `${when}, ${shown} is a part of ${all}`;
    assert.ok(isSliceOf(shown, all), message);
    if (this.history.start === "middle") return;
    const isBackward = "last" in this.variables;
    assert.deepEqual(
      shown,
      isBackward ? all.slice(all.length - shown.length) : all.slice(0, shown.length),
      message,
    );
    assert.ok(shown.length >= Math.min(PAGE, all.length), `${when}, the window is filled up`);
    if (shown.length < all.length) assert.ok(isBackward ? result.hasPrevious : result.hasNext, message);
  }

  async finish() {
    await this.settle();
    if (!this.history.hasOthers) this.expectServersList("with only our own edits");
    void this.pages.refetch();
    await this.emissions();
    await this.settle();
    this.expectServersList("after a refetch");
    for (let round = 0; this.result.hasNext || this.result.hasPrevious; round++) {
      assert.ok(round < 40, "the list has ends");
      await this.take({ type: "load", backward: !this.result.hasNext });
      await this.settle();
    }
    const rows = rowsIn(this.shape, this.result.data).map(({ id, title }) => ({ id, title }));
    assert.deepEqual(
      rows,
      this.server.rows.map(({ id, title }) => ({ id, title })),
      "paged to both ends",
    );
  }
}

/** `setup` has `apollo`, `Cache`, `watchPages`, and `fields`, which makes the policies. */
export const play = (setup, history) =>
  withOrderedTimers(async (flush) => {
    const app = new App(setup, history, flush);
    try {
      await app.emissions();
      for (const step of history.steps) await app.take(step);
      await app.finish();
    } finally {
      app.subscription.unsubscribe();
      app.client.stop();
    }
  });
