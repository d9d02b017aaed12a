// How the time to compile a generated file grows with its size.
import { ok } from "node:assert";
import { readFileSync } from "node:fs";
import { transformHost } from "../../test/support/hosts.js";
import type { Project } from "../../test/support/project.js";
import { babelWith, ourPlugin } from "../support/babel.js";
import { cost, type Figure, milliseconds } from "../support/figure.js";

const LIMIT_MS = 5000;
/** Five times the size, and the 15% that shows no difference. */
const LINEAR = 5.75;

/** The generator's documents, repeated under new names so that no copy shares a definition with another. */
function fileOfSize(output: string, bytes: number): string {
  const documents = output.match(/^export const \w+ = \{"kind":"Document".*\n/gm)!;
  let code = "";
  for (let index = 0; code.length < bytes; index++) {
    const copy = Math.floor(index / documents.length);
    code += documents[index % documents.length]!.replace(
      /^export const \w+|"value":"[A-Z]\w*/g,
      `$&_${copy}`,
    );
  }
  return code;
}

function processorTime(step: () => unknown): number {
  globalThis.gc!();
  const start = process.cpuUsage();
  step();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

export function compileFigures(app: Project): Figure[] {
  const file = app.path("src/gql/graphql.ts");
  const output = readFileSync(file, "utf8");
  const [small, large] = [fileOfSize(output, 1e6), fileOfSize(output, 5e6)];
  const options = { generated: app.path("src/gql") };
  const hosts = {
    "the bundler plugins": (code: string) => transformHost.compile(file, code, options) as string,
    Babel: (code: string) => babelWith([ourPlugin(options)])(file, code),
  };
  const times = Object.entries(hosts).map(([name, compile]) => {
    ok(!compile(small).includes('"SelectionSet"'));
    const smallTime = processorTime(() => compile(small));
    const largeTime = processorTime(() => compile(large));
    return { name, smallTime, largeTime };
  });
  const figures = times.flatMap(({ name, smallTime, largeTime }): Figure[] => [
    {
      measure: `${name} on a file of 5 MB`,
      ours: milliseconds(largeTime),
      peer: "",
      result: milliseconds(largeTime),
      target: `under ${milliseconds(LIMIT_MS)}`,
      met: largeTime < LIMIT_MS,
    },
    cost("the same, against a file of 1 MB", largeTime, smallTime, LINEAR),
  ]);
  const babelAlone = processorTime(() => babelWith([])(file, large));
  return [...figures, cost("Babel on the file of 5 MB, against no plugin", times[1]!.largeTime, babelAlone)];
}
