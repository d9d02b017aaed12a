import fc from "fast-check";
import { parse, print } from "graphql";
import { expect, test } from "vitest";
import { print as ourPrint } from "../../runtime/print.js";
import { fuzzSettings } from "../support/fuzz.js";
import { compiledGql } from "../support/compile.js";
import { definition, executableDefinition } from "./grammar.js";

test("our printer agrees with graphql-js's", () => {
  fc.assert(
    fc.property(fc.array(executableDefinition, { minLength: 1, maxLength: 2 }), (texts) => {
      const document = parse(texts.join("\n"));
      expect(ourPrint(document)).toBe(print(document));
    }),
    fuzzSettings(400),
  );
});

test("a compiled document's source text parses to its definitions", () => {
  fc.assert(
    fc.property(definition, (text) => {
      const { loc, definitions } = compiledGql(text);
      expect(parse(loc!.source.body, { noLocation: true }).definitions).toStrictEqual(definitions);
    }),
    fuzzSettings(400),
  );
});
