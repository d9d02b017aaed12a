// gql-aot/angular rests on a private module of Angular's, so each major version that it names is run here.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import { parse, print } from "graphql";
import type { Page } from "playwright-core";
import { beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { asTemplate, generateDocuments, lookupModule, TEXTS } from "../generated/output.js";
import { useApp, useTarball } from "../hosts/install.js";
import { isFullRun } from "../hosts/versions.js";
import { launchBrowser } from "../support/browser.js";

/** With `isolatedModules` and no source maps, Angular emits TypeScript. Otherwise it emits JavaScript. */
const SETUPS = [
  { angular: 19, others: ["apollo-angular@10", "typescript@5.8"], isolatedModules: false },
  { angular: 20, others: ["apollo-angular@11", "typescript@5.9"], isolatedModules: true },
];

const packagesOf = (angular: number): string[] => [
  ...["core", "common", "compiler", "compiler-cli", "platform-browser", "build", "cli"].map(
    (name) => `@angular/${name}@${angular}`,
  ),
  `@angular-builders/custom-esbuild@${angular}`,
  ..."@apollo/client@3 graphql@16 rxjs@7 tslib zone.js@0.15".split(" "),
];

const WORKSPACE = {
  version: 1,
  cli: { analytics: false },
  projects: {
    app: {
      projectType: "application",
      root: "",
      architect: {
        build: {
          builder: "@angular-builders/custom-esbuild:application",
          options: {
            plugins: ["gql-aot.mjs"],
            browser: "src/main.ts",
            index: "src/index.html",
            polyfills: ["zone.js"],
            tsConfig: "tsconfig.json",
            outputPath: "dist",
            fileReplacements: [{ replace: "src/stage.ts", with: "src/stage.live.ts" }],
          },
          configurations: { development: { optimization: false, sourceMap: true } },
        },
        serve: {
          builder: "@angular-builders/custom-esbuild:dev-server",
          options: { buildTarget: "app:build:development" },
        },
      },
    },
  },
};

const tsconfig = (isolatedModules: boolean): string =>
  JSON.stringify({
    compilerOptions: {
      strict: true,
      skipLibCheck: true,
      experimentalDecorators: true,
      isolatedModules,
      target: "ES2022",
      module: "ES2022",
      moduleResolution: "bundler",
      types: ["gql-aot/graphql-files"],
    },
    files: ["src/main.ts"],
  });

const tagModule = (text: string): string =>
  `import { gql } from "apollo-angular";\ninterface Erased {\n  a: 1;\n}\nexport default gql\`${text}\`;\n`;

const MAIN = `import { Component } from "@angular/core";
import { bootstrapApplication } from "@angular/platform-browser";
import { gql } from "apollo-angular";
import file from "./file.graphql";
import { graphql } from "./gql/gql";
import row from "./row";
import stage from "./stage";

@Component({ selector: "app-root", template: "<output>{{ text }}</output>" })
class App {
  list = gql<{ items: unknown[] }, {}>\`query List { items { ...Row ...Extra } } \${row}\`;
  shelves = graphql(${asTemplate(TEXTS.ShelvesDocument)});
  text = JSON.stringify([this.list, stage, file, this.shelves]);
}
bootstrapApplication(App).catch(() => console.error("marker"));
`;

const GENERATED = await generateDocuments();
const SHELVES = JSON.parse(/const ShelvesDocument = (.*?) as unknown/s.exec(GENERATED)![1]!);

const FILES = {
  "angular.json": JSON.stringify(WORKSPACE),
  "gql-aot.mjs": `import gqlAot from "gql-aot/angular";
    export default gqlAot({ strict: true, keptParser: "error", generated: "src/gql", fragments: "src/extra.graphql" });`,
  "src/index.html":
    '<!doctype html><html><head><base href="/"></head><body><app-root></app-root></body></html>',
  "src/main.ts": MAIN,
  "src/row.ts": tagModule("fragment Row on Item { id }"),
  "src/stage.ts": tagModule("query Stage { replaced }"),
  "src/stage.live.ts": tagModule("query Stage { live }"),
  "src/file.graphql": "query File { first }",
  "src/extra.graphql": "fragment Extra on Item { price }",
  "src/gql/gql.ts": lookupModule(),
  "src/gql/graphql.ts": `// @ts-nocheck\n${GENERATED}`,
};

const documents = ({ row = "id", extra = "price", file = "first" } = {}): string[] =>
  [
    `query List { items { ...Row ...Extra } } fragment Row on Item { ${row} } fragment Extra on Item { ${extra} }`,
    "query Stage { live }",
    `query File { ${file} }`,
  ]
    .map((text) => print(parse(text)))
    .concat(print(SHELVES));

const documentsOn = async (page: Page): Promise<string[]> =>
  JSON.parse((await page.textContent("output"))!).map(print);

async function openPage(): Promise<Page> {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  return browser.newPage();
}

const NG = "node_modules/@angular/cli/bin/ng.js";
const PATIENCE = { timeout: 90_000, interval: 250 };
const tarball = useTarball();

describe.runIf(isFullRun).each(SETUPS)("Angular $angular", ({ angular, others, isolatedModules }) => {
  const app = useApp(tarball, [...packagesOf(angular), ...others], {});
  beforeEach(() => app().write({ ...FILES, "tsconfig.json": tsconfig(isolatedModules) }));

  test("ng build ships the right documents, with neither their texts nor the parser", async () => {
    app().run("node", NG, "build");
    const scripts = readdirSync(app().path("dist/browser")).filter((name) => name.endsWith(".js"));
    const code = scripts.map((name) => readFileSync(app().path(`dist/browser/${name}`), "utf8")).join("");
    expect(code).not.toMatch(/query List|query Shelves|fragment Row|Syntax Error/);

    const page = await openPage();
    await page.route("http://localhost/*", (route) =>
      route.fulfill({ path: app().path(`dist/browser${new URL(route.request().url()).pathname}`) }),
    );
    await page.goto("http://localhost/index.html");
    expect(await documentsOn(page)).toEqual(documents());
  });

  test("ng serve follows edits, and reports faults at their place in the source", async () => {
    const server = spawn("node", [NG, "serve", "--host", "127.0.0.1", "--port", "0"], {
      cwd: app().root,
      env: { ...process.env, NODE_ENV: undefined, NO_COLOR: "1" },
    });
    const exit = once(server, "exit");
    onTestFinished(async () => void (server.kill(), await exit));
    let printed = "";
    for (const stream of [server.stdout, server.stderr]) stream.on("data", (chunk) => (printed += chunk));
    const untilPrinted = (pattern: RegExp) => expect.poll(() => printed, PATIENCE).toMatch(pattern);
    const address = /http:\/\/127\.0\.0\.1:\d+\//;
    await untilPrinted(address);
    const url = address.exec(printed)![0];
    const page = await openPage();
    await page.goto(url);
    const untilShown = (expected: string[]) =>
      expect.poll(() => documentsOn(page), PATIENCE).toEqual(expected);
    await untilShown(documents());

    const code = await (await fetch(`${url}main.js`)).text();
    expect(code).not.toMatch(/query List|query Shelves/);
    const lines = code.split("\n");
    const line = lines.findIndex((text) => text.includes('"marker"'));
    const map = new SourceMap(JSON.parse(atob(/base64,(\S+)\s*$/.exec(code)![1]!)));
    expect(map.findEntry(line, lines[line]!.indexOf('"marker"'))).toMatchObject({
      originalLine: MAIN.split("\n").findIndex((text) => text.includes('"marker"')),
    });

    app().write({ "src/row.ts": tagModule("fragment Row on Item { name }") });
    await untilShown(documents({ row: "name" }));
    // No module imports this file.
    app().write({ "src/extra.graphql": "fragment Extra on Item { tax }" });
    await untilShown(documents({ row: "name", extra: "tax" }));

    app().write({ "src/file.graphql": "query File { ) }" });
    await untilPrinted(/file\.graphql:1:14/);
    app().write({ "src/file.graphql": "query File { second }" });
    await untilShown(documents({ row: "name", extra: "tax", file: "second" }));

    app().write({ "src/row.ts": tagModule("fragment Row on Item { ) }") });
    await untilPrinted(/row\.ts:5:43/);
    app().write({ "src/row.ts": `${FILES["src/row.ts"]}export const wrong: number = gql\`{ a }\`;` });
    await untilPrinted(/TS2322/);
    app().write({ "src/row.ts": FILES["src/row.ts"] });
    await untilShown(documents({ extra: "tax", file: "second" }));
  });
});
