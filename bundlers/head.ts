// Most of a component is code below its tags, and building a syntax tree for that costs more than compiling them.
import { scanModule } from "../compiler/module/scan.js";
import { field, type Node } from "../compiler/module/syntax.js";
import { provenanceOf } from "../compiler/module/tag-binding.js";
import { type CheckedOptions, mentionsSource } from "../compiler/options.js";
import { type Language, parseModule, type ParseResult } from "../compiler/parse-module.js";

/** None of these words can continue a statement that is complete on the line above. */
const STATEMENT_START = /^(?:export|function|class|const|interface|type) /gm;

/** Past this share of the file, a head that turns out not to be enough costs more than one that is would save. */
const MAX_SHARE = 2 / 3;

const isWordAt = (text: string, index: number): boolean => /[\w$]/.test(text[index] ?? "");

function mentions(text: string, name: string): boolean {
  for (let index = text.indexOf(name); index >= 0; index = text.indexOf(name, index + 1)) {
    if (!isWordAt(text, index - 1) && !isWordAt(text, index + name.length)) return true;
  }
  return false;
}

/**
 * The module's first statements, if their plan is sure to be that of the whole. The rest must not load a source, use a
 * binding that came from one, or declare a name that the head leaves undeclared.
 */
export function parseHead(
  code: string,
  language: Language,
  options: Pick<CheckedOptions, "sources">,
): ParseResult | undefined {
  // This also keeps every name that could clash with the runtime's in the head.
  STATEMENT_START.lastIndex = Math.max(code.lastIndexOf("gql"), code.lastIndexOf("graphql"));
  const end = STATEMENT_START.exec(code)?.index;
  if (end === undefined || end > code.length * MAX_SHARE) return undefined;
  const rest = code.slice(end);
  // An escape can spell any name.
  if (mentionsSource(rest, options) || rest.includes("\\u")) return undefined;

  // It fails to parse if the cut is inside a bracket, template or comment.
  const head = parseModule(code.slice(0, end), language);
  if (head.failure || field<string>(head.program, "sourceType") !== "module") return undefined;
  const { names, scope } = scanModule(head.program);
  for (const name of names) {
    const isSettled =
      scope.bindings.has(name) && !provenanceOf({ type: "Identifier", name } as Node, scope, options.sources);
    if (!isSettled && mentions(rest, name)) return undefined;
  }
  return { ...head, code };
}
