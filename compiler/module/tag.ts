// What becomes of one tag.
import type { DefinitionNode } from "graphql";
import type { Diagnostic } from "../diagnostic.js";
import { compileTemplate } from "../document/template.js";
import { MAX_CONSTANT_DEPTH } from "../limits.js";
import type { CheckedOptions } from "../options.js";
import { fileOffset } from "./file-offset.js";
import { fold, joinTexts, quasiTexts, type Text } from "./fold.js";
import { constantOf, type Scope } from "./scan.js";
import { child, children, dottedName, type Node, startOf, unwrap } from "./syntax.js";
import { tagProvenance } from "./tag-binding.js";

type Sources = CheckedOptions["sources"];

export interface CompiledTag {
  outcome: "compiled";
  json: string;
  layout: string;
  /** The tag's own definitions. Each `loc` is within the value of one of the segments. */
  definitions: readonly DefinitionNode[];
  segments: readonly Text[];
  /** The holes that are evaluated at run time, one between each two segments. */
  holes: readonly Node[];
  /** Whether any of them might hold text. */
  mayHoldText: boolean;
}

export type TagResult = CompiledTag | { outcome: "left" | "error"; diagnostic: Diagnostic };

const REASONS = {
  "hole inside a definition": {
    message: "A hole inside a definition is not a string or number constant of this file.",
    remedy: "Use a GraphQL variable, a fragment or a same-file const.",
  },
  "hole inside a comment": {
    message: "A hole stands in a GraphQL comment, which hides only the first line of its text.",
    remedy: "Delete the hole, or move it out of the comment.",
  },
  "fragment variables": {
    message: "Fragment variables are experimental syntax.",
    remedy: "Declare the variables on the operation.",
  },
  empty: {
    message: "The tag holds no definition, so it throws when it runs.",
    remedy: "Write a document in it, or delete it.",
  },
  "computed argument": {
    message: "The argument of this call is not constant text.",
    remedy: "If the text is fixed, write it as a tagged template.",
  },
};

const INVALID_ESCAPE = {
  message: "The template holds a backslash escape that JavaScript rejects.",
  remedy: "Double the backslash.",
};

const left = (reason: keyof typeof REASONS, offset: number): TagResult => ({
  outcome: "left",
  diagnostic: { offset, ...REASONS[reason] },
});

/** Whether a hole is sure to hold a document or blank text. `budget` bounds the steps, whatever the constants' shape. */
function isDocument(
  expression: Node,
  scope: Scope,
  sources: Sources,
  budget = { steps: MAX_CONSTANT_DEPTH },
): boolean {
  if (budget.steps-- === 0) return false;
  const node = unwrap(expression);
  if (node.type === "ConditionalExpression") {
    return ["consequent", "alternate"].every((branch) =>
      isDocument(child(node, branch), scope, sources, budget),
    );
  }
  if (node.type === "Identifier") {
    const constant = constantOf(node, scope);
    return !!constant && isDocument(constant.init, constant.scope, sources, budget);
  }
  return !!tagProvenance(node, scope, sources) || /^[\t\n\r ]*$/.test(fold(node, scope)?.value ?? "unknown");
}

/** A tag's text with its constant holes folded in, split at the others. */
export function readTag(node: Node, scope: Scope): { segments: Text[]; holes: Node[] } | TagResult {
  if (node.type === "CallExpression") {
    // JavaScript joins a call's template before `gql` sees it, so no hole there can be a document.
    const [argument, extra] = children(node, "arguments");
    const text = argument && !extra ? fold(argument, scope) : undefined;
    return text && !text.isNumber
      ? { segments: [text], holes: [] }
      : left("computed argument", startOf(node));
  }
  const template = child(node, "quasi");
  const expressions = children(template, "expressions");
  const segments: Text[][] = [[]];
  const holes: Node[] = [];
  for (const [index, text] of quasiTexts(template).entries()) {
    if (!text) return { outcome: "error", diagnostic: { offset: startOf(template), ...INVALID_ESCAPE } };
    segments.at(-1)!.push(text);
    const expression = expressions[index];
    const folded = expression && fold(expression, scope);
    if (folded) segments.at(-1)!.push(folded);
    else if (expression) {
      holes.push(expression);
      segments.push([]);
    }
  }
  return { segments: segments.map(joinTexts), holes };
}

export function compileTag(node: Node, scope: Scope, sources: Sources, code: string): TagResult {
  const read = readTag(node, scope);
  if ("outcome" in read) return read;
  const { segments, holes } = read;
  const holeIsDocument = holes.map((hole) => isDocument(hole, scope, sources));
  const result = compileTemplate({
    segments: segments.map((segment) => segment.value),
    holeIsDocument,
    holeNames: holes.map((hole, index) => (holeIsDocument[index] ? undefined : dottedName(hole))),
  });

  if (result.outcome === "compiled") {
    if (result.definitions.length + holes.length === 0) return left("empty", startOf(node));
    return { ...result, segments, holes, mayHoldText: holeIsDocument.includes(false) };
  }
  if ("hole" in result) return left(result.outcome, startOf(unwrap(holes[result.hole]!)));
  const offset = fileOffset(segments[result.segment]!, result.failure.offset, code);
  return result.outcome === "error"
    ? { outcome: "error", diagnostic: { ...result.failure, offset } }
    : left(result.outcome, offset);
}
