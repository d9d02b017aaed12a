// The models and the verifying mode are worth what they catch.
import { describe, expect, test } from "vitest";
import { accelerated, verifying } from "../cache/classes.js";
import { v4, versions } from "../cache/apollo.js";
import { faults } from "../cache/faults.js";
import { compare } from "../cache/model/play.js";
import { parsedDocuments } from "../cache/model/suite.js";
import { subtleFaults } from "../cache/subtle-faults.js";
import { compareStores } from "../cache/store-model/play.js";

const RUNS = { numRuns: 100, seed: 1, endOnFailure: true };

const playOn = (version, model: string, Cache, parameters: any = RUNS) =>
  model === "store"
    ? compareStores(version, Cache, parameters)
    : compare({ version, docs: parsedDocuments, Cache }, parameters);

/** The cache checks itself when it is first made, and would switch a layer off that is broken by then. */
function checked(Cache) {
  void new Cache();
  return Cache;
}

const verifyingOn = ({ core }, onDifference) => checked(verifying(core.InMemoryCache, { onDifference }));

test.each(faults)("the $model model catches $name", async ({ model, inject }) => {
  const Cache = checked(accelerated(v4.core.InMemoryCache));
  inject();
  expect(String((await playOn(v4, model, Cache)).errorInstance)).toMatch(/^expected .*\nreceived /m);
});

describe.each(versions)("on $name", (version) => {
  const playOne = async (Cache, history) =>
    (await playOn(version, "client", Cache, { ...RUNS, numRuns: 1, examples: [[history]] })).errorInstance;

  test.each(subtleFaults)("the model catches $name", async ({ history, inject }) => {
    const Cache = checked(accelerated(version.core.InMemoryCache));
    expect(await playOne(Cache, history)).toBeNull();
    inject();
    expect(String(await playOne(Cache, history))).toMatch(/^expected .*\nreceived |A needless copy/m);
  });

  test.each(subtleFaults.filter(({ layer }) => layer))(
    "the verifying mode reports $name",
    async ({ history, layer, inject }) => {
      const layers: string[] = [];
      const Cache = verifyingOn(version, (difference) => layers.push(difference.layer));
      expect([await playOne(Cache, history), layers]).toEqual([null, []]);
      inject();
      expect([await playOne(Cache, history), layers[0]]).toEqual([null, layer]);
    },
  );
});

describe.each(versions)("the verifying mode on $name", (version) => {
  test.each(faults)("reports $name, and gives Apollo's answers", async ({ model, layer, inject }) => {
    const layers: string[] = [];
    const Cache = verifyingOn(version, (difference) => layers.push(difference.layer));
    inject();
    for (let seed = 0; seed < 40 && layers.length === 0; seed++) {
      const { errorInstance } = await playOn(version, model, Cache, { ...RUNS, numRuns: 3, seed });
      expect(errorInstance).toBeNull();
    }
    expect(layers[0]).toBe(layer);
  });

  test.each(["store", "client"])("reports nothing of a sound cache in the %s model", async (model) => {
    const messages: string[] = [];
    const Cache = verifyingOn(version, ({ message }) => messages.push(message));
    const scale = Number(process.env.FUZZ_SCALE ?? 1);
    const { errorInstance } = await playOn(version, model, Cache, { ...RUNS, numRuns: 12 * scale });
    expect([errorInstance, messages]).toEqual([null, []]);
  });
});
