// An ordinary Apollo Client app. The demo compiles it with the Babel plugin before running it.
import { ApolloClient, gql, HttpLink } from "@apollo/client";

const TASK_ROW = gql`
  fragment TaskRow on Task {
    id
    title
  }
`;

const TASKS = gql`
  query Tasks {
    tasks {
      id
      ...TaskRow @nonreactive
    }
  }
  ${TASK_ROW}
`;

const RENAME = gql`
  mutation Rename($id: ID!, $title: String!) {
    rename(id: $id, title: $title) {
      ...TaskRow
    }
  }
  ${TASK_ROW}
`;

/** Watches the list and each of its rows, as components would, and calls `notify` whenever one would render. */
export async function start(uri, cache, notify) {
  const client = new ApolloClient({ cache, link: new HttpLink({ uri }) });
  const { data } = await client.query({ query: TASKS });
  client.watchQuery({ query: TASKS }).subscribe(() => notify("the list"));
  for (const task of data.tasks) {
    client
      .watchFragment({ fragment: TASK_ROW, from: task })
      .subscribe((row) => notify(`row ${row.data.id} ("${row.data.title}")`));
  }
  return {
    rename: (id, title) => client.mutate({ mutation: RENAME, variables: { id, title } }),
    stop: () => client.stop(),
  };
}
