// Where each part of a skip-mask comes from. Calls within runtime/mask.ts cannot be mocked, so the documents tell instead:
// a compiled mask is given a mark that no derived one has, and a field notes when a mask is made from it.
import { parse, visit } from "graphql";
import gql from "graphql-tag";
import { beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { encodeDefinition } from "../../compiler/document/encode.js";
import { offsetPagination, watchPages } from "../../pagination/index.js";
import { encodedSelections, precomputedMasks } from "../../runtime/expand.js";
import { equalByMask, maskOf } from "../../runtime/index.js";
import { compiledGql, lenientGql } from "../support/compile.js";
import { versions } from "./apollo.js";
import { accelerated } from "./classes.js";
import { countingClient, makeRows, settle } from "./list.js";

/** The masks that results were compared by. */
const used = vi.hoisted(() => new Set<any>());
/** The definitions that a mask was derived from, whether or not it was then used. */
const derivations: string[] = [];

vi.mock("../../runtime/compare.js", async (importOriginal) => {
  const compare = await importOriginal<any>();
  const maskComparison = (mask, ...rest) => (used.add(mask), compare.maskComparison(mask, ...rest));
  return { ...compare, maskComparison };
});

const [PRECOMPUTED, SELECTIONS, DERIVED] = ["precomputed", "compiled selections", "derived"];

/** Documents and their masks are remembered by their text, so each test has names of its own. */
let serial = 0;

beforeEach(() => {
  serial++;
  used.clear();
  derivations.length = 0;
});

/** No mask can be derived without reading the name of `id`, a node that Apollo's copies share with the original. */
function noteDerivations(definition) {
  const label = definition.kind === "OperationDefinition" ? "query" : "fragment";
  const get = () => {
    const caller = new Error().stack!.split("\n")[2]!;
    if (caller.includes("mask.ts")) derivations.push(label);
    return "id";
  };
  visit(definition, {
    Field: ({ name }) => void (name.value === "id" && Object.defineProperty(name, "value", { get })),
  });
}

/** A mark is a key that no result has, so it changes no comparison. */
function traced(document) {
  for (const definition of document.definitions) {
    const [mask, selections] = [precomputedMasks.get(definition), encodedSelections.get(definition)];
    if (mask) precomputedMasks.set(definition, [...mask, PRECOMPUTED]);
    if (selections) encodedSelections.set(definition, [...selections, SELECTIONS]);
    noteDerivations(definition);
  }
  return document;
}

function originsOf({ root, fragments }) {
  const originOf = (mask) => [PRECOMPUTED, SELECTIONS].find((mark) => mask.includes(mark)) ?? DERIVED;
  const [fragment] = fragments.values();
  return { query: originOf(root), ...(fragment && { fragment: originOf(fragment) }) };
}

/** Every mask in use has these origins, and nothing else was derived, nor anything twice for one mask. */
function expectOrigins(expected: object) {
  expect(used.size).toBeGreaterThan(0);
  // One for the cache and one for a paged list. More would mean that a mask is made anew for each edit.
  expect(used.size).toBeLessThanOrEqual(2);
  for (const mask of used) expect(originsOf(mask)).toEqual(expected);
  const derived = Object.entries(expected).flatMap(([label, origin]) => (origin === DERIVED ? [label] : []));
  expect(derivations).toEqual([...used].flatMap(() => derived));
}

const IGNORING = "id title @nonreactive";
const queryText = (selections: string) =>
  `query Rows${serial}($offset: Int, $limit: Int) { rows(offset: $offset, limit: $limit) { ${selections} } }`;
const partText = (selections = IGNORING) => `fragment Part${serial} on Row { ${selections} }`;
const spreading = (selections = IGNORING) => queryText(`${selections} ...Part${serial}`);
const withHole = (text: string, part: object) => traced(compiledGql([`${text} `, ""], part));

const compiledQuery = (selections = IGNORING) => traced(compiledGql(queryText(selections)));
const queryWithPart = () => withHole(spreading(), compiledGql(partText()));

/** Edits the selections of `rows`, and leaves the fragment as it is. */
const editingRows = (edit) => (document) =>
  visit(document, {
    Field(node) {
      if (node.name.value !== "rows") return undefined;
      return {
        ...node,
        selectionSet: { ...node.selectionSet, selections: edit(node.selectionSet!.selections) },
      };
    },
  });
const fieldOf = (text: string) => (parse(`{ ${text} }`) as any).definitions[0].selectionSet.selections[0];
const addLabel = editingRows((selections) => [...selections, fieldOf("label: title")]);

const variables = { offset: 0, limit: 3 };
const watchQuery = (client, query, listener) => client.watchQuery({ query, variables }).subscribe(listener);
const watchList = (client, query, listener) => watchPages(client, query, { variables }).subscribe(listener);

describe.each(versions)("$name", (version) => {
  const { InMemoryCache, DocumentTransform } = version.core;

  interface Setup {
    options?: object;
    config?: object;
    Base?: unknown;
    /** Runs once the query is watched, before any edit. */
    before?(cache: any, fill: () => void): unknown;
  }

  /** Whether edits to a row's title were ignored, and whether the cache's skipping settled the last one. */
  async function editUnder(watch, Cache, query, { options, config, before }: Setup = {}) {
    const typePolicies = { Query: { fields: { rows: offsetPagination() } } };
    const { cache, client, edit, workOf } = countingClient(version, Cache, options, {
      ...config,
      typePolicies,
    });
    const filling = gql(queryText("id title"));
    const fill = () => cache.writeQuery({ query: filling, variables, data: { rows: makeRows(3) } });
    fill();
    const listener = vi.fn();
    const subscription = watch(client, query, listener);
    onTestFinished(() => subscription.unsubscribe());
    await settle();
    await before?.(cache, fill);
    await settle();
    listener.mockClear();
    // The first notification after a reset is Apollo's own.
    await workOf(() => edit(1, "new"));
    const { skipped } = await workOf(() => edit(1, "newer"));
    // A list compares its results only when something tells it to look.
    await workOf(() => cache.modify({ id: "Row:2", fields: { id: () => 7 } }));
    return { emissions: listener.mock.calls.length, skipped };
  }

  describe.each([
    { name: "a watched query", watch: watchQuery, isAccelerated: true },
    { name: "a paged list", watch: watchList, isAccelerated: true },
    { name: "a paged list on InMemoryCache", watch: watchList, isAccelerated: false },
  ])("$name", ({ watch, isAccelerated }) => {
    const run = (query, setup: Setup = {}) => {
      const Base = setup.Base ?? InMemoryCache;
      return editUnder(watch, isAccelerated ? accelerated(Base) : Base, query, setup);
    };
    /** The one emission is for the edit to `id`. */
    const IGNORED = { emissions: 1, skipped: Number(isAccelerated) };
    const HEARD = { emissions: 3, skipped: 0 };

    test("a compiled query", async () => {
      expect(await run(compiledQuery())).toEqual(IGNORED);
      expectOrigins({ query: PRECOMPUTED });
    });

    test("a compiled fragment in a hole", async () => {
      expect(await run(queryWithPart())).toEqual(IGNORED);
      expectOrigins({ query: PRECOMPUTED, fragment: PRECOMPUTED });
    });

    test("a compiled fragment without the directive", async () => {
      expect(await run(withHole(spreading(), compiledGql(partText("id"))))).toEqual(IGNORED);
      expectOrigins({ query: PRECOMPUTED, fragment: SELECTIONS });
    });

    test("a compiled query whose fragment alone has the directive", async () => {
      expect(await run(withHole(spreading("id"), compiledGql(partText())))).toEqual(IGNORED);
      expectOrigins({ query: SELECTIONS, fragment: PRECOMPUTED });
    });

    test("a compiled fragment from the registry", async () => {
      const config = { fragments: version.createFragmentRegistry(traced(compiledGql(partText()))) };
      expect(await run(traced(compiledGql(spreading())), { config })).toEqual(IGNORED);
      expectOrigins({ query: PRECOMPUTED, fragment: PRECOMPUTED });
    });

    test("a registered fragment that the compiler has inlined", async () => {
      const inlined = JSON.stringify(encodeDefinition(parse(partText()).definitions[0]!, false));
      expect(await run(traced(lenientGql(gql, [inlined])(spreading())))).toEqual(IGNORED);
      expectOrigins({ query: PRECOMPUTED, fragment: PRECOMPUTED });
    });

    test("a spelled-out __typename, for which Apollo copies nothing", async () => {
      const query = withHole(spreading(`__typename ${IGNORING}`), compiledGql(partText("__typename id")));
      expect(await run(query)).toEqual(IGNORED);
      expectOrigins({ query: PRECOMPUTED, fragment: SELECTIONS });
    });

    test.each<[string, Setup["before"]]>([
      ["reset()", (cache, fill) => void (cache.reset(), fill())],
      ["gc()", (cache) => cache.gc()],
      ["gc({ resetResultCache: true })", (cache) => cache.gc({ resetResultCache: true })],
    ])("a compiled query after %s", async (_, before) => {
      expect(await run(queryWithPart(), { before })).toEqual(IGNORED);
      expectOrigins({ query: PRECOMPUTED, fragment: PRECOMPUTED });
    });

    test("a parsed query", async () => {
      expect(await run(traced(parse(queryText(IGNORING))))).toEqual(IGNORED);
      expectOrigins({ query: DERIVED });
    });

    test("a parsed fragment in a hole of a compiled query", async () => {
      expect(await run(withHole(spreading(), gql(partText())))).toEqual(IGNORED);
      expectOrigins({ query: PRECOMPUTED, fragment: DERIVED });
    });

    test("a parsed fragment from the registry", async () => {
      const config = { fragments: version.createFragmentRegistry(traced(parse(partText()))) };
      expect(await run(traced(compiledGql(spreading())), { config })).toEqual(IGNORED);
      expectOrigins({ query: PRECOMPUTED, fragment: DERIVED });
    });

    test("a documentTransform that changes no definition", async () => {
      const documentTransform = new DocumentTransform((document) => ({ ...document }));
      expect(await run(queryWithPart(), { options: { documentTransform } })).toEqual(IGNORED);
      expectOrigins({ query: PRECOMPUTED, fragment: PRECOMPUTED });
    });

    test.each([
      ["adds a field", addLabel],
      [
        "removes the directive",
        editingRows((all) => all.map((one) => (one.directives?.length ? { ...one, directives: [] } : one))),
      ],
    ])("a documentTransform that %s", async (_, transform) => {
      const options = { documentTransform: new DocumentTransform(transform) };
      expect(await run(queryWithPart(), { options })).toEqual(HEARD);
      expectOrigins({ query: DERIVED, fragment: PRECOMPUTED });
    });

    test("a documentTransform that adds the directive to a field with selections", async () => {
      const { directives } = fieldOf("rows @nonreactive");
      const documentTransform = new DocumentTransform((document) =>
        visit(document, {
          Field: (node) => (node.name.value === "rows" ? { ...node, directives } : undefined),
        }),
      );
      const { emissions } = await run(compiledQuery(), { options: { documentTransform } });
      expect(emissions).toBe(0);
    });

    test("a subclass whose transformDocument adds a field", async () => {
      const transform = new DocumentTransform(addLabel);
      class Base extends InMemoryCache {
        transformDocument(document) {
          return transform.transformDocument(super.transformDocument(document));
        }
      }
      expect(await run(queryWithPart(), { Base })).toEqual(HEARD);
      expectOrigins({ query: DERIVED, fragment: PRECOMPUTED });
    });
  });

  describe("under dataMasking", () => {
    const setup = { options: { dataMasking: true } };
    const Cache = accelerated(InMemoryCache);

    test("the cache derives a mask from Apollo's copy", async () => {
      expect(await editUnder(watchQuery, Cache, queryWithPart(), setup)).toEqual({
        emissions: 1,
        skipped: 1,
      });
      expectOrigins({ query: DERIVED, fragment: DERIVED });
    });

    test("but not for a definition that Apollo left as it was", async () => {
      const query = withHole(spreading(), compiledGql(partText(`__typename ${IGNORING}`)));
      expect(await editUnder(watchQuery, Cache, query, setup)).toEqual({ emissions: 1, skipped: 1 });
      expectOrigins({ query: DERIVED, fragment: PRECOMPUTED });
    });

    test("a paged list compares its own results by the precomputed mask", async () => {
      expect(await editUnder(watchList, InMemoryCache, queryWithPart(), setup)).toMatchObject({
        emissions: 1,
      });
      expectOrigins({ query: PRECOMPUTED, fragment: PRECOMPUTED });
    });
  });

  test("a paged list without the directive derives its mask, and so reacts to a field pushed into its query", async () => {
    const query = compiledQuery("id");
    query.definitions[0].selectionSet.selections[0].selectionSet.selections.push(fieldOf("title"));
    expect(await editUnder(watchList, InMemoryCache, query)).toMatchObject({ emissions: 3 });
    expectOrigins({ query: DERIVED });
  });
});

describe("maskOf and equalByMask", () => {
  test("derive only the definitions without the directive, and only once", () => {
    const query = withHole(spreading(), compiledGql(partText("id")));
    equalByMask(query, {}, {});
    used.add(maskOf(query));
    expectOrigins({ query: PRECOMPUTED, fragment: DERIVED });
  });

  test("derive the mask of the fragment being read", () => {
    expect(maskOf(traced(compiledGql(partText()))).root).toEqual(["id"]);
    expect(derivations).toEqual(["fragment"]);
  });
});
