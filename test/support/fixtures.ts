// The cases in test/fixtures/tags, whose README.md gives their layout.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Options } from "../../compiler/options.js";
import { packageRoot } from "./project.js";

export interface Fixture {
  name: string;
  expectation: "compiled" | "same" | "throws" | "throws compiled" | "error";
  /** For errors: where the build fails. */
  position?: { line: number; column: number };
  /** For errors and "throws compiled": part of the message. */
  message?: string;
  options: Options;
  /** The first is the entry. */
  files: Record<string, string>;
  entry: string;
  /** What Babel makes of the entry. */
  output: string;
  saveOutput(output: string): void;
}

const folder = join(packageRoot, "test/fixtures/tags");
const OUTPUT_MARK = "=== output\n";

function readFixture(file: string): Fixture {
  const [input, output = ""] = readFileSync(join(folder, file), "utf8").split(OUTPUT_MARK);
  const [header, ...sections] = input!.split(/^--- (.+)\n/m);
  const setting = (name: string) => new RegExp(`^${name}: (.*)$`, "m").exec(header!)?.[1];
  const [, expectation, line, column] =
    /^(compiled|same|throws|throws compiled|error)(?: (\d+):(\d+))?$/.exec(setting("expect") ?? "") ?? [];
  if (!expectation || (expectation === "error") !== !!line)
    throw new Error(`${file} needs a valid "expect:" line.`);
  return {
    name: file.replace(/\.txt$/, ""),
    expectation: expectation as Fixture["expectation"],
    position: line ? { line: Number(line), column: Number(column) } : undefined,
    message: setting("message"),
    options: JSON.parse(setting("options") ?? "{}"),
    files: Object.fromEntries(
      sections.flatMap((name, index) =>
        index % 2
          ? []
          : [
              [
                name,
                setting("line-ends") ? sections[index + 1]!.replaceAll("\n", "\r\n") : sections[index + 1]!,
              ],
            ],
      ),
    ),
    entry: sections[0]!,
    output,
    saveOutput: (text) => writeFileSync(join(folder, file), `${input}${OUTPUT_MARK}${text}\n`),
  };
}

export const fixtures: Fixture[] = readdirSync(folder)
  .filter((file) => file.endsWith(".txt"))
  .map(readFixture);
