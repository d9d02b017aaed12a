// Files and globs as people save and type them give what clean ones give, or an error that names the cause.
import { describe, expect, test } from "vitest";
import { resolveFragments } from "../../compiler/fragments/index.js";
import { runJson } from "../cli/support.js";
import { CREATE, entry, type Files, GQL, scratch, tag } from "./support.js";

const resolve = (files: Files, ...globs: string[]) =>
  resolveFragments({ fragments: globs }, scratch(files).root);

const CLEAN = {
  "src/a.graphql":
    '#import "../b.graphql"\n# é\nfragment A on T {\n  s(x: """\n    é\n    😀\n  """)\n  ...Gone\n}\n',
  "b.graphql": "fragment B on T {\n  id\n}\n",
  "src/c.ts": `${GQL}${CREATE}// é 😀\ncreateFragmentRegistry(gql\`\n  fragment C on T {\n    s(x: """\n  é\n  b""") ...Gone\n  }\n\`);\n`,
  "src/d.vue": `<script>\n${GQL}${CREATE}createFragmentRegistry(${tag("D", "...Gone")})\n</script>\n`,
};

const BOM = "\uFEFF";
const crlf = (text: string) => text.replaceAll("\n", "\r\n");
const utf16 = (text: string) => Buffer.from(text, "utf16le");

test.each<[string, (text: string) => string | Uint8Array, RegExp]>([
  ["a byte-order mark", (text) => BOM + text, /./],
  ["CRLF", crlf, /./],
  ["CR", (text) => text.replaceAll("\n", "\r"), /./],
  ["UTF-16 as PowerShell writes it", (text) => utf16(BOM + crlf(text)), /graphql$/],
  ["big-endian UTF-16", (text) => utf16(BOM + text).swap16(), /graphql$/],
  ["UTF-16 without a mark", utf16, /graphql$/],
])("%s changes neither the table nor the places of findings", async (_, save, which) => {
  const saved = Object.fromEntries(
    Object.entries(CLEAN).map(([file, text]) => [file, which.test(file) ? save(text) : text]),
  );
  const { table, hash } = resolve(CLEAN, "src");
  expect(Object.keys(table)).toEqual(["A", "B", "C", "D"]);
  expect(resolve(saved, "src")).toMatchObject({ table, hash });
  const report = await runJson(CLEAN, "check");
  expect(report.findings).toHaveLength(3);
  expect(await runJson(saved, "check")).toEqual(report);
});

test.each([
  ["Windows-1252", Buffer.from('fragment A on T {\n  s(x: "é") }', "latin1"), "2:9", "legacy encoding"],
  ["UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 0x7b, 0, 0, 0]), "1:1", "UTF-32"],
])("a GraphQL file in %s is an error", async (_, bytes, place, cause) => {
  const files = { "a.graphql": bytes };
  expect(() => resolve(files, "*.graphql")).toThrow(
    new RegExp(`a.graphql:${place}: .*${cause}.*Save it as UTF-8`),
  );
  expect(await runJson(files, "check")).toMatchObject({ findings: [{ rule: "encoding" }], exitCode: 1 });
});

test("an empty GraphQL file registers nothing", () => {
  expect(resolve({ "a.graphql": "", "b.graphql": `${BOM}# no fragment yet\r\n` }, "*.graphql").table).toEqual(
    {},
  );
});

describe("globs", () => {
  const fragment = (name: string) => `fragment ${name} on T { id }`;

  test.each([
    ["my app/données/a b.graphql", "my app/données/*.graphql"],
    ["données/a.graphql".normalize("NFD"), "données/*.graphql".normalize("NFC")],
    ["src/deep/a.graphql", "src\\**\\*.graphql"],
    ["src/deep/a.graphql", ".\\src\\deep\\a.graphql"],
    ["src/deep/a.graphql", "./src/deep\\*.{graphql,gql}"],
    ["src/deep/a.graphql", "src\\"],
    ["app/[id]/a.graphql", "app/[id]/a.graphql"],
    ["app/[id]/a.graphql", "app/[id]/*.graphql"],
    ["app/(shop)/a.graphql", "app/(shop)/**/*.graphql"],
    ["app/(shop)/a.graphql", "app\\(shop)\\*.graphql"],
    ["app/(shop)/a.graphql", "app/\\(shop\\)/*.graphql"],
    ["app/(shop)/a.graphql", "{app,src}/**/*.graphql"],
    ["node_modules/kit/a.graphql", "node_modules/kit/*.graphql"],
  ])("%s is found by %s", (file, glob) => {
    expect(resolve({ [file]: fragment("A"), "other.graphql": fragment("B") }, glob).table).toEqual({
      A: entry("A"),
    });
  });

  test("the app's own path may hold spaces, accents and brackets", () => {
    const folder = "Zoë's app (copy) [2]";
    const project = scratch({
      [`${folder}/src/main.js`]: `${CREATE}import a from "../mes données/à.graphql"; createFragmentRegistry(a);`,
      [`${folder}/mes données/à.graphql`]: `#import ".\\b ß.graphql"\n${fragment("A")}`,
      [`${folder}/mes données/b ß.graphql`]: fragment("B"),
    });
    for (const fragments of ["src/*.js", project.path(`${folder}/src/*.js`)]) {
      expect(Object.keys(resolveFragments({ fragments }, project.path(folder)).table)).toEqual(["A", "B"]);
    }
  });

  test("! and node_modules leave files out", () => {
    const files = {
      "a.gql": fragment("A"),
      "test/b.gql": fragment("B"),
      "node_modules/c/c.gql": fragment("C"),
    };
    expect(Object.keys(resolve(files, "**/*.gql", "!test\\**").table)).toEqual(["A"]);
  });

  test.each([
    [["*.gql", "scr/**"], 'The glob "scr/**" matches no'],
    [["*.md"], 'The glob "*.md" matches no'],
    [["*.gql", "!a.gql"], 'The glob "*.gql" matches no'],
    [["!a.gql"], 'Every glob starts with "!"'],
  ])("%j is an error", (globs, message) => {
    expect(() => resolve({ "a.gql": fragment("A"), "a.md": "" }, ...globs)).toThrow(message);
  });
});
