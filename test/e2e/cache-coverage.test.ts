// What the model plays follows from Apollo: each public method and option is played, or is excused here with a reason.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { v3, v4 } from "../cache/apollo.js";
import { histories } from "../cache/model/history.js";
import { withQuietWorld, play } from "../cache/model/play.js";
import { publicApi } from "../cache/model/public-api.js";
import { parsedDocuments as docs } from "../cache/model/suite.js";

const EXCUSES: [RegExp, string][] = [
  [
    /\.(context|defaultContext|uri|credentials|headers|setLink|__requestRaw|transformForLink)$/,
    "It concerns the link.",
  ],
  [/^new ApolloClient\.(name|version|(enhancedC|c)lientAwareness)$/, "It is sent to the server."],
  [/^ApolloClient\.subscribe\.extensions$/, "It is sent to the server."],
  [
    /\.(devtools|connectToDevTools|typeDefs|__actionHookForDevTools)$/,
    "It is for the browser's developer tools.",
  ],
  [
    /\.(ssrForceFetchDelay|refetchEventManager|refetchOn)$/,
    "It decides when to fetch, and any fetch is played.",
  ],
  [/(reobserve|etOptions|AsConcast)\.skipPollAttempt$/, "`watchQuery` sets it, for the same timer."],
  [/^new ApolloClient\.experiments$/, "Each is a plugin with behaviour of its own."],
  [/\.getMemoryInternals$/, "It counts Apollo's memos, not ours: see docs/cache.md."],
  [
    /^new ObservableQuery\.|^InMemoryCache\.watch\.(watcher|lastDiff)$/,
    "The client passes it, for each query.",
  ],
  [
    /^InMemoryCache\.\w+\.extensions$|writeQuery\.extensions$/,
    "The client passes it on from a response, for `merge`.",
  ],
  [/^ObservableQuery\.(pipe|forEach|map|filter|reduce|flatMap|concat)$/, "It only subscribes."],
  [/\.previousResult$/, "InMemoryCache ignores it."],
  [
    /^ApolloClient\.query\.(pollInterval|notifyOnNetworkStatusChange|returnPartialData)$/,
    "`query` refuses it.",
  ],
  [
    /\.((add|set|get)Resolvers|setLocalStateFragmentMatcher)$|^new ApolloClient\.fragmentMatcher$/,
    "It configures local resolvers, which are played, and not the cache.",
  ],
  [/^InMemoryCache\.makeVar$/, "It is the exported `makeVar`, which is played."],
  [
    /^InMemoryCache\.(getRootTypename|getScalar(TypeForField)?|configuresScalars|serializeVariables|fragmentMatches|lookupFragment|resolvesClientField)$/,
    "It answers from the configuration, without the store, and the client calls it.",
  ],
  [/^new InMemoryCache\.dataIdFromObject$/, "The model of a bare store plays it."],
  [/^new InMemoryCache\.resultCaching$/, "Without result caching no layer is installed."],
  [/^new InMemoryCache\.resultCacheMaxSize$/, "It sets the same limits as `cacheSizes`, which is played."],
];

/** Leaves a query of each kind on show, and a result to write back of a query and of a fragment. */
const PRELUDE = {
  opening: ["paged", "spread", "filtered"].map((query, slot) => ({ type: "watch", slot, query })),
  steps: [
    { type: "read", on: "cache", query: "spread", options: {} },
    { type: "read", on: "cache", row: 0, byObject: true, options: {} },
  ],
};

/** Out of many random histories, the settings and steps that each bring a choice or an option that no earlier one had. */
function variedHistories(): any[] {
  const seen = new Set<string>();
  function isNew({ type, on, method, how, query, age, fragment, ...rest }: any) {
    const kind = [type, on, method, how, query === "filtered" || typeof query, age, fragment].join();
    const given = Object.entries({
      kind,
      ...rest,
      ...rest.options,
      ...rest.cacheOptions,
      ...rest.clientOptions,
    });
    const { size } = seen;
    for (const [name, value] of given) seen.add(`${kind} ${name} ${value === true || typeof value}`);
    return seen.size > size;
  }
  const sample = fc.sample(fc.noBias(histories), { seed: 1, numRuns: 700 });
  const steps = sample.flatMap((history) => history.steps.map(([step]) => step)).filter(isNew);
  return [
    ...sample.filter(isNew).map((history) => ({ ...history, steps: [] })),
    ...steps.map((step) => ({
      generated: sample[0]!.generated,
      opening: PRELUDE.opening,
      steps: [...PRELUDE.steps, step].map((each) => [each, "none"]),
    })),
  ];
}

/** The methods that the model's own code calls, and the options that it gives them. */
async function playedOn(version, varied): Promise<Set<string>> {
  const played = new Set<string>();
  function noteOptions(name: string, options: unknown) {
    for (const [key, value] of Object.entries(options ?? {}))
      if (value !== undefined) played.add(`${name}.${key}`);
  }
  function spy(target: any, name: string) {
    if (name.startsWith("new ")) return (noteOptions(name, target), target);
    return new Proxy(target, {
      get(_, key: string) {
        if (typeof target[key] !== "function") return target[key];
        return (...args: unknown[]) => {
          played.add(`${name}.${key}`);
          noteOptions(`${name}.${key}`, args[0]);
          return target[key](...args);
        };
      },
    });
  }
  const setup = { version, docs, Cache: version.core.InMemoryCache, spy, hold: spy };
  await withQuietWorld(async () => {
    for (const history of varied) await play(setup, history);
  });
  return played;
}

const isExcused = (name: string) => EXCUSES.some(([pattern]) => pattern.test(name));

describe("the model", () => {
  test("plays or excuses every method and option, and needs each excuse", async () => {
    const unplayed: string[] = [];
    const varied = variedHistories();
    for (const [version, packageName] of [
      [v4, "@apollo/client"],
      [v3, "apollo-client-3"],
    ] as const) {
      const played = await playedOn(version, varied);
      const api = publicApi(packageName);
      expect(api).toEqual(expect.arrayContaining(["InMemoryCache.evict.args", "new ApolloClient.ssrMode"]));
      unplayed.push(...api.filter((name) => !played.has(name)));
    }
    expect([...new Set(unplayed)].filter((name) => !isExcused(name))).toEqual([]);
    expect(EXCUSES.filter(([pattern]) => !unplayed.some((name) => pattern.test(name)))).toEqual([]);
  });
});
