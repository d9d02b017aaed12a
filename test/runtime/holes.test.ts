// Documents that gql-aot did not make, in the holes of a compiled tag.
import { parse, print, visit } from "graphql";
import gql from "graphql-tag";
import { describe, expect, test, vi } from "vitest";
import { compileTemplate } from "../../compiler/document/template.js";
import { compiled } from "../../runtime/index.js";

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
