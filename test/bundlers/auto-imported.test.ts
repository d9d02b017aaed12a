// Tags whose import another plugin adds. test/e2e/hosts-auto-import.test.ts has the real auto-importers.
import { writeFileSync } from "node:fs";
import gqlAot from "gql-aot/vite";
import { createServer } from "vite";
import { describe, expect, onTestFinished, test } from "vitest";
import { Compilation } from "../../bundlers/core/compilation.js";
import { outputOf, PARSER, rollupHost, rspackHost, runOutput, viteHost, webpackHost } from "./hosts.js";
import { scratchProject } from "./scratch.js";

const IMPORT = 'import { gql } from "graphql-tag";';

/** Both passes over a file, with what other plugins do to it in between. */
function compile(source: string, options = {}, between = (code: string) => IMPORT + code) {
  const file = scratchProject({ "a.ts": source }).path("a.ts");
  const compilation = new Compilation(options);
  const warnings: string[] = [];
  const pass = (code: string, name: "first" | "late") =>
    compilation.compile(file, code, (message) => warnings.push(message), name)?.code ?? code;
  return { code: pass(between(pass(source, "first")), "late"), warnings };
}

describe("the late pass", () => {
  test.for([
    ["gql`{ a }`;", IMPORT],
    ["tag`{ a }`;", 'import tag from "graphql-tag";'],
    ['gql("{ a }");', 'import { gql } from "@apollo/client";'],
  ])("compiles %s after %s", ([tag, added]) => {
    const source = `import { useQuery } from "@apollo/client"; export default ${tag}`;
    const { code, warnings } = compile(source, { strict: true }, (code) => added + code);
    expect(code).toContain("_gqlAot(");
    expect(code).not.toContain(added);
    expect(warnings).toEqual([]);
  });

  test("compiles beside the first pass, and says nothing twice", () => {
    const source = 'import own from "graphql-tag"; export default [own`{ a }`, gql`{ b }`];';
    const { code, warnings } = compile(source, { strict: true });
    expect(code.match(/_gqlAot2?\(/g)).toEqual(["_gqlAot(", "_gqlAot2("]);
    expect(warnings).toEqual([]);
  });

  test("leaves a `gql` that comes from another library", () => {
    const added = 'import { gql } from "graphql-request"; import "graphql-tag";';
    const source = "export default gql`{ a }`;";
    expect(compile(source, { strict: true }, (code) => added + code)).toEqual({
      code: added + source,
      warnings: [],
    });
  });

  test("`strict` warns of a `gql` that nothing imports", () => {
    const warningsWith = (options: object) =>
      compile("export default gql`{ a }`;", options, (code) => code).warnings;
    expect(warningsWith({ strict: true })).toEqual([expect.stringContaining("cannot be traced")]);
    expect(warningsWith({})).toEqual([]);
  });

  test.for(["", IMPORT])("honours a comment that another plugin has dropped, after '%s'", (written) => {
    const source = `${written}\n// gql-aot-ignore\nexport const A = gql\`{ a }\`;\nexport const B = gql\`{ b }\`;`;
    const { code } = compile(
      source,
      {},
      (code) => (written ? "" : IMPORT) + code.replace("// gql-aot-ignore", ""),
    );
    expect(code.match(/gql`.*`/g)).toEqual(["gql`{ a }`"]);
  });

  test("only warns, and lets a hole hold text, even under `strict`", () => {
    const source = "export default (x) => [gql`{ a(`, gql`{ ${x} }`, gql`{ ...F } ${x}`];";
    const { code, warnings } = compile(source, { strict: true });
    expect(warnings).toEqual([
      expect.stringContaining("Syntax Error"),
      expect.stringContaining('"strict" allows'),
    ]);
    expect(code).toContain("[x], gql)");
  });

  test("only warns of registered fragments that cannot be read", () => {
    const { code, warnings } = compile("export default gql`{ ...F }`;", { fragments: "gone/*.js" });
    expect(code).toContain("gql`{ ...F }`");
    expect(warnings).toEqual([expect.stringContaining("gone/*.js")]);
  });
});

// As unplugin adds a plugin with `enforce: "post"` to each host.
const addImport = (code: string, id: string) => (id.endsWith("main.js") ? IMPORT + code : null);
const hookPlugin = { name: "auto-import", enforce: "post" as const, transform: addImport };
const loaderPlugin = (loader: string) => ({
  apply: ({ options }) => void options.module.rules.unshift({ enforce: "post", test: /main\.js$/, loader }),
});

test.for([viteHost, rollupHost, webpackHost, rspackHost])(
  "$name compiles after a plugin that is listed later",
  async (host) => {
    const project = scratchProject({
      "src/main.js": "console.log(JSON.stringify(gql`{ a ...F }`.definitions.map(({ kind }) => kind)));",
      "loader.cjs": `module.exports = (code) => '${IMPORT}' + code;`,
    });
    const plugin = [viteHost, rollupHost].includes(host)
      ? hookPlugin
      : loaderPlugin(project.path("loader.cjs"));
    const options = { strict: true, fragments: { F: "fragment F on T { f }" } };
    await host.build(project, { options, minify: true, config: { plugins: [plugin] } });
    expect(runOutput(project)).toEqual(["OperationDefinition", "FragmentDefinition"]);
    expect(outputOf(project)).not.toContain(PARSER);
  },
);

test("Vite's dev server compiles them, and follows a registered fragment", async () => {
  const project = scratchProject({
    "main.js": "export default gql`{ ...F }`;",
    "fragments/f.graphql": "fragment F on T { before }",
  });
  const server = await createServer({
    root: project.root,
    configFile: false,
    logLevel: "silent",
    server: { middlewareMode: true, ws: false, watch: null },
    plugins: [gqlAot({ fragments: project.path("fragments/*.graphql") }), hookPlugin],
  });
  onTestFinished(() => server.close());
  const served = async () => (await server.environments.ssr.transformRequest("/main.js"))!.code;
  expect(await served()).toContain("before");
  writeFileSync(project.path("fragments/f.graphql"), "fragment F on T { afterwards }");
  server.watcher.emit("change", project.path("fragments/f.graphql"));
  await expect.poll(served).toContain("afterwards");
});
