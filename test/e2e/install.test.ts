// The package as a stranger meets it: installed outside the checkout, with no Rust, and set up as the README says.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { globSync } from "tinyglobby";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { checkoutFile, useApp } from "../hosts/install.js";
import { apolloPackages, BOTH_APOLLOS } from "../hosts/probe.js";
import { TYPED_APP } from "../hosts/types.js";
import { createOutsideApp, type OutsideApp, pack, repositoryOfCheckout } from "../support/outside.js";
import { packageRoot } from "../support/project.js";

const read = (file: string) => readFileSync(join(packageRoot, file), "utf8");
const locked = (name: string) => `${name}@${JSON.parse(read(`node_modules/${name}/package.json`)).version}`;

/** The README's code block that starts with a comment naming `file`. */
const recipe = (file: string) => ({
  [file]: read("README.md")
    .split("```js\n")
    .find((block) => block.startsWith(`// ${file}\n`))!
    .split("```")[0]!,
});

const QUERY = `
import { gql } from "@apollo/client";
const Name = gql\`fragment Name on Pet { name }\`;
export const query = gql\`query Pet { pet { ...Name } } \${Name}\`;
export const names = query.definitions.map((definition) => definition.name.value).join(" and ");
`;
const APOLLO = ["@apollo/client", "graphql", "rxjs"];

let packed: ReturnType<typeof pack>;
beforeAll(() => void (packed = pack()));
afterAll(() => packed.remove());

function install(source: string, packages: string[], files: Record<string, string>): OutsideApp {
  const app = createOutsideApp(files);
  onTestFinished(() => app.remove());
  app.run("npm", "install", "--prefer-offline", source, ...packages.map(locked));
  return app;
}

const installed = (app: OutsideApp, names: string[]) =>
  names.filter((name) => existsSync(app.path(`node_modules/${name}`)));
const builtCode = (app: OutsideApp, glob: string) =>
  globSync(glob, { cwd: app.root, absolute: true, dot: true })
    .map((file) => readFileSync(file, "utf8"))
    .join("\n");

function expectCompiled(code: string) {
  expect(code).toMatch(/\[3,\\?"Name\\?",/);
  expect(code).not.toContain("fragment Name on Pet");
}

function expectBabelRecipeWorks(source: string): OutsideApp {
  const build = `
    import { transformFileSync } from "@babel/core";
    import { writeFileSync } from "node:fs";
    writeFileSync("out.js", transformFileSync("query.js").code);
    console.log((await import("./out.js")).names);`;
  const app = install(source, [...APOLLO, "react", "@babel/core"], {
    ...recipe("babel.config.js"),
    "query.js": QUERY,
    "build.js": build,
  });
  expect(app.run("node", "build.js")).toBe("Pet and Name\n");
  expectCompiled(builtCode(app, "out.js"));
  return app;
}

test("the Babel recipe works, installs no bundler or SWC, and every entry loads", () => {
  const app = expectBabelRecipeWorks(packed.tarball);
  expect(
    installed(app, ["@swc/core", "next", "vite", "rollup", "webpack", "@rspack/core", "esbuild"]),
  ).toEqual([]);

  const entries = Object.entries<any>(JSON.parse(read("package.json")).exports).filter(
    ([, target]) => target.import,
  );
  const names = JSON.stringify(entries.map(([path]) => `gql-aot${path.slice(1)}`));
  const list = (load: string) =>
    `for (const name of ${names}) console.log(name, Object.keys(${load}(name)).sort().join());`;
  const imported = app.run("node", "--input-type=module", "-e", list("await import"));
  expect(app.run("node", "--input-type=commonjs", "-e", list("require"))).toBe(imported);
  expect(imported).toContain("gql-aot/runtime compiled,");
  expect(app.run("npx", "gql-aot", "inspect", "query.js")).toContain("fragment Name on Pet");
});

test("the Babel recipe works from a git URL", () => {
  const repository = repositoryOfCheckout();
  onTestFinished(() => repository.remove());
  const app = expectBabelRecipeWorks(`git+${pathToFileURL(repository.root)}`);
  expect(
    installed(app, ["gql-aot/dist/esm/runtime/index.d.ts", "gql-aot/swc-plugin/gql_aot.wasm"]),
  ).toHaveLength(2);
});

test("the Vite recipe works, and installs no Babel or SWC", () => {
  const app = install(packed.tarball, [...APOLLO, "vite"], {
    ...recipe("vite.config.js"),
    "query.js": `${QUERY}\nconsole.log(names);`,
    "index.html": '<script type="module" src="./query.js"></script>',
  });
  app.run("npx", "vite", "build");
  expectCompiled(builtCode(app, "dist/assets/*.js"));
  expect(installed(app, ["@babel/core", "@swc/core"])).toEqual([]);
});

test("the Next.js recipe works", () => {
  const app = install(packed.tarball, [...APOLLO, "next", "react", "react-dom"], {
    ...recipe("next.config.mjs"),
    "query.js": QUERY,
    "pages/index.js":
      'import { names } from "../query.js";\nexport default function Page() { return <p>{names}</p>; }',
  });
  app.run("npx", "next", "build");
  expect(builtCode(app, ".next/server/pages/index.html")).toContain("<p>Pet and Name</p>");
  expectCompiled(builtCode(app, ".next/static/**/*.js"));
});

test("the types fit Apollo's, from ES modules and from CommonJS", () => {
  const usage = `
    import { ApolloClient, ApolloLink, gql, type TypedDocumentNode } from "@apollo/client";
    import { SkipMaskCache, stripDirectivesLink } from "gql-aot/apollo";
    import { equalByMask, printForServer } from "gql-aot/runtime";
    const query: TypedDocumentNode<{ name: string }, { id: string }> = gql\`query ($id: ID) { name(id: $id) }\`;
    const client = new ApolloClient({ cache: new SkipMaskCache(), link: ApolloLink.from([stripDirectivesLink()]) });
    const name: string | undefined = client.readQuery({ query, variables: { id: "1" } })?.name;
    const same: boolean = equalByMask(query, { name }, { name }, { id: "1" });
    // @ts-expect-error The result may be null.
    const text: string = printForServer(query);`;
  const app = install(packed.tarball, [...APOLLO, "typescript"], { "usage.mts": usage, "usage.cts": usage });
  expect(
    app.run(
      "npx",
      "tsc",
      "--noEmit",
      "--strict",
      "--skipLibCheck",
      "--module",
      "node16",
      "usage.mts",
      "usage.cts",
    ),
  ).toBe("");
});

describe.for(BOTH_APOLLOS)("without skipLibCheck, the types compile against Apollo Client %s", (apollo) => {
  const files = { "usage.ts": TYPED_APP, "usage.mts": TYPED_APP, "usage.cts": TYPED_APP };
  const app = useApp(() => packed.tarball, [...apolloPackages(apollo), "@types/react@19"], files);

  test.for(["--module preserve usage.ts", "--module nodenext usage.mts usage.cts"])("tsc %s", (flags) => {
    const options = `--noEmit --strict --target es2022 --listFiles ${flags}`.split(" ");
    let printed: string;
    try {
      printed = app().run("node", checkoutFile("typescript/bin/tsc"), ...options);
    } catch (error: any) {
      // Apollo's own declarations may have errors.
      printed = error.message;
    }
    expect(printed).toMatch(/gql-aot\/dist\/\w+\/entries\/react\.d\.ts/);
    expect(printed.match(/^((usage|node_modules\/gql-aot\/)\S+: )?error .*/gm)).toBeNull();
  });
});

test("publint and are-the-types-wrong find nothing", () => {
  const app = createOutsideApp();
  onTestFinished(() => app.remove());
  const tool = (name: string) => join(packageRoot, "node_modules/.bin", name);
  const notes =
    app.run(tool("publint"), "run", packed.tarball, "--level", "warning").match(/^\d+\. .*/gm) ?? [];
  // Metro reads the `exports` of our stubs, and Node is meant to ignore them.
  expect(
    notes.filter((note) => !note.includes('has an "exports" field, but it is ignored by Node.js')),
  ).toEqual([]);
  // These two entries are not code.
  const notCode = ["graphql-files", "swc-plugin/gql_aot.wasm"];
  expect(app.run(tool("attw"), packed.tarball, "--exclude-entrypoints", ...notCode)).toContain(
    "No problems found",
  );
});
