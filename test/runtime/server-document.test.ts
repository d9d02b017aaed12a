import { addTypenameToDocument } from "@apollo/client/utilities";
import { removeDirectivesFromDocument } from "@apollo/client/utilities/internal";
import fc from "fast-check";
import { NoUnusedVariablesRule, buildSchema, parse, print, validate } from "graphql";
import { expect, test } from "vitest";
import { printForServer, toServerDocument } from "../../runtime/index.js";
import { fuzzSettings } from "../support/fuzz.js";
import { compiledGql } from "../support/compile.js";

test.for<[string, string, string | null]>([
  [
    "Apollo's directives go, and what they stand on stays",
    'query { a @nonreactive b @connection(key: "b") ...F @unmask } fragment F on T @nonreactive { c }',
    "{ a b ...F } fragment F on T { c }",
  ],
  [
    "the server's directives stay",
    "query ($x: Boolean!) { a @skip(if: $x) @nonreactive b @stream @include(if: true) ... @defer { c } }",
    "query ($x: Boolean!) { a @skip(if: $x) b @stream @include(if: true) ... @defer { c } }",
  ],
  [
    "client fields take their variables along",
    "query ($a: ID, $b: ID) { a(id: $a) b(id: $b) @client }",
    "query ($a: ID) { a(id: $a) }",
  ],
  ["so does a directive", "query ($key: String) { a @connection(key: $key) }", "{ a }"],
  [
    "an exported variable stays declared",
    'query ($id: ID) { current @client @export(as: "id") user(id: $id) { name } }',
    "query ($id: ID) { user(id: $id) { name } }",
  ],
  [
    "a variable deep in a fragment's argument stays",
    "query ($v: Int) { ...F b @client } fragment F on T { a(where: { in: [$v] }) }",
    "query ($v: Int) { ...F } fragment F on T { a(where: { in: [$v] }) }",
  ],
  [
    "an unknown fragment may use any variable",
    "query ($v: Int) { ...Later b @client }",
    "query ($v: Int) { ...Later }",
  ],
  [
    "fragments below a client field go",
    "{ a b @client { ...F } } fragment F on T { ...G } fragment G on T { c }",
    "{ a }",
  ],
  [
    "emptied fragments take their spreads along",
    "query ($x: Boolean!) { a ...F @skip(if: $x) } fragment F on T { ... { ...G } } fragment G on T { b @client }",
    "{ a }",
  ],
  ["client spreads go", "{ a ...F @client ... @client { c } } fragment F on T { b }", "{ a }"],
  ["a field of client fields is still fetched", "{ user { isOpen @client } }", "{ user { __typename } }"],
  [
    "so is one whose fragment is gone",
    "{ user { ...F } } fragment F on T { a @client }",
    "{ user { __typename } }",
  ],
  ["cycles end", "{ ...F } fragment F on T { a b @client ...F }", "{ ...F } fragment F on T { a ...F }"],
  [
    "a fragment document keeps its fragments",
    "fragment F on T { a b @client } fragment G on T { c }",
    "fragment F on T { a } fragment G on T { c }",
  ],
  [
    "each operation keeps its own",
    "query A($v: ID) { a(v: $v) } query B($v: ID) { b(v: $v) @client }",
    "query A($v: ID) { a(v: $v) }",
  ],
  [
    "special names are ordinary",
    "{ ...__proto__ ...constructor } fragment __proto__ on T { a @client } fragment constructor on T { b }",
    "{ ...constructor } fragment constructor on T { b }",
  ],
  ["nothing may be left", "query ($id: ID) { a(id: $id) @client }", null],
  ["not even through fragments", "{ ...F } fragment F on T { a @client }", null],
  ["nor of a fragment document", "fragment F on T { a @client { ...G } } fragment G on T { b }", null],
])("%s", ([, input, expected]) => {
  for (const document of [compiledGql(input), parse(input)]) {
    expect(printForServer(document)).toBe(expected && print(parse(expected)));
    expect(print(document)).toBe(print(parse(input)));
  }
});

test("listed directives go wherever they stand", () => {
  const document = parse("query ($v: ID @mine, $w: ID) @mine { a(v: $v) @mine(w: $w) @other }");
  expect(printForServer(document, { directives: ["@mine"] })).toBe(
    print(parse("query ($v: ID) { a(v: $v) @other }")),
  );
  expect(printForServer(document, { directives: ["other"] })).toContain("@mine");
});

test("the result is stable, and is the document itself if there is nothing to strip", () => {
  const [plain, marked] = [compiledGql`query ($unused: ID) { a }`, compiledGql`{ a @nonreactive }`];
  expect(toServerDocument(plain)).toBe(plain);
  expect(toServerDocument(marked, { directives: ["x"] })).toBe(
    toServerDocument(marked, { directives: ["x"] }),
  );
});

test("schema definitions are refused", () => {
  expect(() => printForServer(parse("{ a } scalar Date"))).toThrow(
    "Move the ScalarTypeDefinition elsewhere.",
  );
});

test("the text is what Apollo sends", () => {
  const directives = fc.constantFrom(
    "",
    "",
    "",
    "@client",
    "@nonreactive",
    "@unmask",
    '@connection(key: "k")',
    "@include(if: $c)",
  );
  const selections = (depth: number, spreads: string[]): fc.Arbitrary<string> => {
    const leaves = fc.constantFrom(
      ["a", ""],
      ["b(v: $a)", ""],
      ["c(v: [$b])", ""],
      ...spreads.map((name) => [`...${name}`, ""]),
    );
    const nested = depth ? [fc.tuple(fc.constantFrom("t", "... on T"), selections(depth - 1, spreads))] : [];
    const selection = fc
      .tuple(fc.oneof(leaves, ...nested), directives)
      .map(([[head, body], on]) => `${head} ${on} ${body}`);
    return fc.array(selection, { minLength: 1, maxLength: 3 }).map((all) => `{ ${all.join(" ")} }`);
  };
  const texts = fc
    .tuple(selections(2, ["F", "G"]), selections(1, ["G"]), selections(1, []))
    .map(
      ([query, f, g]) =>
        `query Q($a: ID, $b: ID, $c: Boolean!) ${query} fragment F on T ${f} fragment G on T ${g}`,
    );
  const schema = buildSchema("type Query { a: ID }");
  const removed = [
    { name: "client", remove: true },
    { name: "connection" },
    { name: "nonreactive" },
    { name: "unmask" },
  ];

  fc.assert(
    fc.property(texts, (text) => {
      const document = addTypenameToDocument(parse(text));
      const apollos = removeDirectivesFromDocument(removed, document);
      // Apollo leaves a variable declared that only a removed spread used, which servers reject.
      fc.pre(
        !apollos || apollos === document || validate(schema, apollos, [NoUnusedVariablesRule]).length === 0,
      );
      expect(printForServer(document)).toBe(apollos && print(apollos));
    }),
    fuzzSettings(600),
  );
});
