// `.graphql` modules against those of the real graphql-tag/loader.
import { createRequire } from "node:module";
import { createFragmentRegistry } from "@apollo/client/cache";
import { transformSync } from "esbuild";
import fc from "fast-check";
import { parse, print, visit } from "graphql";
import { describe, expect, test, vi } from "vitest";
import { graphqlModule, untouchedGraphql } from "../../bundlers/core/graphql-module.js";
import * as runtime from "../../runtime/index.js";
import { compiledGql, lenientGql } from "../support/compile.js";
import { fuzzSettings } from "../support/fuzz.js";
import { bundlers, runOutput } from "./hosts.js";
import { scratchProject } from "./scratch.js";

const require = createRequire(import.meta.url);
const realLoader = require("graphql-tag/loader");
const gql = require("graphql-tag");
gql.disableFragmentWarnings();

type Files = Record<string, string>;

function evaluate(files: Files, toCommonJs: (file: string, text: string) => string) {
  const loaded = new Map<string, any>([["gql-aot/runtime", { exports: runtime }]]);
  return function load(file: string) {
    if (!loaded.has(file)) {
      const module = { exports: {} };
      loaded.set(file, module);
      new Function("module", "require", toCommonJs(file, files[file]!))(module, load);
    }
    return loaded.get(file).exports;
  };
}

const theirs = (files: Files) =>
  evaluate(files, (_, text) => realLoader.call({ cacheable() {} }, text))("main");
const ours = (files: Files, table = {}) =>
  evaluate(
    files,
    (file, text) =>
      transformSync(graphqlModule(file, text, { fragmentTable: table }), { format: "cjs" }).code,
  )("main");

const plain = (document) => JSON.parse(JSON.stringify(document.definitions));

function expectSameDocuments(files: Files, table: Files = {}) {
  const registry = createFragmentRegistry(
    ...Object.values(table).map((text) => parse(text, { noLocation: true })),
  );
  const sent = (document) =>
    plain(document.definitions.some(({ operation }) => operation) ? registry.transform(document) : document);
  const expected = theirs(files);
  const { default: file, "module.exports": required, ...named } = ours(files, table);
  expect(required).toBe(file);
  expect(Object.keys(file)).toEqual(Object.keys(expected));
  expect(plain(file)).toEqual(sent(expected));
  expect(Object.keys(named).sort()).toEqual(Object.keys(expected).slice(3).sort());
  for (const [name, document] of Object.entries(named)) {
    expect(plain(document)).toEqual(sent(expected[name]));
    expect(file[name]).toBe(document);
    expect(plain(gql`${document}`)).toEqual(plain(gql`${expected[name]}`));
  }
}

describe("gives graphql-tag/loader's documents", () => {
  test.for<[string, Files]>([
    ["an anonymous operation", { main: "{ a }" }],
    ["a schema", { main: '"doc" type Query { a: Int } extend type Query { b: Int }' }],
    [
      "both quotes, a space and Windows line ends",
      {
        main: `# note\r\n#import 'a'\r\n\r\n# import "b"\r\nquery Q { ...A ...B }`,
        a: "fragment A on T { a }",
        b: "fragment B on T { b }",
      },
    ],
    ["an import below a definition", { main: 'query Q { a }\n#import "absent"' }],
    [
      "two imports of one name",
      {
        main: '#import "a"\n#import "b"\nquery Q { ...A }',
        a: "fragment A on T { a }",
        b: "fragment A on T { b }",
      },
    ],
    ["an imported operation", { main: '#import "a"\nquery Q { q }', a: "query Other { a }" }],
    [
      "a variable's type",
      {
        main: "input In { a: Int } input Sure { a: Int } query Q($a: In, $b: Sure!) { ...F } fragment F on T { a }",
      },
    ],
    [
      "reserved words",
      { main: "query class { a } query constructor { b } query file { c } query compiled { d }" },
    ],
    [
      "text that would end a string or a script",
      { main: `query Q { a(b: "'\\\\ </script> \u2028 \${c}") }` },
    ],
  ])("%s", ([, files]) => {
    expectSameDocuments(files);
  });

  test("any graph of imports, spreads and registered fragments", () => {
    // A fragment spreads only later ones, and a file imports only later ones.
    const after = (index: number, count: number) =>
      fc.shuffledSubarray([...Array(count).keys()].slice(index + 1));
    const spreads = (indexes: number[]) => indexes.map((index) => `...F${index}`).join(" ");
    const graph = fc.record({
      fragments: fc.tuple(...[0, 1, 2, 3, 4, 5].map((index) => after(index, 6))),
      homes: fc.array(fc.nat(3), { minLength: 6, maxLength: 6 }),
      registeredFrom: fc.nat(6),
      imports: fc.tuple(...[0, 1, 2, 3].map((index) => after(index, 4))),
      operations: fc.array(after(-1, 6), { maxLength: 2 }),
    });
    const property = fc.property(graph, ({ fragments, homes, registeredFrom, imports, operations }) => {
      const texts = imports.map(
        (targets, index) =>
          `${targets.map((target) => `#import "file${target}"\n`).join("")}fragment Own${index} on T { id }`,
      );
      const table: Files = {};
      fragments.forEach((targets, index) => {
        const text = `fragment F${index} on T { f${index} ${spreads(targets)} }`;
        if (index >= registeredFrom) table[`F${index}`] = text;
        else texts[homes[index]!] += `\n${text}`;
      });
      operations.forEach((targets, index) => (texts[0] += `\nquery Q${index} { q ${spreads(targets)} }`));
      expectSameDocuments(Object.fromEntries(texts.map((text, i) => [i ? `file${i}` : "main", text])), table);
    });
    fc.assert(property, fuzzSettings(40));
  });
});

const names = (document) => document.definitions.map(({ name }) => name.value).join();

describe("files that import each other", () => {
  const CYCLE = {
    main: '#import "./list.graphql"\nquery Q { ...A }',
    "./list.graphql": '# Only imports.\n#import "./a.graphql"\n#import "./list.graphql"',
    "./a.graphql": '#import "./b.graphql"\nfragment A on T { ...B }\nfragment Leaf on T { id }',
    "./b.graphql": '#import "./a.graphql"\n#import "./list.graphql"\nfragment B on T { ...Leaf }',
  };
  const EXPECTED = {
    main: "Q,A,Leaf,B",
    "./list.graphql": "A,Leaf,B",
    "./a.graphql": "A,Leaf,B",
    "./b.graphql": "B,A,Leaf",
  };

  test.for(Object.keys(CYCLE))("load as CommonJS, starting from %s", (first) => {
    const load = evaluate(CYCLE, (file, text) =>
      graphqlModule(file, text, { fragmentTable: {} }, "commonjs"),
    );
    load(first);
    for (const [file, expected] of Object.entries(EXPECTED)) {
      expect(Object.getOwnPropertyDescriptor(load(file), "definitions")).toHaveProperty("value");
      expect(names(load(file))).toBe(expected);
    }
    expect(names(load("./b.graphql").B)).toBe("B,Leaf");
  });

  test.for(bundlers)("load in $name", async (bundler) => {
    const project = scratchProject({
      ...Object.fromEntries(Object.entries(CYCLE).map(([file, text]) => [`src/${file}`, text])),
      "src/main.js": `
        import a from "./a.graphql";
        import b, { B } from "./b.graphql";
        const definitionsOf = (document) => Object.getOwnPropertyDescriptor(document, "definitions").value;
        console.log(JSON.stringify([a, b, B].map((file) => definitionsOf(file).map(({ name }) => name.value).join())));`,
    });
    await bundler.build(project, { options: { strict: true } });
    expect(runOutput(project)).toEqual(["A,Leaf,B", "B,A,Leaf", "B,Leaf"]);
  });

  test("an import that is no document is an error, not a document without its fragments", () => {
    const toCode = (file, text) =>
      file === "main" ? graphqlModule(file, text, { fragmentTable: {} }, "commonjs") : text;
    const file = evaluate(
      { main: '#import "url"\n{ ...A }', url: 'module.exports = "/a.graphql"' },
      toCode,
    )("main");
    expect(() => file.definitions).toThrow("an #import of this GraphQL file is no document");
  });
});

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

test("loc is plain data, as the loader's is", () => {
  const files = { main: "# A note.\nquery Located {\n  a\n}\n" };
  const { loc } = theirs(files);
  const body = expect.stringContaining("query Located");
  expect(ours(files).Located.loc).toStrictEqual({ ...loc, source: { ...loc.source, body } });
});

test("names that a document or a module has of its own change nothing else", () => {
  const module = ours({
    main: "query kind { a } query definitions { b } query default { c } query __proto__ { d }",
  });
  expect(module.default.kind).toBe("Document");
  expect(module.default.definitions).toHaveLength(4);
  expect(print(module.definitions)).toBe("query definitions {\n  b\n}");
  expect(print(module.default.default)).toBe("query default {\n  c\n}");
  expect(print(module.default["__proto__"])).toBe("query __proto__ {\n  d\n}");
  expect(Object.getPrototypeOf(module.default)).toBe(Object.prototype);
});

test("an operation may spread a fragment of its own name", () => {
  const text = "query User { ...User } fragment User on Query { a }";
  expect(print(ours({ main: text }).User)).toBe(print(parse(text)));
});

test("a document survives freezing, copying and editing", () => {
  const { Q } = ours({ main: "query Q { a @nonreactive b }" });
  expect(runtime.maskOf(Object.freeze(Q)).root).toEqual(["b"]);
  expect(print(structuredClone(Q))).toBe(print(Q));
  expect(print(visit(Q, { Directive: () => null }))).toBe("query Q {\n  a\n  b\n}");
});

test.for([
  ["# nothing\n", "main:2:1: gql-aot: Syntax Error: Unexpected <EOF>", "Unexpected <EOF>"],
  ["query A { a }\n  { b }", "main:2:3: gql-aot: An operation has no name", "names are required"],
])("rejects %j, as the loader does", ([main, message, theirMessage]) => {
  expect(() => theirs({ main })).toThrow(theirMessage);
  expect(() => ours({ main })).toThrow(message);
});

test("decodes a file itself, unless another plugin has changed it", () => {
  const bytes = Buffer.from('\uFEFF{ a(b: "é") }', "utf16le");
  const project = scratchProject({ "wide.graphql": bytes, "marked.graphql": "\uFEFF{ a }" });
  expect(untouchedGraphql(project.path("wide.graphql"), bytes.toString())).toBe('{ a(b: "é") }');
  expect(untouchedGraphql(project.path("marked.graphql"), "{ a }")).toBe("{ a }");
  expect(untouchedGraphql(project.path("marked.graphql"), 'export default "{ a }"')).toBeUndefined();
});
