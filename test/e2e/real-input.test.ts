import { expect, test } from "vitest";
import { assertSameDocuments, bundleCorpus, holdsParser, peregrine, saleor } from "../support/corpus.js";
import { babelHost } from "../support/babel.js";

const compile = (strict: boolean) => (file: string, code: string) =>
  babelHost.compile(file, code, { strict });

test.for([
  { corpus: peregrine, atLeast: 200 },
  { corpus: saleor, atLeast: 30 },
])("Babel compiles every document of $corpus.name to graphql-tag's", async ({ corpus, atLeast }) => {
  expect(await assertSameDocuments(corpus(), compile(false))).toBeGreaterThanOrEqual(atLeast);
  expect(await assertSameDocuments(corpus(), compile(true))).toBeGreaterThanOrEqual(atLeast);
  expect(holdsParser(await bundleCorpus(corpus()))).toBe(true);
  expect(holdsParser(await bundleCorpus(corpus(), compile(true)))).toBe(false);
});

test("the check notices a wrong document", async () => {
  const damaged = (file: string, code: string) => compile(true)(file, code).replace('"email"', '"mail"');
  await expect(assertSameDocuments(saleor(), damaged)).rejects.toThrow("mail");
});
