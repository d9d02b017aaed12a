// One client with one view of the first page: a list, or a plain query that is handled as `useQuery` handles it.
import { gql } from "graphql-tag";
import { offsetPagination, pageNumbers, relayPagination, watchPages } from "../../../pagination/index.js";

export const POLL = 1000;

const SHAPES = {
  offsets: {
    variables: { offset: 0, limit: 2 },
    field: (row) => `feed(topic: $topic, offset: $offset, limit: $limit) { ${row} }`,
    wrap: (rows) => rows,
  },
  connection: {
    variables: { first: 2 },
    field: (row) =>
      `feed(topic: $topic, first: $first, after: $after) { edges { cursor node { ${row} } } pageInfo { endCursor hasNextPage } }`,
    wrap: (rows) => ({
      __typename: "Connection",
      edges: rows.map((node) => ({ __typename: "Edge", cursor: node.id, node })),
      pageInfo: { __typename: "PageInfo", endCursor: rows.at(-1).id, hasNextPage: true },
    }),
  },
  numbers: {
    variables: { page: 1, limit: 2 },
    field: (row) => `feed(topic: $topic, page: $page, limit: $limit) { rows { ${row} } }`,
    wrap: (rows) => ({ __typename: "Page", rows }),
  },
};

const POLICIES = {
  offsets: () => ({ feed: offsetPagination() }),
  connection: () => ({ feed: relayPagination() }),
  numbers: () => ({}),
};

function queryFor({ shape, extra }) {
  const root =
    { exported: 'topic @client @export(as: "topic")', deferred: "... @defer { motto }" }[extra] ?? "";
  const fragment = extra === "masked" ? "fragment Likes on Post { likes }" : "";
  return gql(`query List($topic: String, $offset: Int, $limit: Int, $first: Int, $after: String, $page: Int) {
    ${root} ${SHAPES[shape].field(fragment ? "id title ...Likes" : "id title likes")}
  } ${fragment}`);
}

const RENAME = gql`mutation { rename { id title } }`;
const TITLE = gql`fragment Title on Post { title }`;
const ignore = () => {};

export class App {
  /** The variables of each request for the list. */
  log = [];
  held = [];
  /** No data has come since `clearStore`. */
  isCleared = false;
  /** The last reply brought no data. */
  hasFailed = false;
  hasMutated = false;
  private server = { version: 0, first: 0 };

  constructor(
    setup,
    private history,
    private isList,
  ) {
    const { apollo, Cache, clientOptions } = setup;
    const { shape, extra, fetchPolicy, errorPolicy, polls, byDefault } = history;
    this.query = queryFor(history);
    this.topic = apollo.makeVar("a");
    const options = JSON.parse(
      JSON.stringify({ fetchPolicy, errorPolicy, pollInterval: polls ? POLL : undefined }),
    );
    this.options = { ...(!byDefault && options), variables: SHAPES[shape].variables };
    const fields = { ...POLICIES[shape](), topic: () => this.topic() };
    this.client = new apollo.ApolloClient({
      ...clientOptions({}),
      cache: new Cache({ typePolicies: { Query: { fields }, Page: { merge: false } } }),
      link: new apollo.ApolloLink(
        (operation) => new apollo.Observable((observer) => this.receive(operation, observer)),
      ),
      dataMasking: extra === "masked",
      defaultOptions: byDefault ? { watchQuery: options } : {},
    });
    this.mount();
  }

  private receive({ operationName, variables }, observer) {
    if (operationName !== "List") {
      this.hasMutated = true;
      observer.next({ data: { rename: { ...this.rows("")[0], title: "mutated" } } });
      return void observer.complete();
    }
    const request = { variables, observer };
    this.held.push(request);
    this.log.push(variables);
    return () => void (this.held = this.held.filter((each) => each !== request));
  }

  private rows(topic = "") {
    const { version, first } = this.server;
    return [first, first + 1].map((id) => ({
      __typename: "Post",
      id: topic + id,
      title: `v${version}`,
      likes: version,
    }));
  }

  private mount() {
    if (this.isList) {
      const paging = this.history.shape === "numbers" ? pageNumbers() : undefined;
      this.view = watchPages(this.client, this.query, { ...this.options, paging });
      this.subscription = this.view.subscribe((result) => (this.result = result));
      return;
    }
    const view = (this.view = this.client.watchQuery({
      query: this.query,
      ...this.options,
      notifyOnNetworkStatusChange: true,
    }));
    this.result = {};
    const next = () => {
      const { data, error, errors } = view.getCurrentResult();
      this.result = { data, error: error ?? errors?.[0] };
    };
    const onError = (error) => {
      this.subscription = view.resubscribeAfterError(next, onError);
      this.result = { data: this.result.data, error };
    };
    this.subscription = view.subscribe(next, onError);
  }

  reply({ outcome }) {
    const [request] = this.held;
    if (!request) return;
    const { variables, observer, isStreaming } = request;
    const isDeferred = this.history.extra === "deferred";
    const isRefusal = outcome === "refused" || (outcome === "partial" && !this.history.errorPolicy);
    this.hasFailed = outcome === "offline" || (isRefusal && !isStreaming);
    this.isCleared &&= this.hasFailed && !isStreaming;
    if (!isStreaming && isDeferred && outcome === "data") {
      request.isStreaming = true;
      return observer.next({
        data: { feed: SHAPES[this.history.shape].wrap(this.rows(variables.topic)) },
        hasNext: true,
      });
    }
    this.held.shift();
    if (outcome === "offline") return observer.error(new Error("offline"));
    const data = {
      feed: SHAPES[this.history.shape].wrap(this.rows(variables.topic)),
      ...(isDeferred && { motto: "whole" }),
    };
    const replies = {
      data: { data },
      partial: { data, errors: [{ message: "partial" }] },
      refused: { errors: [{ message: "refused" }] },
    };
    observer.next(
      isStreaming
        ? { incremental: [{ path: [], data: { motto: "late" } }], hasNext: false }
        : replies[outcome],
    );
    observer.complete();
  }

  hasCachedPage() {
    const { fetchPolicy } = this.history;
    return (
      fetchPolicy !== "network-only" &&
      !!this.client.readQuery({ query: this.query, variables: this.options.variables })
    );
  }

  changeServer({ what }) {
    this.server[what === "rows" ? "first" : "version"]++;
  }

  clearStore() {
    this.isCleared = true;
    void this.client.clearStore();
  }

  resetStore = () => void this.client.resetStore().catch(ignore);
  refetch = () => void this.view.refetch().catch(ignore);
  switchTopic = () => void this.topic(`${this.topic()}a`);
  rename = () =>
    void this.client.writeFragment({
      id: `Post:${this.server.first}`,
      fragment: TITLE,
      data: { __typename: "Post", title: "renamed" },
    });
  mutate = ({ refetches }) =>
    void this.client
      .mutate({ mutation: RENAME, update: ignore, onQueryUpdated: () => refetches })
      .catch(ignore);

  refetchQueries({ form }) {
    const invalidate = (cache) => cache.modify({ fields: { feed: (_, { INVALIDATE }) => INVALIDATE } });
    const forms = {
      name: { include: ["List"] },
      document: { include: [this.query] },
      active: { include: "active" },
      all: { include: "all" },
      evict: { updateCache: (cache) => cache.evict({ fieldName: "feed" }) },
      invalidate: { updateCache: invalidate },
      declined: { updateCache: invalidate, onQueryUpdated: () => false },
    };
    this.client.refetchQueries(forms[form]).catch(ignore);
  }

  remount() {
    this.subscription.unsubscribe();
    this.mount();
  }

  stop() {
    this.subscription.unsubscribe();
    this.client.stop();
  }
}
