import { measure, STEP_LABELS } from "../cache/measure.js";
import { type Form, type Step, STEPS } from "../cache/tasks.js";
import { cost, type Figure, megabytes, speedup, type Suite } from "../support/figure.js";

const ROWS = 2000;
const VERSIONS = { 4: "Apollo 4", 3: "Apollo 3.14" } as const;
const TARGETS: Record<Form, Record<Step, number>> = {
  list: { first: 5, again: 5, edit: 25, resize: 8, fetchMore: 5, fragments: 2.5 },
  connection: { first: 5, again: 5, edit: 10, resize: 5, fetchMore: 5, fragments: 2.5 },
};

function againstApollo(apollo: 3 | 4): Figure[] {
  const figures = (["list", "connection"] as const).flatMap((form) => {
    const { ours, peer } = measure(form, ROWS, apollo);
    const heap = measure(`${form}Heap`, ROWS, apollo);
    const where = `${VERSIONS[apollo]}, ${form}`;
    return [
      ...STEPS.map((step) =>
        speedup(`${where}: ${STEP_LABELS[step]}`, ours[step], peer[step], TARGETS[form][step]),
      ),
      cost(`${where}: heap kept`, heap.ours, heap.peer, 0.5, megabytes),
    ];
  });
  const real = measure("realQueries", 0, apollo);
  return [
    ...figures,
    speedup(`${VERSIONS[apollo]}: write and read ${real.count} real queries`, real.ours, real.peer, 3),
  ];
}

function againstRelayAndItself(): Figure[] {
  const ours = measure("oursAlone", ROWS);
  const relay = measure("relay", ROWS);
  const larger = measure("oursAlone", ROWS * 10);
  return [
    ...STEPS.filter((step) => step in relay).map((step) =>
      cost(`against Relay: ${STEP_LABELS[step]}`, ours[step], relay[step]),
    ),
    ...STEPS.map((step) =>
      cost(`20,000 rows against 2,000: ${STEP_LABELS[step]}`, larger[step], ours[step], 12),
    ),
  ];
}

export default {
  title: "The cache without a directive",
  method:
    "A real `ApolloClient`, in its production build, watches one query of 2,000 rows. A row has seven scalars, an " +
    "embedded object and an owner, selected through a fragment. The list is under `offsetLimitPagination` and the " +
    "connection under `relayStylePagination`. The peer is `InMemoryCache` with its memo limits lifted. The two take " +
    "turns in one process, a time is the median of 5 rounds after 2 to warm up, and each round must end with the same " +
    "number of emissions, result and store on both sides.",
  slow: true,
  run: async () => [...againstApollo(4), ...againstApollo(3), ...againstRelayAndItself()],
} satisfies Suite;
