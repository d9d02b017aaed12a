import type { Candidate } from "./scan.js";
import { endOf, type ParsedModule, startOf } from "./syntax.js";

export const IGNORE_COMMENT = "gql-aot-ignore";

const lineBreaks = (code: string, from: number, to: number): number =>
  code.slice(from, to).match(/\r\n?|\n/g)?.length ?? 0;

/**
 * Each comment picks one tag: the next on its own line; else the last that ends on its line; else the next, if that
 * tag or its statement starts on the following line. `tags` are in source order.
 */
export function ignoredTags<Tag extends Candidate>(
  tags: readonly Tag[],
  { comments, code }: ParsedModule,
): Set<Tag> {
  const ignored = new Set<Tag>();
  for (const comment of comments) {
    if (!comment.value.includes(IGNORE_COMMENT)) continue;
    const [start, end] = [startOf(comment), endOf(comment)];
    const next = tags.find(({ node }) => startOf(node) >= end);
    const previous = tags.findLast(({ node }) => endOf(node) <= start);
    const isWithin = (lines: number, offset: number): boolean =>
      offset >= end && lineBreaks(code, end, offset) <= lines;

    if (next && isWithin(0, startOf(next.node))) ignored.add(next);
    else if (previous && lineBreaks(code, endOf(previous.node), start) === 0) ignored.add(previous);
    else if (next && (isWithin(1, startOf(next.node)) || isWithin(1, startOf(next.statement))))
      ignored.add(next);
  }
  return ignored;
}
