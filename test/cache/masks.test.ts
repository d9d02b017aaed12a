import gql from "graphql-tag";
import { beforeEach, describe, expect, test, vi } from "vitest";
import { accelerated } from "./classes.js";
import { compiledGql } from "../support/compile.js";
import { versions } from "./apollo.js";
import { countingClient, makeRows } from "./list.js";

const derived = vi.hoisted(() => vi.fn());

vi.mock("../../runtime/mask.js", async (importOriginal) => {
  const masks = await importOriginal<any>();
  const noting = (derive) => (node) => (derived(), derive(node));
  return { ...masks, definitionMask: noting(masks.definitionMask), maskOf: noting(masks.maskOf) };
});

const PART = compiledGql`fragment MaskPart on Row { id }`;
const COMPILED = compiledGql`query Compiled { rows { ...MaskPart title @nonreactive } } ${PART}`;
const SPREADING = compiledGql`query Spreading { rows { ...MaskPart title @nonreactive } }`;
const PARSED = gql`query Parsed { rows { id title @nonreactive } }`;

describe.each(versions)("$name", (version) => {
  const Cache = accelerated(version.core.InMemoryCache);

  beforeEach(() => void derived.mockClear());

  async function editUnder(query, options?: object, config?: object) {
    const { client, edit, workOf } = countingClient(version, Cache, options, config);
    client.writeQuery({ query: PARSED, data: { rows: makeRows(3) } });
    const next = vi.fn();
    client.watchQuery({ query }).subscribe(next);
    derived.mockClear();
    const { skipped } = await workOf(() => edit(1, "new"));
    return { skipped, emissions: next.mock.calls.length, isDerived: derived.mock.calls.length > 0 };
  }

  test("no mask is derived for a compiled query on its way through the client", async () => {
    expect(await editUnder(COMPILED)).toEqual({ skipped: 1, emissions: 1, isDerived: false });
  });

  test("nor for a compiled fragment from the registry", async () => {
    const config = { fragments: version.createFragmentRegistry(PART) };
    expect(await editUnder(SPREADING, {}, config)).toEqual({ skipped: 1, emissions: 1, isDerived: false });
  });

  test("one is derived for a query that was parsed", async () => {
    expect(await editUnder(PARSED)).toEqual({ skipped: 1, emissions: 1, isDerived: true });
  });

  test("a field that the app's transform adds is reactive", async () => {
    const added = gql`query Compiled { rows { id title @nonreactive label: title } }`;
    const documentTransform = new version.core.DocumentTransform((query) =>
      query === PARSED ? query : added,
    );
    expect(await editUnder(COMPILED, { documentTransform })).toEqual({
      skipped: 0,
      emissions: 2,
      isDerived: true,
    });
  });
});
