// Runs the whole fixture set through one host, executing the original and the compiled program.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deserialize } from "node:v8";
import { transformSync } from "esbuild";
import { parseSync, Visitor } from "oxc-parser";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import type { Options } from "../../compiler/options.js";
import { type Fixture, fixtures as allFixtures } from "./fixtures.js";
import { createProject, packageRoot, type Project } from "./project.js";

export interface Host {
  name: string;
  /** One module, which exists at `file`, with its imports and its module format kept. Types and JSX may stay. */
  compile(file: string, code: string, options: Options): string | Promise<string>;
  /** Where a failed build points, counting from 1. By default, the message's `file:line:column`. */
  locate?(error: Error): { line: number; column: number } | undefined;
}

interface Outcome {
  out?: unknown;
  parses?: number;
  error?: string;
}

/** The name of a file once Node can run it. */
const runnableName = (file: string) => file.replace(/\.[jt]sx?$/, ".mjs").replace(/\.cts$/, ".cjs");
const isThirdParty = (file: string) => file.startsWith("raw.");

function runnable(file: string, code: string): string {
  if (runnableName(file) === file) return code;
  return transformSync(code, { loader: file.endsWith("x") ? "tsx" : "ts", jsxFactory: "h", sourcefile: file })
    .code;
}

/** What every host must agree on: the encoded documents, and whether a default source is still loaded. */
export function emitted(file: string, code: string) {
  const strings: string[] = [];
  const { program } = parseSync(runnableName(file), runnable(file, code));
  new Visitor({
    Literal: ({ value }) => void (typeof value === "string" && strings.push(value)),
  }).visit(program);
  return {
    documents: strings.filter((text) => /^\[[[\d].*\]$/s.test(text)).sort(),
    sources: [
      ...new Set(strings.filter((text) => /^(graphql-tag|@apollo\/client(\/core)?)$/.test(text))),
    ].sort(),
  };
}

export function locateInMessage(error: Error) {
  const [, line, column] = /\.[cm]?[jt]sx?:(\d+):(\d+)/.exec(error.message) ?? [];
  return line ? { line: Number(line), column: Number(column) } : undefined;
}

/** Where the programs run, for trying other versions than the checkout's. */
export interface Stage {
  createProject(): Project;
  /** The Node binary, inside the project. */
  node?: string;
  /** Names of the fixtures that these versions cannot run even uncompiled. */
  skip?: string[];
}

/** The runner is copied into the project, so that it watches the `graphql` that the programs load. */
function run(project: Project, stage: Stage, programs: { file: string; registered?: unknown }[]): Outcome[] {
  project.write({ "run-programs.mjs": readFileSync(join(packageRoot, "test/support/run-programs.mjs")) });
  const node = stage.node ? project.path(stage.node) : process.execPath;
  const options = { input: JSON.stringify(programs), maxBuffer: 2 ** 28 };
  return deserialize(execFileSync(node, [project.path("run-programs.mjs")], options));
}

export function describeFixtures(host: Host, stage: Stage = { createProject }): void {
  const fixtures = allFixtures.filter(({ name }) => !stage.skip?.includes(name));
  const results = new Map<
    Fixture,
    { failure?: Error; code?: string; original?: Outcome; compiled?: Outcome }
  >();
  let project: Project;

  async function build(fixture: Fixture): Promise<string> {
    const outputs: Record<string, string> = {};
    for (const [file, code] of Object.entries(fixture.files)) {
      const source = `${fixture.name}/source/${file}`;
      project.write({ [source]: code });
      outputs[file] = isThirdParty(file)
        ? code
        : await host.compile(project.path(source), code, fixture.options);
      project.write({
        [`${fixture.name}/original/${runnableName(file)}`]: runnable(file, code),
        [`${fixture.name}/compiled/${runnableName(file)}`]: runnable(file, outputs[file]),
      });
    }
    return outputs[fixture.entry]!;
  }

  describe(`tag fixtures through ${host.name}`, () => {
    beforeAll(async () => {
      project = stage.createProject();
      for (const fixture of fixtures) {
        results.set(
          fixture,
          await build(fixture).then(
            (code) => ({ code }),
            (failure) => ({ failure }),
          ),
        );
      }
      const built = fixtures.filter((fixture) => !results.get(fixture)!.failure);
      const entry = (fixture: Fixture, side: string) =>
        project.path(`${fixture.name}/${side}/${runnableName(fixture.entry)}`);
      // The runtime returns one object for one tag, and strict tags must not find those of lenient ones.
      const ordered = built.toSorted((a, b) => Number(!a.options.strict) - Number(!b.options.strict));
      const outcomes = run(
        project,
        stage,
        ordered.flatMap((fixture) => [
          { file: entry(fixture, "original"), registered: fixture.options.fragments },
          { file: entry(fixture, "compiled") },
        ]),
      );
      ordered.forEach((fixture, index) => {
        Object.assign(results.get(fixture)!, {
          original: outcomes[2 * index],
          compiled: outcomes[2 * index + 1],
        });
      });
    }, 300_000);
    afterAll(() => project.remove());

    test.for(fixtures)("$name", (fixture) => {
      const { failure, code, original, compiled } = results.get(fixture)!;
      if (fixture.expectation === "error") {
        expect(failure?.message).toContain(fixture.entry);
        expect(failure!.message.replace(/\s+/g, " ")).toContain(fixture.message);
        expect((host.locate ?? locateInMessage)(failure!)).toEqual(fixture.position);
        return;
      }
      if (failure) throw failure;
      expect(emitted(fixture.entry, code!)).toEqual(emitted(fixture.entry, fixture.output));
      if (fixture.expectation === "throws") {
        expect(original!.error).toBeDefined();
        expect(compiled!.error).toBeDefined();
      } else if (fixture.expectation === "throws compiled") {
        expect(compiled!.error).toContain(fixture.message);
      } else {
        expect([original!.error, compiled!.error]).toEqual([undefined, undefined]);
        expect(original!.out).toBeDefined();
        expect(compiled!.out).toStrictEqual(original!.out);
        if (fixture.expectation === "compiled") expect(compiled!.parses).toBe(0);
      }
    });
  });
}
