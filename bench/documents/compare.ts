import { createRequire } from "node:module";
import { equalByQuery } from "@apollo/client/utilities/internal";
import { parse } from "graphql";
import type * as Runtime from "../../runtime/index.js";
import { type Figure, speedup } from "../support/figure.js";
import { race } from "../support/timing.js";

const { equalByMask } = createRequire(import.meta.url)("gql-aot/runtime") as typeof Runtime;

const ROWS = 2000;
const REPEATS = 20;

const query = parse(`
  { rows { __typename id ...Row @nonreactive } }
  fragment Row on Row { title done owner { __typename id name } }
`);

const result = (title: string): Record<string, unknown> => ({
  rows: Array.from({ length: ROWS }, (_, id) => ({
    __typename: "Row",
    id: `row ${id}`,
    title,
    done: false,
    owner: { __typename: "User", id: "1", name: "Owner" },
  })),
});

export async function compareFigure(): Promise<Figure> {
  // Through JSON, as results arrive. They are equal but for skipped keys, so neither side can stop early.
  const [a, b] = ["before", "after"].map(
    (title) => JSON.parse(JSON.stringify(result(title))) as Record<string, unknown>,
  );
  const repeated = (isEqual: () => boolean) => () => {
    for (let index = 0; index < REPEATS; index++)
      if (!isEqual()) throw new Error("The results must count as equal.");
  };
  const { ours, peer } = await race({
    ours: repeated(() => equalByMask(query, a, b)),
    peer: repeated(() => equalByQuery(query, { data: a }, { data: b })),
  });
  return speedup(
    "equalByMask on 2,000 rows, against Apollo's equalByQuery",
    ours / REPEATS,
    peer / REPEATS,
    5,
  );
}
