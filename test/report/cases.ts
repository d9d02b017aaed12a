// Each way to keep the parser, alone in an app, and where there is one, the remedy that the warning gives.
import { buildSync } from "esbuild";
import type { Host } from "./builds.js";

const installed = (name: string, code: string) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({ name, main: "index.js" }),
  [`node_modules/${name}/index.js`]: code,
});

const BUNDLED_PARSER = buildSync({
  stdin: { contents: 'export { parse as default } from "graphql";', resolveDir: import.meta.dirname },
  bundle: true,
  minify: true,
  format: "esm",
  write: false,
}).outputFiles[0]!.text;

const USES_KIT = 'import kit from "@acme/kit"; console.log(kit);';
const kit = (code: string, user = USES_KIT) => ({ "src/case.js": user, ...installed("@acme/kit", code) });

/** None of these keeps the parser, though each comes close. */
export const INNOCENTS = {
  "src/main.js": `
    import "./case.js";
    import { QUERY, show } from "./innocent.js";
    import { used } from "./innocent-helpers.js";
    import { print } from "./innocent-barrel.js";
    console.log(QUERY, show, used, print);`,
  "src/innocent.js": `
    import gql from "graphql-tag";
    import * as graphql from "graphql/language/printer.mjs";
    export const QUERY = gql\`{ a }\`;
    export const show = () => [graphql.print(QUERY), JSON.parse("1"), "Unterminated string."];`,
  "src/innocent-helpers.js": `
    import { parse, visit } from "graphql";
    const read = (text) => parse(text);
    export const unused = (text) => read(text);
    export const used = (node) => visit(node, {});`,
  "src/innocent-barrel.js": 'export { parse, print } from "graphql";',
  "src/package.json": '{ "name": "src" }',
};

export interface Case {
  name: string;
  files: Record<string, string>;
  /** Parts of the warning. */
  says: string[];
  options?: object;
  /** The options that the warning asks for. */
  cure?: object;
  hosts?: Host[];
}

/** Rollup needs a further plugin for CommonJS. */
const WITH_REQUIRE: Host[] = ["Vite", "webpack", "Rspack", "esbuild"];

export const CASES: Case[] = [
  {
    name: "a package with tags",
    files: {
      ...kit('export { default } from "./query.js";'),
      "node_modules/@acme/kit/query.js":
        'import gql from "graphql-tag"; import F from "./f.js"; export default gql`{ ...F } ${F}`;',
      "node_modules/@acme/kit/f.js":
        'import gql from "graphql-tag"; export default gql`fragment F on Q { a }`;',
    },
    says: [
      "@acme/kit has tags that were not compiled.",
      "src/main.js > src/case.js > @acme/kit/f.js",
      'Add "@acme/kit" to the option "packages".',
    ],
    cure: { packages: ["@acme/kit"] },
  },
  {
    name: "a CommonJS package with tags",
    files: kit('const { gql } = require("graphql-tag"); module.exports = gql`{ a }`;'),
    says: ['Add "@acme/kit" to the option "packages".'],
    cure: { packages: ["@acme/kit"] },
    hosts: WITH_REQUIRE,
  },
  {
    name: "a listed package that calls gql",
    files: kit('import { gql } from "graphql-tag"; export default (text) => gql(text);'),
    options: { packages: ["@acme/kit"] },
    says: ["@acme/kit calls gql at run time", "Only a change to the package"],
  },
  {
    name: "a package that requires Apollo Client",
    files: kit('var core = require("@apollo/client/core"); module.exports = Object.keys(core);'),
    says: [
      '@acme/kit takes all of "@apollo/client/core", with `require`.',
      "src/case.js > @acme/kit/index.js",
    ],
    hosts: WITH_REQUIRE,
  },
  {
    name: "a package that was bundled with the parser",
    files: kit(BUNDLED_PARSER),
    says: ["@acme/kit has a copy of the parser built in."],
  },
  {
    name: "parse, in a lazy chunk and by way of the app's own barrel",
    files: {
      "src/case.js": 'import("./lazy.js").then(console.log);',
      "src/lazy.js": 'import { read } from "./barrel.js"; export default (text) => read(text);',
      "src/barrel.js": 'export { parse as read } from "graphql";',
    },
    says: ["src/lazy.js uses graphql's parse.", "src/main.js > src/case.js > src/lazy.js"],
  },
  {
    name: "an ignored tag",
    files: { "src/case.js": 'import gql from "graphql-tag";\n// gql-aot-ignore\nconsole.log(gql`{ a }`);' },
    says: ["src/case.js calls gql at run time"],
  },
  {
    name: "a setting of graphql-tag",
    files: { "src/case.js": 'import * as tag from "graphql-tag"; tag.disableFragmentWarnings();' },
    says: ["src/case.js uses graphql-tag's disableFragmentWarnings."],
  },
  {
    name: "gql from a module that is no source",
    files: {
      "src/case.js": 'import { gql } from "./api.js"; console.log(gql`{ a }`);',
      "src/api.js": 'export * from "graphql-tag";',
    },
    says: ['src/case.js takes gql from "./api.js"', 'Add "./api.js" to the option "sources".'],
    cure: { sources: ["./api.js"] },
  },
  {
    name: "an imported hole without strict",
    files: {
      "src/case.js":
        'import gql from "graphql-tag"; import F from "./f.js"; console.log(gql`{ ...F } ${F}`);',
      "src/f.js": 'import gql from "graphql-tag"; export default gql`fragment F on Q { a }`;',
    },
    options: { strict: false, keptParser: "warn" },
    says: ["src/case.js keeps gql in case a hole", 'Set the option "strict".'],
    cure: { strict: true },
  },
  {
    name: "a component that only JSX refers to",
    files: {
      "src/case.js": 'import page from "./page.jsx"; console.log(page);',
      "src/page.jsx": `
        import { parseValue } from "graphql";
        const Value = ({ text }) => parseValue(text).kind;
        export default () => <Value text="1" />;`,
    },
    says: ["src/page.jsx uses graphql's parseValue."],
    hosts: ["Vite", "esbuild"],
  },
  {
    name: "a CommonJS build that is imported by name",
    files: { "src/case.js": 'import { print } from "graphql/language/index.js"; console.log(print);' },
    says: ["src/case.js imports the CommonJS build of graphql"],
    hosts: WITH_REQUIRE,
  },
  {
    name: "a worker",
    files: {
      "src/case.js": 'new Worker(new URL("./worker.js", import.meta.url), { type: "module" });',
      "src/worker.js": 'import { buildSchema } from "graphql"; onmessage = ({ data }) => buildSchema(data);',
    },
    says: ["src/worker.js uses graphql's buildSchema."],
    hosts: ["Vite", "webpack", "Rspack"],
  },
];
