// gql-aot/jest and gql-aot/babel together, as docs/hosts.md sets them up.
import { rmSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { FIELDS, OPTIONS, registering, SOURCES } from "../hosts/app.js";
import { useApp, useTarball } from "../hosts/install.js";
import { versionsOf } from "../hosts/versions.js";

const config = (more = {}) =>
  JSON.stringify({
    cacheDirectory: "<rootDir>/cache",
    watchman: false,
    transform: { "\\.(graphql|gql)$": ["gql-aot/jest", OPTIONS], "\\.js$": "babel-jest" },
    ...more,
  });

const FILES = {
  ...SOURCES,
  "jest.config.json": config(),
  "esm.config.json": config({
    extensionsToTreatAsEsm: [".graphql", ".gql"],
    moduleFileExtensions: ["js", "mjs", "json"],
    testRegex: "check\\.mjs$",
  }),
  "babel.config.js": `const { tableUnlessWatching } = require("gql-aot/fragments");
    module.exports = { plugins: [
      ["gql-aot/babel", { fragments: tableUnlessWatching(${JSON.stringify(OPTIONS)}) }],
      "@babel/plugin-transform-modules-commonjs",
    ] };`,
  "src/app.test.js": `import { InMemoryCache } from "@apollo/client/cache"; import { SkipMaskCache } from "gql-aot/apollo";
    import tag from "./tag.js"; import file, { One } from "./file.graphql";
    test("prints", () => {
      expect(require("gql-aot/apollo/diagnostics").explain(new SkipMaskCache())).toEqual([]);
      expect(require("gql-aot/react").usePages).toBeInstanceOf(Function);
      expect(new SkipMaskCache()).toBeInstanceOf(InMemoryCache);
      expect(require("./file.graphql")).toBe(file);
      process.stdout.write([tag, One].map(${FIELDS}).join("; "));
    });`,
  "src/check.mjs": `import { One } from "./file.graphql";
    test("prints", () => void process.stdout.write((${FIELDS})(One)));`,
};

const tarball = useTarball();

describe.for(versionsOf("Jest"))("Jest %s", (version) => {
  const packages = [
    `jest@${version}`,
    "@babel/plugin-transform-modules-commonjs@7",
    "@apollo/client@3.14.1",
    "graphql@16",
    "react@18",
  ];
  const app = useApp(tarball, packages, FILES);
  const jest = (...args: string[]) =>
    app().run("node", "--experimental-vm-modules", "node_modules/jest/bin/jest.js", "-w", "1", ...args);

  test("loads tags and GraphQL files, fresh from a warm cache", () => {
    expect(jest()).toBe("fromTag first; fromFile fromPart first");
    app().write({
      ...registering("second"),
      "src/part.gql": Buffer.from("fragment Part on Query { wide }", "utf16le"),
    });
    expect(jest()).toBe("fromTag second; fromFile wide second");
    rmSync(app().path("fragments/Registered.graphql"));
    app().write({ ...registering("added", "Later"), "src/part.gql": SOURCES["src/part.gql"] });
    expect(jest()).toBe("fromTag added; fromFile fromPart");
  });

  test("gives an ES module its named exports", () => {
    app().write(registering("first"));
    expect(jest("--config", "esm.config.json")).toBe("fromFile fromPart first");
  });

  test("reports where a file is wrong", () => {
    app().write({ "src/part.gql": "{\n  a(b:)\n}" });
    expect(jest).toThrow("part.gql:2:7: gql-aot: Syntax Error");
  });
});
