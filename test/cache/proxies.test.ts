// Vue and MobX hand objects around behind proxies, which are never identical to their targets.
import fc from "fast-check";
import { observable } from "mobx";
import { describe, expect, test } from "vitest";
import { reactive } from "vue";
import { accelerated } from "./classes.js";
import { explain } from "../../cache/diagnostics/index.js";
import { fuzzSettings } from "../support/fuzz.js";
import { versions } from "./apollo.js";
import { countingClient, LIST, makeRows, ROW, settle } from "./list.js";
import { histories } from "./model/history.js";
import { expectSameAsApollo, parsedDocuments } from "./model/suite.js";

const same = (value) => value;
const SETUPS = {
  "Vue holds the client": { client: reactive },
  "Vue holds the cache": { cache: reactive },
  "Vue holds the query": { query: reactive },
  "Vue holds the options and the data": { input: reactive },
  "MobX holds the options and the data": { input: (value) => observable(value) },
};

/**
 * Behind a proxy Apollo keeps two memos of some reads, and we one: see docs/cache.md. That shows where a result is
 * written back, where a broadcast has a listener or is left out, and once the memos have been made anew through the proxy.
 */
function withoutDoubleMemos(history) {
  const shows =
    /updateQuery|updateCache|updatesQueries|write(Back|Kept)|ToMore|"answer"|silent|"broadcast":false|restore|reset|overlapping/;
  const isKept = (step) => !shows.test(JSON.stringify(step));
  return { ...history, opening: history.opening.filter(isKept), steps: history.steps.filter(isKept) };
}

describe.each(versions)("$name", (version) => {
  const { InMemoryCache } = version.core;

  async function run(
    Base,
    { client: ofClient = same, cache: ofCache = same, query: ofQuery = same, input = same }: any,
  ) {
    const Cache = function (config) {
      return ofCache(new Base(config));
    };
    const client = ofClient(countingClient(version, Cache).client);
    const log: unknown[] = [];
    client.writeQuery({ query: LIST, data: input({ rows: makeRows(3) }) });
    const list = ofQuery(client.watchQuery({ query: LIST, variables: input({ filter: { done: true } }) }));
    const subscription = list.subscribe(({ data }) => log.push(["list", data]));
    client.watchFragment({ fragment: ROW, from: "Row:1" }).subscribe(({ data }) => log.push(["row", data]));
    const edit = (title) => () =>
      client.writeFragment({ fragment: ROW, data: input({ ...makeRows(1, 1)[0], title }) });
    const steps = [
      ...["a", "b"].map(edit),
      () => client.cache.batch({ optimistic: "layer", update: edit("c") }),
      () => client.cache.removeOptimistic("layer"),
      () => client.cache.modify({ fields: { rows: (refs) => refs.toReversed() } }),
      edit("d"),
      () => client.cache.evict({ id: "Row:0" }),
      () => subscription.unsubscribe(),
      edit("e"),
    ];
    for (const step of steps) {
      await settle();
      step();
      await settle();
      log.push(list.getCurrentResult().data, client.readQuery({ query: LIST }));
    }
    return { log: JSON.parse(JSON.stringify(log)), cache: client.cache };
  }

  test.each(Object.entries(SETUPS))("%s", async (_, setup) => {
    const ours = await run(accelerated(InMemoryCache), setup);
    expect(ours.log).toEqual((await run(InMemoryCache, setup)).log);
    expect(explain(ours.cache).map(({ operation }) => operation)).toEqual(["ListRow"]);
  });

  test("random histories look the same when Vue holds the client and its queries", () => {
    const { seed, numRuns } = fuzzSettings(8);
    const examples = fc.sample(histories, { seed, numRuns }).map((history) => [withoutDoubleMemos(history)]);
    const hold = (value) => reactive(value);
    return expectSameAsApollo({ version, docs: parsedDocuments, hold }, { examples, numRuns, seed } as any);
  });
});
