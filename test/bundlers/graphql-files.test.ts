// `.graphql` modules against those of the real graphql-tag/loader.
import { createFragmentRegistry } from "@apollo/client/cache";
import fc from "fast-check";
import { parse, print, visit } from "graphql";
import { describe, expect, test } from "vitest";
import { graphqlModule, untouchedGraphql } from "../../bundlers/core/graphql-module.js";
import * as runtime from "../../runtime/index.js";
import { fuzzSettings } from "../support/fuzz.js";
import { evaluate, type Files, gql, names, ours, theirs } from "./graphql-loaders.js";
import { bundlers, runOutput } from "./hosts.js";
import { scratchProject } from "./scratch.js";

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
