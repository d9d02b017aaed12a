// The Rust crate against the TypeScript compiler: the same code, or the same diagnostic.
import { expect, test } from "vitest";
import { fuzzSettings } from "../support/fuzz.js";
import { fixtures } from "../support/fixtures.js";
import { inTemplate, throughBothHosts } from "./compare.js";
import { damagedDocuments, SAMPLES } from "./documents.js";
import { randomModules } from "./modules.js";

const { numRuns, seed } = fuzzSettings(200);

/** graphql-js quotes this escape up to the middle of the emoji. */
const HALVED_CHARACTER = '{ a(s: "\\😀") }';

function expectAgreement(modules: { code: string; file?: string; options?: object }[]): void {
  const outcomes = new Set<string>();
  for (const { code, file = "module.js", options } of modules) {
    const { babel, swc } = throughBothHosts(file, code, options);
    expect(swc, `${JSON.stringify(options)}\n${code}\n`).toEqual(babel);
    outcomes.add(Object.keys(swc).join());
  }
  expect(outcomes).toEqual(new Set(["code", "diagnostic"]));
}

test("on every file of the fixtures", () => {
  expectAgreement(
    fixtures.flatMap(({ files, options }) =>
      Object.entries(files).map(([file, code]) => ({ file, code, options })),
    ),
  );
});

test("on whole and damaged documents", () => {
  expectAgreement(
    [...SAMPLES, HALVED_CHARACTER, ...damagedDocuments(numRuns, seed)].map((text) => ({
      code: `import gql from "graphql-tag";\nexport default gql\`${inTemplate(text)}\`;`,
    })),
  );
});

test("on random modules", () => expectAgreement(randomModules(numRuns, seed)));
