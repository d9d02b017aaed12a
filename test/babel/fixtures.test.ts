import { transformSync } from "@babel/core";
import { pluginTester } from "babel-plugin-tester/pure";
import { describe, it } from "vitest";
import gqlAot from "../../babel-plugin/index.js";
import { babelHost, babelOptionsFor } from "../support/babel.js";
import { fixtures } from "../support/fixtures.js";
import { describeFixtures } from "../support/host-fixtures.js";

const building = fixtures.filter((fixture) => fixture.expectation !== "error");

if (process.env.UPDATE_FIXTURES) {
  for (const fixture of building) {
    fixture.output = babelHost.compile(fixture.entry, fixture.files[fixture.entry]!, fixture.options);
    fixture.saveOutput(fixture.output);
  }
}

// babel-plugin-tester looks for these as globals.
Object.assign(globalThis, { describe, it });
pluginTester({
  plugin: gqlAot,
  pluginName: "gql-aot",
  title: "Babel's output",
  titleNumbering: false,
  tests: building.map(({ name, entry, files, options, output }) => ({
    title: name,
    code: files[entry],
    output,
    pluginOptions: options,
    babelOptions: babelOptionsFor(entry),
  })),
});

describeFixtures(babelHost);

describeFixtures({
  name: "Babel with its TypeScript preset",
  compile: (file, code, options) =>
    transformSync(code, {
      ...babelOptionsFor(file),
      plugins: [[gqlAot, options]],
      presets: [["@babel/preset-typescript", { jsxPragma: "h" }]],
    })!.code!,
});
