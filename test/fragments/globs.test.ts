// What a glob leaves out, and what it makes a host watch.
import { relative } from "node:path";
import { expect, test } from "vitest";
import { resolveFragments } from "../../compiler/fragments/index.js";
import { CREATE, entry, scratch } from "./support.js";

const MONOREPO = {
  "apps/web/src/a.gql": entry("Web"),
  "apps/web/src/a.test.gql": entry("WebTest"),
  "apps/web/dist/main.js": "",
  "packages/ui/a.gql": entry("Ui"),
  "packages/ui/a.test.gql": entry("UiTest"),
  "packages/ui/old/a.gql": entry("Old"),
  "packages/ui/node_modules/kit/a.gql": entry("Kit"),
};

function resolveIn(files: Record<string, string>, globs: string[]) {
  const project = scratch(files);
  const fragments = globs.map((glob) => glob.replace("ROOT", project.root));
  const { table, folders, files: watched } = resolveFragments({ fragments }, project.path("apps/web"));
  const short = (paths: readonly string[]) => paths.map((path) => relative(project.root, path));
  return { names: Object.keys(table).join(" "), folders: short(folders), files: short(watched) };
}

test.for([
  [["../../packages/**/*.gql", "!**/*.test.*"], "Old Ui"],
  [["ROOT/packages/**/*.gql", "!**/*.test.*"], "Old Ui"],
  [["../../packages", "!../../packages/ui/old"], "Ui UiTest"],
  [["../../packages/ui", "!ROOT/packages/*/old/"], "Ui UiTest"],
  [["../../packages/ui", "!*.test.gql", "!old"], "Old Ui UiTest"],
  [["../../**/*.gql", "!**/*.test.*", "!**/old"], "Ui Web"],
  [["src", "!../web/src/*.test.gql"], "Web"],
  [["../../packages/ui/node_modules/kit"], "Kit"],
] as const)("%j finds %s", ([globs, names]) => {
  expect(resolveIn(MONOREPO, [...globs]).names).toBe(names);
});

test.for([
  [["src"], ["apps/web/src"]],
  [["./src/"], ["apps/web/src"]],
  [["src/**"], ["apps/web/src"]],
  [["src/a.gql", "!**/*.test.*"], []],
  [["../../packages/ui/**/*.gql"], ["packages/ui", "packages/ui/old"]],
  [["../../packages/ui", "!**/old"], ["packages/ui"]],
] as const)("%j has only %j watched", ([globs, folders]) => {
  expect(resolveIn(MONOREPO, [...globs]).folders).toEqual(folders);
});

test("every tsconfig behind an alias is watched, and each place that the alias names", () => {
  const { names, files, folders } = resolveIn(
    {
      "apps/web/tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
      "apps/web/tsconfig.app.json": '{ "extends": ["../../config/base"], /* comment */ }',
      "config/base.json": '{ "compilerOptions": { "paths": { "@/*": ["../first/*", "../second/*"] } } }',
      "apps/web/src/main.ts": `${CREATE}import A from "@/a"; createFragmentRegistry(A);`,
      "first/README": "",
      "second/a.gql": entry("A"),
    },
    ["src"],
  );
  expect(names).toBe("A");
  expect(files).toEqual(expect.arrayContaining(["apps/web/tsconfig.app.json", "config/base.json"]));
  expect(folders).toEqual(["apps/web/src", "first", "second"]);
});
