// Imports each file named on standard input in plain Node, and writes what it did to standard output.
import { createRequire } from "node:module";
import { json } from "node:stream/consumers";
import { pathToFileURL } from "node:url";
import { serialize } from "node:v8";
import { createFragmentRegistry } from "@apollo/client/cache/index.js";
import { resetCaches } from "@apollo/client/core/index.js";

const require = createRequire(import.meta.url);
const { Parser } = require("graphql/language/parser.js");
const gql = require("graphql-tag");

let parses = 0;
const { parseDocument } = Parser.prototype;
Parser.prototype.parseDocument = function () {
  parses++;
  return parseDocument.call(this);
};
console.warn = () => {};

/** `loc` is left out: its text is equivalent to the original's, not equal. */
function observable(value, transform) {
  if (Array.isArray(value)) return value.map((item) => observable(item, transform));
  if (value?.kind !== "Document") return value;
  return { keys: Object.keys(value), definitions: transform(value).definitions };
}

function registryTransform(table) {
  const registry = createFragmentRegistry(...Object.values(table).map((text) => gql(text)));
  return (document) =>
    document.definitions.some(({ kind }) => kind === "OperationDefinition")
      ? registry.transform(document)
      : document;
}

const outcomes = [];
for (const { file, registered } of await json(process.stdin)) {
  const transform = registered ? registryTransform(registered) : (document) => document;
  resetCaches();
  gql.resetCaches();
  gql.disableExperimentalFragmentVariables();
  parses = 0;
  try {
    const module = await import(pathToFileURL(file).href);
    outcomes.push({ out: observable(module.out ?? module.default?.out, transform), parses });
  } catch (error) {
    outcomes.push({ error: String(error) });
  }
}
process.stdout.write(serialize(outcomes));
