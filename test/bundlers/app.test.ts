// One app, built by each real bundler and executed.
import { cpSync, readFileSync } from "node:fs";
import { createFragmentRegistry } from "@apollo/client/cache";
import { parse } from "graphql";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { createProject, type Project } from "../support/project.js";
import { bundlers, outputOf, PARSER, runOutput, webpackHost } from "./hosts.js";
import { scratchProject } from "./scratch.js";

function createApp(): Project {
  const project = createProject();
  cpSync(new URL("app", import.meta.url), project.root, { recursive: true });
  return project;
}

let expected: unknown;
let uncompiled: string;

// The app as it is without the plugin: graphql-tag, its loader, and Apollo's registry.
beforeAll(async () => {
  const project = createApp();
  const rules = [{ test: /\.(graphql|gql)$/, loader: "graphql-tag/loader" }];
  await webpackHost.build(project, { config: { module: { rules }, devtool: false } });
  uncompiled = outputOf(project);
  const likes = readFileSync(project.path("src/registered/likes.graphql"), "utf8");
  const registry = createFragmentRegistry(parse(likes, { noLocation: true }));
  expected = runOutput(project).documents.map(([name, definitions]) => [
    name,
    name === "AUTHOR" ? definitions : registry.transform({ kind: "Document", definitions }).definitions,
  ]);
  project.remove();
});

test("the uncompiled app holds the parser", () => {
  expect(uncompiled.includes(PARSER)).toBe(true);
});

describe.for(bundlers)("$name", (bundler) => {
  let project: Project;
  beforeAll(async () => {
    project = createApp();
    const options = { strict: true, fragments: project.path("src/registered/*.graphql") };
    await bundler.build(project, { options, minify: true });
  });
  afterAll(() => project.remove());

  test("gives the documents of the uncompiled app", () => {
    expect(runOutput(project).documents).toEqual(expected);
  });

  test("leaves out the parser and unused documents", () => {
    const output = outputOf(project);
    expect([PARSER, "unusedInTag", "unusedInFile"].filter((text) => output.includes(text))).toEqual([]);
  });

  test("maps code after a tag to its line and column", async () => {
    // Not minified, as minifiers blur positions on their own.
    const app = createApp();
    onTestFinished(() => app.remove());
    await bundler.build(app, { options: { strict: true } });
    const lines = readFileSync(app.path("src/author.js"), "utf8").split("\n");
    const line = lines.findIndex((text) => text.includes("new Error"));
    const [, frame] = runOutput(app, "--enable-source-maps").stack.split("\n");
    expect(frame).toContain(`author.js:${line + 1}:${lines[line]!.indexOf("new Error") + 1}`);
  });

  test.for([
    ["src/main.js", 'import gql from "graphql-tag";\nconsole.log(gql`{\n  a(b:)\n}`);', "main.js:3:7"],
    ["src/bad.graphql", "{\n  a(b:)\n}", "bad.graphql:2:7"],
  ])("reports where %s is wrong", async ([file, text, place]) => {
    const broken = scratchProject({ "src/main.js": 'import "./bad.graphql";', [file]: text });
    await expect(bundler.build(broken, { options: {} })).rejects.toThrow(`${place}: gql-aot: Syntax Error`);
  });

  test("leaves installed packages as they are, but loads their GraphQL files", async () => {
    const app = scratchProject({
      "node_modules/kit/package.json": '{ "type": "module", "main": "index.js" }',
      "node_modules/kit/index.js": 'import gql from "./tag.js"; export default gql`{ fromTag }`;',
      "node_modules/kit/tag.js": "export default ([text]) => text;",
      "node_modules/kit/query.graphql": "{ fromFile }",
      "src/main.js": `import tag from "kit"; import query from "kit/query.graphql";
        console.log(JSON.stringify([tag, query.definitions[0].selectionSet.selections[0].name.value]));`,
    });
    await bundler.build(app, { options: { sources: ["./tag.js"] } });
    expect(runOutput(app)).toEqual(["{ fromTag }", "fromFile"]);
  });

  test("names the nearest option", async () => {
    await expect(async () => bundler.build(project, { options: { strikt: true } as never })).rejects.toThrow(
      'Did you mean "strict"?',
    );
  });
});
