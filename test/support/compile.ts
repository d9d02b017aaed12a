import type { DocumentNode } from "graphql";
import { compileTemplate } from "../../compiler/document/template.js";
import { FORMAT_VERSION } from "../../runtime/format.js";
import { compiled } from "../../runtime/index.js";

/** Like `gql`, but it compiles the tag and loads the result, as a `strict` build would. String holes are folded. */
export function compiledGql(strings: readonly string[] | string, ...values: unknown[]): DocumentNode {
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
  return compiled(FORMAT_VERSION, result.json, result.layout, holes);
}
