// Copied into an app, where both Next and plain Node run the tag fixtures through it.
import { resetCaches } from "@apollo/client";
import { Parser } from "graphql/language/parser.js";
import gql from "graphql-tag";

const withoutLoc = (_key, value) => (value?.kind === "Document" ? { definitions: value.definitions } : value);

/** What each program exports as `out`, and how often it ran the parser. */
export async function runFixtures(loaders) {
  const { parseDocument } = Parser.prototype;
  let parses = 0;
  Parser.prototype.parseDocument = function () {
    parses++;
    return parseDocument.call(this);
  };
  gql.disableFragmentWarnings();

  const outcomes = {};
  for (const [name, load] of Object.entries(loaders)) {
    resetCaches();
    gql.resetCaches();
    gql.disableExperimentalFragmentVariables();
    parses = 0;
    try {
      const program = await load();
      const out = JSON.parse(JSON.stringify(program.out ?? program.default.out, withoutLoc));
      outcomes[name] = { out, parses };
    } catch (error) {
      outcomes[name] = { out: String(error), failed: true };
    }
  }
  Parser.prototype.parseDocument = parseDocument;
  return outcomes;
}
