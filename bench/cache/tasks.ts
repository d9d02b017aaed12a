// The list of an app that uses no directive: seven scalars, an embedded object and an owner in each row.
export type Form = "list" | "connection";

export const TASK_FIELDS = `
  id title done priority createdAt updatedAt commentCount
  location { city country }
  owner { id name }`;

export const makeTask = (index: number, title = `Task ${index}`) => ({
  __typename: "Task",
  id: `t${index}`,
  title,
  done: index % 3 === 0,
  priority: index % 5,
  createdAt: `2024-01-${10 + (index % 19)}T10:00:00Z`,
  updatedAt: `2024-02-${10 + (index % 19)}T10:00:00Z`,
  commentCount: index % 11,
  location: { __typename: "Location", city: `City ${index % 40}`, country: "NL" },
  owner: { __typename: "User", id: `u${index % 50}`, name: `User ${index % 50}` },
});

/** Through JSON, so that its objects and strings are those of a real response. */
export function makeResponse(form: Form, from: number, count: number): object {
  const nodes = Array.from({ length: count }, (_, index) => makeTask(from + index));
  const connection = {
    __typename: "TaskConnection",
    edges: nodes.map((node) => ({ __typename: "TaskEdge", cursor: node.id, node })),
    pageInfo: { __typename: "PageInfo", hasNextPage: true, endCursor: nodes.at(-1)!.id },
  };
  return JSON.parse(JSON.stringify({ tasks: form === "list" ? nodes : connection }));
}

export const STEPS = ["first", "again", "edit", "resize", "fetchMore", "fragments"] as const;
export type Step = (typeof STEPS)[number];

/** An app that shows the list. A step gets ready, and gives the part to time, which ends when the app has the data. */
export type TaskApp = Partial<Record<Step, () => () => unknown>>;
