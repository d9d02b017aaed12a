// The calls that give an imported function the text of a document. Some of those functions are the client preset's.
import type { ScannedModule } from "../module/scan.js";
import { child, children, type Node, unwrap } from "../module/syntax.js";
import { calleeOf } from "../module/tag-binding.js";
import { type Imported, importedBy } from "./imported.js";
import { textOf } from "./plain-data.js";
import { NAMED_DEFINITION } from "./telltales.js";

export interface TextCall {
  node: Node;
  /** The string or template that it is given. */
  argument: Node;
  text: string;
  callee: Imported;
}

function argumentOf(call: Node): Node | undefined {
  if (call.type === "TaggedTemplateExpression") return child(call, "quasi");
  const [argument, another] = children(call, "arguments");
  return argument && !another ? unwrap(argument) : undefined;
}

export const findTextCalls = ({ candidates }: ScannedModule): TextCall[] =>
  candidates.flatMap(({ node, scope }) => {
    const argument = argumentOf(node);
    const text = argument && textOf(argument);
    const callee = text && NAMED_DEFINITION.test(text) && importedBy(calleeOf(node), scope);
    return callee ? [{ node, argument, text, callee }] : [];
  });
