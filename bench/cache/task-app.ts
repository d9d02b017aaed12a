// A real ApolloClient that shows the list of tasks.
import type { ApolloCache, Reference } from "@apollo/client";
import { core, createCache, linkTo, type Side, utilities } from "./apollo.js";
import { type Form, makeResponse, makeTask, TASK_FIELDS, type TaskApp } from "./tasks.js";

const { gql } = core;
const TASK = gql(`fragment TaskRow on Task { ${TASK_FIELDS} }`);
const TITLE = gql`fragment TaskTitle on Task { id title }`;
const SAVE = gql`mutation Save { save { ...TaskRow } } ${TASK}`;
const QUERIES = {
  list: gql`query List($offset: Int) { tasks(offset: $offset) { ...TaskRow } } ${TASK}`,
  connection: gql`
    query Connection($after: String) {
      tasks(after: $after) { edges { cursor node { ...TaskRow } } pageInfo { hasNextPage endCursor } }
    }
    ${TASK}
  `,
};

export interface ApolloTaskApp extends TaskApp {
  /** What both caches must agree on. */
  outcome(): object;
  unmount(): Promise<void>;
}

export function createTaskApp(side: Side, form: Form, size: number): ApolloTaskApp {
  const tasks = form === "list" ? utilities.offsetLimitPagination() : utilities.relayStylePagination();
  const cache = createCache(side, { typePolicies: { Query: { fields: { tasks } } } });
  let response: object | undefined;
  const client = new core.ApolloClient({ cache, link: linkTo(() => response!) });
  const observable = client.watchQuery({ query: QUERIES[form], notifyOnNetworkStatusChange: false });
  const subscriptions: { unsubscribe(): void }[] = [];
  let emissions = 0;
  let onEmission = (): void => {};
  let length = size;
  let edits = 0;
  let hasExtraRow = false;

  function noteEmission({ data }: { data?: unknown }): void {
    if (!data) return;
    emissions++;
    onEmission();
  }

  /** Runs `action`, and waits for it and for the emissions that it causes. */
  async function untilEmitted(action: () => unknown, count = 1): Promise<void> {
    const goal = emissions + count;
    const emitted = new Promise<void>((resolve) => (onEmission = () => emissions >= goal && resolve()));
    await Promise.all([action(), emitted]);
    response = undefined;
  }

  function resize(target: ApolloCache): void {
    const node = { __ref: "Task:t-1" };
    const change = <Item>(items: Item[], item: Item): Item[] =>
      hasExtraRow ? [item, ...items] : items.slice(1);
    const edge = { __typename: "TaskEdge", cursor: "t-1", node };
    const modify = (stored: Reference[] | { edges: object[] }): object =>
      Array.isArray(stored) ? change(stored, node) : { ...stored, edges: change(stored.edges, edge) };
    target.modify({ fields: { tasks: modify as never } });
  }

  return {
    first() {
      response = makeResponse(form, 0, size);
      return () => untilEmitted(() => subscriptions.push(observable.subscribe(noteEmission)));
    },
    again() {
      response = makeResponse(form, 0, size);
      return () => observable.refetch();
    },
    edit() {
      // A prime stride spreads the edits over the list.
      const data = { __typename: "Task", id: `t${(++edits * 7919) % size}`, title: `Edit ${edits}` };
      return () => untilEmitted(() => client.writeFragment({ fragment: TITLE, data }));
    },
    resize() {
      hasExtraRow = !hasExtraRow;
      response = { save: makeTask(-1) };
      return () => untilEmitted(() => client.mutate({ mutation: SAVE, update: resize }));
    },
    fetchMore() {
      response = makeResponse(form, length, 50);
      const variables = form === "list" ? { offset: length } : { after: `t${length - 1}` };
      length += 50;
      return () => untilEmitted(() => observable.fetchMore({ variables }));
    },
    fragments: () => () =>
      untilEmitted(() => {
        for (let index = 0; index < size; index++) {
          const row = client.watchFragment({ fragment: TASK, from: { __typename: "Task", id: `t${index}` } });
          subscriptions.push(row.subscribe(noteEmission));
        }
      }, size),
    outcome: () => ({ emissions, data: observable.getCurrentResult().data, store: cache.extract() }),
    async unmount() {
      for (const subscription of subscriptions) subscription.unsubscribe();
      client.stop();
      // Apollo ends a fragment's watch on a timer.
      await new Promise((resolve) => setTimeout(resolve, 5));
    },
  };
}
