import type fc from "fast-check";
import gql, { disableFragmentWarnings } from "graphql-tag";
import { expect } from "vitest";
import { accelerated } from "../classes.js";
import { compiledGql } from "../../support/compile.js";
import type { Version } from "../apollo.js";
import type { StoreHistory } from "../store-model/history.js";
import { compareStores } from "../store-model/play.js";
import type { Setup } from "./app.js";
import { documents } from "./documents.js";
import type { History } from "./history.js";
import { compare } from "./play.js";

disableFragmentWarnings();
export const parsedDocuments = documents(gql);
export const documentKinds = [
  { kind: "parsed", docs: parsedDocuments },
  { kind: "compiled", docs: documents(compiledGql) },
];

export async function expectSameAsApollo(setup: Omit<Setup, "Cache">, parameters: fc.Parameters<[History]>) {
  const Cache = accelerated(setup.version.core.InMemoryCache);
  const { failed, seed, counterexample, errorInstance } = await compare({ ...setup, Cache }, parameters);
  expect(failed, `seed ${seed}: ${JSON.stringify(counterexample?.[0])}\n${errorInstance}`).toBe(false);
}

export function expectSameStoreAsApollo(version: Version, parameters: fc.Parameters<[StoreHistory]>) {
  const Cache = accelerated(version.core.InMemoryCache);
  const { failed, seed, counterexample, errorInstance } = compareStores(version, Cache, parameters);
  expect(failed, `seed ${seed}: ${JSON.stringify(counterexample?.[0])}\n${errorInstance}`).toBe(false);
}
