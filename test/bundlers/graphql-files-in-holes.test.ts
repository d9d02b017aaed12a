import { print } from "graphql";
import { describe, expect, test, vi } from "vitest";
import { compiledGql, lenientGql } from "../support/compile.js";
import { type Files, gql, names, ours, theirs } from "./graphql-loaders.js";

describe.for([
  ["we loaded", (files: Files) => ours(files).default],
  ["graphql-tag/loader loaded", theirs],
] as const)("a hole takes a file that %s", ([, load]) => {
  const FILES = {
    main: '#import "inner"\nfragment B on T { b }\nfragment A on T { ...Inner }',
    inner: "fragment Unused on T { u }\nfragment Inner on T { id }",
  };
  const [other, inner] = [compiledGql`fragment Other on T { o }`, compiledGql`fragment Inner on T { id }`];

  test("with the imported fragments that the operation spreads", () => {
    const file = load(FILES);
    expect(names(compiledGql`query Q { ...A ...B } ${file}`)).toBe("Q,B,A,Inner");
    const wrapper = compiledGql`fragment W on T { ...A ...B } ${file}`;
    expect(names(wrapper)).toBe("W,B,A,Unused,Inner");
    expect(names(compiledGql`query Q { ...W } ${wrapper}`)).toBe("Q,W,B,A,Inner");
  });

  test("and a named export without the rest of its file", () => {
    const file = load({ ...FILES, main: `${FILES.main}\nquery Own { ...A }` });
    expect(names(compiledGql`query Q { ...A } ${file.A}`)).toBe("Q,A,Inner");
    expect(names(compiledGql`query Q { ...A } ${file.B}`)).not.toContain("Own");
    const [a, b] = [file.A, file.B].map((hole) => compiledGql`${hole}`);
    expect([names(a), names(b)]).toEqual(["A,Inner", "B"]);
  });

  test("and keeps the text of a request that was valid", () => {
    const [file, original] = [load(FILES), theirs(FILES)];
    for (const request of [
      (tag, { A, B }) => tag`query Q { ...A ...B } ${A} ${B} ${inner}`,
      (tag, whole) => tag`query Q { ...A ...B ...Other } ${whole} ${other} ${inner}`,
      (tag, { A, B }) => tag`${A} ${other} ${inner} query Q { ...A ...B ...Other } ${B}`,
    ]) {
      expect(print(request(compiledGql, file))).toBe(print(request(gql, original)));
    }
  });
});

describe.for([
  ["we loaded, under strict", ours, () => compiledGql],
  ["we loaded", ours, lenientGql],
  ["graphql-tag/loader loaded", theirs, lenientGql],
] as const)("a named export of a file that %s brings the file's other fragments", ([, load, tagWith]) => {
  const files = {
    main: "fragment C on T { c }\nfragment B on T { fragment id ...C }\nfragment A on T { a }",
  };

  test.for<[string, (tag, file) => any]>([
    ["to an operation", (tag, { A }) => tag`query Q { ...A ...B } ${A}`],
    ["to a fragment", (tag, { A }) => tag`fragment W on T { ...A ...B } ${A}`],
    ["through another tag", (tag, { A }) => (tag === gql ? gql : compiledGql)`${tag`${A}`} { ...A ...B }`],
    ["beside one of them", (tag, { A, C }) => tag`${A} { ...A ...B } ${C}`],
  ])("%s", ([, request]) => {
    expect(print(request(tagWith(gql), load(files)))).toBe(print(request(gql, theirs(files))));
  });

  test("ahead of a registered one", () => {
    const tag = lenientGql(gql, ['[3,"B",["registered"],"T"]']);
    expect(print(tag`{ ...A ...B } ${load(files).A}`)).toBe(print(gql`{ ...A ...B } ${theirs(files).A}`));
  });

  test("and starts no parser for one that is not spread, or is interpolated", () => {
    const parseText = vi.fn(gql);
    const tag = tagWith(parseText);
    const { A, B } = load({ main: `${files.main} # not read yet` });
    expect(names(tag`query Q { ...A } ${A}`)).toBe("Q,A");
    expect(names(tag`query Q { ...A ...B } ${A} ${B}`)).toBe("Q,C,B,A");
    expect(parseText).not.toHaveBeenCalled();
  });
});
