// Spells a module's plan as edits to its text. Every line keeps its number.
import type MagicString from "magic-string";
import {
  type CallReplacement,
  type ModulePlan,
  type Replacement,
  RUNTIME_EXPORT,
  RUNTIME_MODULE,
} from "../../compiler/module/plan.js";
import {
  children,
  dottedName,
  endOf,
  type Node,
  optionalChild,
  startOf,
} from "../../compiler/module/syntax.js";
import { calleeOf } from "../../compiler/module/tag-binding.js";
import type { Removal } from "../../compiler/module/unused.js";
import { stringLiteral } from "../../compiler/string-literal.js";
import { FORMAT_VERSION } from "../../runtime/format.js";
import { foldedConstants, typeArgumentsOf } from "./tag-types.js";

export const PURE = "/*#__PURE__*/";

/** Replaces a range with `before`, the range's line breaks, and `after`. */
export function overwrite(text: MagicString, start: number, end: number, before: string, after = ""): void {
  const lineBreaks = text.original.slice(start, end).replace(/[^\r\n]+/g, "");
  text.update(start, end, before + lineBreaks + after);
}

/** What must stand around an expression for it to be one item of a list. */
const guardsOf = (node: Node): [open: string, close: string] =>
  node.type === "SequenceExpression" ? ["(", ")"] : ["", ""];

/** What stands before and after the holes. */
type Frame = [open: string, close: string];

/** What follows the runtime's name. */
function argumentsFrame(call: CallReplacement, code: string, isTypeScript: boolean): Frame {
  const { json, layout, holes, gql, registered } = call;
  const constants = isTypeScript ? foldedConstants(call) : [];
  const version =
    constants.length > 0 ? `(void [${constants.join(", ")}], ${FORMAT_VERSION})` : FORMAT_VERSION;
  const open = `(${version}, ${stringLiteral(json)}, ${stringLiteral(layout)}`;
  const fallback = gql ? guardsOf(gql).join(code.slice(startOf(gql), endOf(gql))) : "0";
  if (registered.length > 0) {
    return [`${open}, [`, `], ${fallback}, [${registered.map((name) => `${PURE}${name}()`).join(", ")}])`];
  }
  if (gql) return [`${open}, [`, `], ${fallback})`];
  return holes.length > 0 ? [`${open}, [`, "])"] : [open, ")"];
}

/** The holes and type arguments stay where they are, so that lines do, and the tags inside can be replaced too. */
function replace(text: MagicString, replacement: Replacement, plan: ModulePlan, isTypeScript: boolean): void {
  const { node, holes } = replacement;
  let position = startOf(node);
  let before = /[\w/]/.test(text.original[position - 1] ?? "") ? " " : "";
  let [open, close]: Frame = holes.length > 0 ? ["void [", "]"] : ["void (0", ")"];
  if (replacement.kind === "call") {
    const isImported = replacement.loadedBy === "import";
    before += PURE + (isImported ? plan.runtimeName : `require("${RUNTIME_MODULE}").${RUNTIME_EXPORT}`);
    const typeArguments = isImported && typeArgumentsOf(node);
    if (typeArguments) {
      const tagFunction = `typeof ${dottedName(calleeOf(node))}`;
      overwrite(text, position, startOf(typeArguments), `${before}<ReturnType<`, tagFunction);
      [position, before] = [endOf(typeArguments), ">>"];
    }
    [open, close] = argumentsFrame(replacement, text.original, isTypeScript);
  }
  before += open;
  for (const hole of holes) {
    const [openGuard, closeGuard] = guardsOf(hole);
    overwrite(text, position, startOf(hole), before, openGuard);
    position = endOf(hole);
    before = hole === holes.at(-1) ? closeGuard : `${closeGuard}, `;
  }
  overwrite(text, position, endOf(node), before, close);
}

/** White space and comments, then a comma. */
const NEXT_COMMA = /(?:\s|\/\/.*(?!.)|\/\*(?:[^*]|\*(?!\/))*\*\/)*,/y;

function removeCommaAfter(text: MagicString, item: Node): void {
  NEXT_COMMA.lastIndex = endOf(item);
  if (NEXT_COMMA.test(text.original)) text.remove(NEXT_COMMA.lastIndex - 1, NEXT_COMMA.lastIndex);
}

function remove(text: MagicString, { owner, list, items }: Removal): void {
  // A semicolon stays, or the statements on either side might run together.
  for (const item of items) overwrite(text, startOf(item), endOf(item), list === "body" ? ";" : "");
  if (list === "body") return;
  for (const item of items) removeCommaAfter(text, item);

  const siblings = children(owner, list);
  if (list === "declarations" && items.has(siblings.at(-1)!)) {
    removeCommaAfter(
      text,
      siblings.findLast((item) => !items.has(item))!,
    );
    text.appendLeft(endOf(siblings.at(-1)!), ";");
  }
  // `import React, * as client` has no braces to leave empty.
  const [first, second] = siblings;
  if (second?.type === "ImportNamespaceSpecifier" && items.has(second)) removeCommaAfter(text, first!);
}

const loadsModule = (statement: Node): boolean => !!optionalChild(statement, "source");

/** Makes all of the plan's edits but one: the host places `registeredFunctions` where the whole module sees them. */
export function splice(text: MagicString, program: Node, plan: ModulePlan, isTypeScript: boolean): void {
  for (const replacement of plan.replacements) replace(text, replacement, plan, isTypeScript);
  for (const removal of plan.removals) remove(text, removal);
  if (plan.runtimeName) {
    // At the first import, and so after any shebang, directive and leading comment.
    text.appendLeft(
      startOf(children(program, "body").find(loadsModule)!),
      `import { ${RUNTIME_EXPORT} as ${plan.runtimeName} } from "${RUNTIME_MODULE}";`,
    );
  }
}

export const registeredFunctions = ({ registered }: Pick<ModulePlan, "registered">): string =>
  registered.map(({ name, json }) => `function ${name}() { return ${stringLiteral(json)}; }`).join(" ");
