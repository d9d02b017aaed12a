/**
 * Where documents.ts is compiled to. As an ES module inside the package it shares its runtime with the built cache,
 * which would not find the masks of documents that the CommonJS runtime had loaded.
 */
export const COMPILED_DOCUMENTS = new URL("../../.cache/bench/documents.mjs", import.meta.url);
