// Documents that gql-aot did not make, and copies of those that it did, in the holes of a compiled tag.
import { parse, print, visit } from "graphql";
import gql from "graphql-tag";
import { describe, expect, test, vi } from "vitest";
import { compileTemplate } from "../../compiler/document/template.js";
import { compiled } from "../../runtime/index.js";
import { compiledGql } from "../support/compile.js";

gql.disableFragmentWarnings();

const TEXT = 'fragment F on T { a(s: "fragment G") } # fragment H';
const { json, layout } = compileTemplate({
  segments: ["query Q { ...F } ", "\n"],
  holeIsDocument: [false],
}) as any;
const request = (text: string) => print(parse(`query Q { ...F } ${text}`));

describe.for([
  ["without strict", () => expect.unreachable("The parser was started.")],
  ["under strict", 0],
] as const)("%s", ([, fallback]) => {
  const query = (hole: unknown) => compiled(2, json, layout, [hole], fallback);

  test.for<[string, () => unknown]>([
    ["graphql-tag's", () => gql(TEXT)],
    ["one with locations", () => parse(TEXT)],
    ["one without", () => parse(TEXT, { noLocation: true })],
    ["one that went through JSON", () => JSON.parse(JSON.stringify(gql(TEXT)))],
  ])("takes %s", ([, make]) => {
    const document = query(make());
    expect(document.definitions).toEqual(
      gql`query Q { ...F } ${TEXT}
`.definitions,
    );
    expect(print(parse(document.loc!.source))).toBe(request(TEXT));
    expect(query(make())).toBe(document);
  });

  test("tells apart two documents with one text", () => {
    const original = gql`fragment F on T { a }`;
    const changed = visit(original, {
      Name: (node) => (node.value === "a" ? { ...node, value: "b" } : undefined),
    });
    expect(changed.loc).toBe(original.loc);
    expect(print(query(original))).toBe(request("fragment F on T { a }"));
    expect(print(query(changed))).toBe(request("fragment F on T { b }"));
  });

  test("neither shares nodes with it nor sees later changes", () => {
    const hole: any = parse("fragment F on T { early }");
    const document = query(hole);
    hole.definitions[0].selectionSet.selections[0].name.value = "late";
    expect(print(document)).toBe(request("fragment F on T { early }"));
  });

  test("names an undefined hole by its place, if it is no variable", () => {
    expect(() => query(undefined)).toThrow("gql-aot: the hole 1 of this tag is undefined.");
  });
});

test("text beside a document without loc is parsed with it", () => {
  const parseText = vi.fn(gql);
  const holes = [parse("fragment F on T { ...G }", { noLocation: true }), "fragment G on T { g }"];
  const document = compiled(2, '[[0,"Q",[[0,"F"]]],0,0]', "[18]", holes, parseText);
  expect(print(document)).toBe(request("fragment F on T { ...G } fragment G on T { g }"));
  expect(parseText).toHaveBeenCalledOnce();
});

test("text that repeats a compiled fragment with its comments adds no second one", () => {
  const text = 'fragment F on T { # why\n a(s: "#kept") }';
  const document = compiled(2, '[[0,"Q",[[0,"F"]]],0,0]', "[18]", [compiledGql(text), text], gql);
  expect(print(document)).toBe(print(gql`query Q { ...F } ${gql(text)} ${text}`));
});

describe("a changed copy of a compiled document", () => {
  const names = (document) => document.definitions.map(({ name }) => name.value).join();
  const renaming = (document, from, to) =>
    visit(document, { Name: (node) => (node.value === from ? { ...node, value: to } : undefined) });
  const joined = (first, second) => ({
    ...first,
    definitions: [...first.definitions, ...second.definitions],
  });

  test.for<[string, (tag) => any]>([
    [
      "with a changed body, beside its original",
      (tag, F = tag`fragment F on T { a }`) => tag`query Q { ...F } ${renaming(F, "a", "b")} ${F}`,
    ],
    [
      "with a changed body, and a fragment that is not spread",
      (tag, F = tag`fragment F on T { a }`) =>
        tag`query Q { ...F } ${joined(renaming(F, "a", "b"), tag`fragment G on T { g }`)}`,
    ],
    [
      "without a fragment that is spread",
      (tag, both = tag`fragment G on T { g } fragment F on T { ...G }`) =>
        tag`query Q { ...F } ${{ ...both, definitions: both.definitions.slice(1) }}`,
    ],
    [
      "in another order",
      (tag, both = tag`fragment G on T { g } fragment F on T { ...G }`) =>
        tag`query Q { ...F } ${{ ...both, definitions: both.definitions.toReversed() }}`,
    ],
  ])("keeps the text of a request that was valid: %s", ([, make]) => {
    expect(print(make(compiledGql))).toBe(print(make(gql)));
    expect(make(compiledGql)).toBe(make(compiledGql));
  });

  test("gives its changed bodies once it has no loc", () => {
    const copy = renaming(compiledGql`fragment F on T { a }`, "a", "b");
    expect(print(compiledGql`query Q { ...F } ${copy}`)).toBe(request("fragment F on T { a }"));
    const alone = { ...copy, loc: undefined };
    expect(print(compiledGql`query Q { ...F } ${alone}`)).toBe(request("fragment F on T { b }"));
  });

  test("gives the definitions that were added, renamed or kept", () => {
    const [F, G] = [compiledGql`fragment F on T { ...G }`, compiledGql`fragment G on T { g }`];
    expect(names(compiledGql`query Q { ...F } ${joined(F, G)}`)).toBe("Q,F,G");
    expect(names(compiledGql`query Q { ...H } ${renaming(G, "G", "H")}`)).toBe("Q,H");
    const other = compiledGql`query Other { ...G } ${G}`;
    const fragments = { ...other, definitions: other.definitions.slice(1) };
    expect(names(compiledGql`query Q { ...G } ${fragments}`)).toBe("Q,G");
  });
});
