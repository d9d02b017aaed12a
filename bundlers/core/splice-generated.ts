// Spells the plan for generated code as edits to its text. Every line keeps its number.
import type MagicString from "magic-string";
import { textOf } from "../../compiler/generated/plain-data.js";
import {
  DOCUMENT_EXPORT,
  type DocumentReplacement,
  type GeneratedPlan,
  KEY_EXPORT,
  type KeyReplacement,
} from "../../compiler/generated/plan.js";
import { walk } from "../../compiler/generated/walk.js";
import { RUNTIME_MODULE } from "../../compiler/module/plan.js";
import {
  child,
  children,
  dottedName,
  endOf,
  field,
  nameOf,
  type Node,
  optionalChild,
  startOf,
} from "../../compiler/module/syntax.js";
import { stringLiteral } from "../../compiler/string-literal.js";
import { GENERATED_FORMAT } from "../../runtime/format.js";
import { overwrite, PURE } from "./splice.js";

function documentCall({ items, outline }: DocumentReplacement, name: string): string {
  const list = items.map((item) =>
    "json" in item
      ? stringLiteral(item.json)
      : "constant" in item
        ? item.constant
        : dottedName(item.document),
  );
  return ` ${PURE}${name}(${GENERATED_FORMAT}, [${list.join(", ")}]${outline ? `, ${stringLiteral(outline)}` : ""}`;
}

function replaceText(text: MagicString, { node, key, isTagged }: KeyReplacement): void {
  const quote = isTagged ? "`" : '"';
  // The line breaks come first, as none may stand before a following `as`.
  overwrite(text, startOf(node), endOf(node), "", quote + key + quote);
}

/**
 * Some hosts check types after us. There the map's type must have the keys, and each overload for a text needs a twin for
 * its key: TypeScript tries an overload before `(source: string)` only if it takes a single literal.
 */
function replaceTypes(text: MagicString, program: Node, mapKeys: readonly KeyReplacement[]): void {
  const keys = new Map(mapKeys.map((replacement) => [replacement.text, replacement.key]));
  const keyOf = (literal: Node | undefined): string | undefined => literal && keys.get(textOf(literal)!);
  const kept = new Set<Node | undefined>();
  walk(program, (node) => {
    const declaration = optionalChild(node, "declaration");
    if (declaration?.type === "TSDeclareFunction") {
      const annotation = children(declaration, "params").map((parameter) =>
        optionalChild(parameter, "typeAnnotation"),
      )[0];
      const literal = annotation && optionalChild(child(annotation, "typeAnnotation"), "literal");
      const key = keyOf(literal);
      const name = nameOf(child(declaration, "id"));
      kept.add(literal);
      // Before the overload, which a formatter may have left without its semicolon.
      if (key)
        text.appendRight(
          startOf(node),
          `export function ${name}(source: "${key}"): (typeof documents)["${key}"];`,
        );
    }
    if (node.type !== "TSLiteralType" && node.type !== "TSPropertySignature") return;
    const literal = child(node, node.type === "TSLiteralType" ? "literal" : "key");
    const key = kept.has(literal) ? undefined : keyOf(literal);
    if (key) overwrite(text, startOf(literal), endOf(literal), `"${key}"`);
  });
}

function declarationsOf({ imports, loadedBy, constants }: GeneratedPlan): string {
  const names = [...imports].map((pair) => pair.join(loadedBy === "import" ? " as " : ": ")).join(", ");
  const runtime =
    loadedBy === "import"
      ? `import { ${names} } from "${RUNTIME_MODULE}";`
      : `const { ${names} } = require("${RUNTIME_MODULE}");`;
  return runtime + constants.map(({ name, json }) => `const ${name} = ${stringLiteral(json)};`).join("");
}

export function spliceGenerated(text: MagicString, program: Node, plan: GeneratedPlan): void {
  const { imports, lookupArgument } = plan;
  for (const document of plan.documents) {
    overwrite(
      text,
      startOf(document.node),
      endOf(document.node),
      documentCall(document, imports.get(DOCUMENT_EXPORT)!),
      ")",
    );
  }
  for (const replacement of [...plan.mapKeys, ...plan.calls]) replaceText(text, replacement);
  if (lookupArgument) {
    text
      .appendRight(startOf(lookupArgument), `${imports.get(KEY_EXPORT)}(`)
      .appendLeft(endOf(lookupArgument), ")");
    replaceTypes(text, program, plan.mapKeys);
  }
  if (imports.size === 0) return;
  // After any shebang, directive and leading comment.
  const first = children(program, "body").find((statement) => !field(statement, "directive"))!;
  text.appendLeft(startOf(first), declarationsOf(plan));
}
