// webpack 4 and older Hermes parse nothing newer, and apps do not transpile their dependencies.
import { readFileSync } from "node:fs";
import { parse } from "acorn";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";
import { packageRoot } from "../support/project.js";

const NEWER_METHODS =
  /\.(at|findLast|findLastIndex|replaceAll|matchAll|toSorted|toReversed|hasOwn|allSettled)\(/;

const files = globSync("dist/{esm,cjs}/{runtime,internals,cache,pagination,entries*}/**/*.js", {
  cwd: packageRoot,
  absolute: true,
});

test("what ships to browsers is ES2019", () => {
  expect(files.length).toBeGreaterThan(100);
  const newer = files.filter((file) => {
    const code = readFileSync(file, "utf8");
    parse(code, { ecmaVersion: 2019, sourceType: "module" });
    return NEWER_METHODS.test(code);
  });
  expect(newer).toEqual([]);
});
