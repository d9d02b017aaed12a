import { parse, print } from "graphql";
import { expect, test } from "vitest";
import { MAX_LENGTH, MAX_NESTING } from "../../compiler/limits.js";
import { equalByMask, printForServer } from "../../runtime/index.js";
import { compiledGql } from "../support/compile.js";
import { evaluate, hosts } from "../support/hosts.js";

const moduleOf = (text: string, before = "") =>
  `const gql = require("graphql-tag");${before}\nexports.out = gql\`${text}\`;`;

const NESTED: Record<string, (depth: number) => string> = {
  selections: (depth) => `${"{a".repeat(depth)}${"}".repeat(depth)}`,
  lists: (depth) => `{a(v:${"[".repeat(depth - 2)}${"]".repeat(depth - 2)})}`,
  objects: (depth) => `{a(v:${"{k:".repeat(depth - 2)}1${"}".repeat(depth - 2)})}`,
  types: (depth) => `query($v:${"[".repeat(depth - 1)}T${"]".repeat(depth - 1)}){a}`,
  "schema types": (depth) => `type T{a:${"[".repeat(depth - 1)}T${"]!".repeat(depth - 1)}}`,
};

test.for(hosts)("$name compiles up to the nesting limit, and refuses more", async (host) => {
  for (const nested of Object.values(NESTED)) {
    const { out } = evaluate(await host.compile("a.cjs", moduleOf(nested(MAX_NESTING)), { strict: true }));
    expect(print(out)).toBe(print(parse(nested(MAX_NESTING))));
    for (const depth of [MAX_NESTING + 1, 20_000]) {
      await expect(async () => host.compile("a.cjs", moduleOf(nested(depth)), {})).rejects.toThrow(
        "nests more than 128 levels",
      );
    }
  }
});

test.for(hosts)("$name refuses a document past the size limit, however it gets there", async (host) => {
  const doubling = Array.from(
    { length: 40 },
    (_, index) => `const c${index + 1} = c${index} + c${index};`,
  ).join("\n");
  for (const code of [
    moduleOf(`{${"a\n".repeat(MAX_LENGTH / 2)}}`),
    moduleOf("{${c25}}", `const c0 = "a ";${doubling}`),
  ]) {
    await expect(async () => host.compile("a.cjs", code, {})).rejects.toThrow(
      "longer than 2000000 characters",
    );
  }
});

test("a 30-deep diamond links, masks, strips and prints", () => {
  let fragment = compiledGql`fragment D30 on T { id skipped @nonreactive local @client }`;
  for (let level = 29; level >= 0; level--) {
    const [left, right] = ["L", "R"].map(
      (side) => compiledGql`fragment ${side}${level} on T { next { ...D${level + 1} } } ${fragment}`,
    );
    fragment = compiledGql`fragment D${level} on T { ...L${level} ...R${level} } ${left} ${right}`;
  }
  const query = compiledGql`${compiledGql`query Diamond { ...D0 } ${fragment}`}`;
  const data = (id: number, skipped: number) =>
    Array.from({ length: 30 }).reduce((next) => ({ next }), { id, skipped });

  expect(query.definitions).toHaveLength(92);
  expect(print(parse(query.loc!.source.body))).toBe(print(query));
  expect(equalByMask(query, data(1, 1), data(1, 2))).toBe(true);
  expect(equalByMask(query, data(1, 1), data(2, 1))).toBe(false);
  expect(printForServer(query)).toContain("fragment D30 on T {\n  id\n  skipped\n}");
});

test("a chain of 20,000 fragments overflows no stack", () => {
  let fragment = compiledGql`fragment C0 on T { local @client }`;
  for (let index = 1; index < 20_000; index++)
    fragment = compiledGql`fragment C${index} on T { ...C${index - 1} } ${fragment}`;
  const query = compiledGql`{ a ...C19999 } ${fragment}`;

  expect(query.definitions).toHaveLength(20_001);
  expect(query.loc!.source.body).toContain("fragment C0 ");
  expect(equalByMask(query, { local: 1 }, { local: 2 })).toBe(false);
  expect(printForServer(query)).toBe("{\n  a\n}");
});
