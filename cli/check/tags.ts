// What keeps a tag from compiling, or from doing without the parser.
import type { Tag } from "../../compiler/fragments/expression.js";
import { IGNORE_COMMENT } from "../../compiler/module/ignore.js";
import type { App } from "../app.js";
import type { Finding, Place } from "../findings.js";

export interface TagCounts {
  total: number;
  compiled: number;
  left: number;
  ignored: number;
  invalid: number;
}

export function countTags({ documents }: App): TagCounts {
  const counts = { total: 0, compiled: 0, left: 0, ignored: 0, invalid: 0 };
  for (const { tag } of documents) {
    if (tag.isFile) continue;
    counts.total++;
    counts[tag.isIgnored ? "ignored" : tag.outcome === "error" ? "invalid" : tag.outcome]++;
  }
  return counts;
}

/** A call such as `gql(readFileSync(path))` parses on purpose: there is no text to make a tag of. */
const isDynamic = ({ argument }: Tag, { evaluator }: App): boolean =>
  !!argument && !evaluator.valuesOf(argument).some(({ kind }) => kind === "text");

export const dynamicCalls = (app: App): Place[] =>
  app.documents.filter(({ tag }) => !tag.isIgnored && isDynamic(tag, app)).map(({ place }) => place);

export function tagFindings(app: App, strict: boolean): Finding[] {
  const { documents, placeOf } = app;
  const severity = strict ? "error" : "warning";
  return documents.flatMap(({ tag, contents, unknowns }): Finding[] => {
    if (tag.isIgnored || (tag.isBare && tag.outcome === "compiled")) return [];
    if (!strict && isDynamic(tag, app)) return [];
    if (tag.isFile) {
      return unknowns.flatMap(({ site, reason }) =>
        site.file === tag.site.file
          ? {
              ...placeOf(site),
              severity: "error",
              rule: "bad-import",
              message: `This line ${reason}.`,
              remedy: "Correct the path, or that file.",
            }
          : [],
      );
    }
    if (tag.outcome === "left") {
      const { offset, message, remedy } = tag.diagnostic!;
      const place = placeOf({ file: tag.site.file, offset });
      return [
        {
          ...place,
          severity,
          rule: "runtime-tag",
          message: `This tag is parsed at run time. ${message}`,
          remedy: `${remedy} To accept it, add a ${IGNORE_COMMENT} comment.`,
        },
      ];
    }
    return contents.textHoles.map((site) => ({
      ...placeOf(site),
      severity,
      rule: "string-hole",
      message: 'This hole holds a string, so the tag is parsed at run time, and throws under "strict".',
      remedy: "Make the string a gql document, or a const of this file.",
    }));
  });
}
