import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import check from "../../cli/check/index.js";
import { COMMON_FLAGS } from "../../cli/help.js";
import inspect from "../../cli/inspect/index.js";
import { GQL, scratch } from "../fragments/support.js";
import { packageRoot } from "../support/project.js";
import { run, runJson } from "./support.js";

const APP = { "a.js": `${GQL}export const q = gql\`{ ...Gone }\`;`, "bad.sdl": "type Query {\n  a: Gone\n}" };
const read = (file: string) => readFileSync(join(packageRoot, file), "utf8");
const { bin, version } = JSON.parse(read("package.json"));
const main = join(packageRoot, bin["gql-aot"]);

test.each([check, inspect])("the help and the manual name every flag of $name", async ({ name, flags }) => {
  const { stdout, exitCode } = await run({}, name, "--help");
  expect([stdout.startsWith(`Usage: gql-aot ${name}`), exitCode]).toEqual([true, 0]);
  for (const flag of Object.keys({ ...flags, ...COMMON_FLAGS })) {
    expect(stdout).toContain(`--${flag} `);
    expect(read("docs/cli.md")).toContain(`\`--${flag}`);
  }
});

test.each(["--help", "-h", "help"])("%s lists the commands", async (argument) => {
  expect((await run({}, argument)).stdout).toMatch(/check \[globs\].*\n.*inspect FILE/);
});

test("--version", async () => {
  expect((await run({}, "--version")).stdout).toBe(`${version}\n`);
});

test.each([
  ["", "Name a command"],
  ["chekc", 'Did you mean "check"?'],
  ["check --shema x", "Did you mean --schema?"],
  ["check --schema", "--schema needs a value"],
  ["check --schema --strict", "--schema needs a value"],
  ["check --strict=yes", "--strict takes no value"],
  ["check --max-warnings few", "takes a whole number"],
  ["check --schema gone.sdl", "there is no such file"],
  ["check --schema bad.sdl", 'bad.sdl:2:6: gql-aot: Unknown type "Gone"'],
  ["check a.js scr/**", 'The glob "scr/**" matches no'],
  ["check --fragments scr/**", 'The glob "scr/**" matches no'],
  ["inspect", "Name one file"],
  ["inspect a.js a.js", "Name one file"],
  ["inspect b.js", "There is no file b.js"],
])("gql-aot %s cannot run", async (line, message) => {
  const args = line.split(" ").filter(Boolean);
  const { stdout, stderr, exitCode } = await run(APP, ...args);
  expect({ stdout, exitCode }).toEqual({ stdout: "", exitCode: 2 });
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(await runJson(APP, ...args)).toEqual({ error: expect.stringContaining(message), exitCode: 2 });
});

const environment = { PATH: process.env.PATH, TERM: "xterm" };

test("in a pipe the program has no colour, and sets its exit code", async () => {
  const { stdout, status } = spawnSync(process.execPath, [main, "check"], {
    cwd: scratch(APP).root,
    env: environment,
    encoding: "utf8",
  });
  expect({ stdout, status }).toEqual({ stdout: (await run(APP, "check")).stdout, status: 1 });
  expect(stripVTControlCharacters(stdout)).toBe(stdout);
});

const hasTerminal = spawnSync("script", ["--version"], { encoding: "utf8" }).stdout?.includes("util-linux");

test.runIf(hasTerminal).each([
  ["check", {}, true],
  ["check", { NO_COLOR: "1" }, false],
  ["check --json", {}, false],
])("on a terminal, %s with %o has colour: %s", (args, env, hasColour) => {
  const { stdout } = spawnSync("script", ["-qc", `"$NODE" "$MAIN" ${args}`, "/dev/null"], {
    cwd: scratch(APP).root,
    env: { ...environment, ...env, NODE: process.execPath, MAIN: main },
    encoding: "utf8",
  });
  expect(stdout).toContain("undefined-fragment");
  expect(stripVTControlCharacters(stdout) !== stdout).toBe(hasColour);
});
