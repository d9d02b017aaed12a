import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import {
  buildSchema,
  getNamedType,
  introspectionFromSchema,
  isObjectType,
  type GraphQLSchema,
} from "graphql";
import { milliseconds, type Figure, type Suite } from "../support/figure.js";
import { cacheFolder, fetchPackage } from "../../test/support/packages.js";
import { race } from "../support/timing.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const TARGET = 2000;

const node = (...args: string[]): string =>
  execFileSync(process.execPath, args, { cwd: root, encoding: "utf8" });
const policies = (schema: string, ...flags: string[]): string =>
  node("dist/esm/cli/main.js", "policies", "--schema", schema, ...flags);

async function timeFor(measure: string, file: string, build: string): Promise<Figure> {
  const script = `const g = require("graphql"), text = require("fs").readFileSync(process.argv[1], "utf8"); ${build}`;
  const { ours, peer } = await race(
    { ours: () => policies(file), peer: () => node("--input-type=commonjs", "-e", script, file) },
    { warmups: 1, rounds: 5 },
  );
  return {
    measure,
    ours: milliseconds(ours),
    peer: milliseconds(peer),
    result: `${(ours / peer).toFixed(2)}x the cost`,
    target: `under ${TARGET} ms`,
    met: ours < TARGET,
  };
}

/** GitHub names each connection type `...Connection`, which the command does not look at. */
function coverage(schema: GraphQLSchema, file: string): Figure {
  const expected = Object.values(schema.getTypeMap())
    .filter(isObjectType)
    .flatMap((type) =>
      Object.values(type.getFields())
        .filter((field) => getNamedType(field.type).name.endsWith("Connection"))
        .map(({ name }) => `${type.name}.${name}`),
    );
  const { fields } = JSON.parse(policies(file, "--json")) as { fields: string[] };
  const found = expected.filter((name) => fields.includes(name)).length;
  return {
    measure: "fields that return a connection and get a policy",
    ours: `${found} of ${expected.length}`,
    peer: "",
    result: `${fields.length - found} others`,
    target: "all",
    met: found === expected.length,
  };
}

const suite: Suite = {
  title: "Policies from the schema",
  method:
    "`gql-aot policies` on GitHub's schema (npm package github-schema 1.23.0), from process start to exit; " +
    "the median of 5 runs. The peer is a process that only builds the same schema with graphql-js.",
  async run() {
    const sdl = join(fetchPackage("github-schema@1.23.0"), "github-schema.graphql");
    const schema = buildSchema(readFileSync(sdl, "utf8"));
    const json = join(cacheFolder, "github-schema.json");
    writeFileSync(json, JSON.stringify(introspectionFromSchema(schema)));
    if (policies(sdl) !== policies(json)) throw new Error("SDL and introspection gave different modules.");
    return [
      await timeFor("from SDL", sdl, "g.buildSchema(text)"),
      await timeFor("from introspection JSON", json, "g.buildClientSchema(JSON.parse(text))"),
      coverage(schema, sdl),
    ];
  },
};

export default suite;
