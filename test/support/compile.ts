import type { DocumentNode } from "graphql";
import { compileTemplate } from "../../compiler/document/template.js";
import { FORMAT_VERSION } from "../../runtime/format.js";
import { compiled } from "../../runtime/index.js";

type Strings = readonly string[] | string;

/** Like `gql`, but it compiles the tag and loads the result, as a `strict` build would. String holes are folded. */
export const compiledGql = (strings: Strings, ...values: unknown[]): DocumentNode =>
  load(strings, values, []);

/** The same as a build without `strict` would, which passes `gql` along. */
export const lenientGql =
  (gql: unknown, registered: string[] = []) =>
  (strings: Strings, ...values: unknown[]): DocumentNode =>
    load(strings, values, [gql, registered]);

function load(strings: Strings, values: unknown[], lastArguments: unknown[]): DocumentNode {
  const [first, ...rest] = typeof strings === "string" ? [strings] : strings;
  const segments = [first!];
  const holes: unknown[] = [];
  values.forEach((value, index) => {
    if (typeof value === "object") {
      holes.push(value);
      segments.push(rest[index]!);
    } else segments.push(`${segments.pop()}${value}${rest[index]}`);
  });
  const result = compileTemplate({ segments, holeIsDocument: holes.map(() => true) });
  if (result.outcome !== "compiled") throw new Error(`Not compiled: ${JSON.stringify(result)}`);
  return compiled(FORMAT_VERSION, result.json, result.layout, holes, ...lastArguments);
}
