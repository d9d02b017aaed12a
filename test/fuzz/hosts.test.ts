// graphql-tag and every host must agree on each document, or reject it at the same place.
import { createRequire } from "node:module";
import fc from "fast-check";
import { beforeAll, expect, test, vi } from "vitest";
import { fuzzSettings } from "../support/fuzz.js";
import { emitted, locateInMessage } from "../support/host-fixtures.js";
import { evaluate, hosts } from "../support/hosts.js";
import { damage, definition, gap } from "./grammar.js";

const require = createRequire(import.meta.url);
const gql = require("graphql-tag");
beforeAll(() => void vi.spyOn(console, "warn").mockImplementation(() => {}));

/** Text as a template literal spells it. */
const escaped = (text: string) =>
  text
    .replace(/[\\`]|\$(?=\{)/g, "\\$&")
    .replace(/[\r\u2028\p{Surrogate}]/gu, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

function run(code: string): { definitions?: unknown; error?: any } {
  // On both sides, the first of two equal tags decides their layout, so neither may remember another run.
  gql.resetCaches();
  const runtime = require.resolve("gql-aot/runtime");
  for (const file of [runtime, runtime.replace(/index\.js$/, "compiled.js")]) delete require.cache[file];
  try {
    return { definitions: evaluate(code).out.definitions };
  } catch (error) {
    return { error };
  }
}

/** Comments are not emitted, so fragments that differ only in them count as one (docs/tags.md). */
function expectSameResult(result, original, source: string): void {
  const distinct = ({ definitions }) => [...new Set(definitions.map((node) => JSON.stringify(node)))];
  const hasFewer = result.definitions?.length < original.definitions.length;
  if (hasFewer && source.includes("#")) expect(distinct(result)).toEqual(distinct(original));
  else expect(result).toStrictEqual(original);
}

interface Build {
  code?: string;
  failure?: { position: unknown; message: string };
}

/** Builds with every host, and checks that they agree with each other. */
async function buildEverywhere(source: string): Promise<Build[]> {
  const builds: Build[] = [];
  for (const host of hosts) {
    try {
      builds.push({ code: await host.compile("fuzz.cjs", source, {}) });
    } catch (error: any) {
      const message = /gql-aot: [^]*?Correct the GraphQL here\./.exec(
        error.message.replace(/\n\s*\|? */g, " "),
      )?.[0];
      if (!message) throw error;
      builds.push({
        failure: { position: (host.locate ?? locateInMessage)(error), message: message.replace(/\s+/g, "") },
      });
    }
  }
  const summaries = builds.map(({ code, failure }) => failure ?? emitted("fuzz.cjs", code!));
  expect(summaries).toEqual(hosts.map(() => summaries[0]));
  return builds;
}

const HEADER = 'const gql = require("graphql-tag");\n';

test("whole and damaged documents", async () => {
  const texts = fc.tuple(
    fc.array(definition, { minLength: 1, maxLength: 2 }),
    gap,
    fc.option(damage, { freq: 3 }),
  );
  const outcomes = new Set<string>();
  await fc.assert(
    fc.asyncProperty(
      texts.map(([all, end, harm]) => (harm ?? String)(all.join("\n") + end)),
      async (text) => {
        const prefix = `${HEADER}exports.out = gql\``;
        const source = `${prefix}${escaped(text)}\`;`;
        const original = run(source);
        for (const { code, failure } of await buildEverywhere(source)) {
          outcomes.add(failure ? "rejected" : "built");
          if (code) {
            const result = run(code);
            // Only fragment variables are left to run time, where graphql-tag rejects them.
            if (original.error) expect(result.error.message).toBe(original.error.message);
            else expectSameResult(result, original, source);
            continue;
          }
          const offset = original.error.positions[0];
          // `${` is escaped only as a pair.
          const splitsPair = text.slice(offset - 1, offset + 1) === "${";
          const lines = (prefix + escaped(text.slice(0, offset)) + (splitsPair ? "\\" : "")).split("\n");
          expect(failure).toEqual({
            position: { line: lines.length, column: lines.at(-1)!.length + 1 },
            message: `gql-aot: ${original.error.message.toWellFormed()} Correct the GraphQL here.`.replace(
              /\s+/g,
              "",
            ),
          });
        }
      },
    ),
    fuzzSettings(200),
  );
  expect(outcomes.size).toBe(2);
});

const HOLES = {
  document: (text: string) => `gql\`\n${escaped(text)}\n\``,
  "unknown document": (text: string) => `[gql\`\n${escaped(text)}\n\`][0]`,
  "uncompiled document": (text: string) => `[gql][0](\`\n${escaped(text)}\n\`)`,
  text: (text: string) => `\`${escaped(text)}\``,
  "unknown text": (text: string) => `[\`${escaped(text)}\`][0]`,
  blank: () => '[""][0]',
};

test("documents with holes", async () => {
  // A document in a hole is taken whole (docs/tags.md), so `type T` there cannot take the `{ a }` after it for a body.
  const closed = definition.filter((text) => text.endsWith("}"));
  const segment = fc.tuple(gap, fc.option(closed, { freq: 2, nil: "" }), gap).map((parts) => parts.join(""));
  const hole = fc.tuple(fc.constantFrom(...Object.values(HOLES)), closed).map(([spell, text]) => spell(text));
  const template = fc.tuple(
    fc.array(hole, { minLength: 1, maxLength: 2 }),
    fc.array(fc.tuple(segment, fc.nat()), { minLength: 1, maxLength: 3 }),
    segment,
  );
  const sources = fc.tuple(template, fc.option(damage, { freq: 2 })).map(([[holes, parts, last], harm]) => {
    const constants = holes.map((value, index) => `const h${index} = ${value};\n`).join("");
    const body = parts.map(([text, pick], index) => {
      const harmed = harm && index === parts.length - 1 ? harm(text) : text;
      return `${escaped(harmed).replace(/\$$/, "\\$")}\${h${pick % holes.length}}`;
    });
    return `${HEADER}${constants}exports.out = gql\`${body.join("")}${escaped(last)}\`;`;
  });
  const outcomes = new Set<string>();
  await fc.assert(
    fc.asyncProperty(sources, async (source) => {
      const original = run(source);
      for (const { code } of await buildEverywhere(source)) {
        const result = code ? run(code) : { error: "the build failed" };
        outcomes.add(result.error ? "rejected" : "built");
        if (original.error) expect(result.error).toBeDefined();
        else expectSameResult(result, original, source);
      }
    }),
    fuzzSettings(120),
  );
  expect(outcomes.size).toBe(2);
});
