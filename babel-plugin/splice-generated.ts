// Spells the plan for generated code as Babel nodes.
import type { NodePath, types as Types } from "@babel/core";
import {
  DOCUMENT_EXPORT,
  type DocumentReplacement,
  type GeneratedPlan,
  KEY_EXPORT,
} from "../compiler/generated/plan.js";
import { RUNTIME_MODULE } from "../compiler/module/plan.js";
import { GENERATED_FORMAT } from "../runtime/format.js";
import { become, type Builders, jsonLiteral, markPureLast, prepend } from "./nodes.js";

function documentCall(
  t: Builders,
  { items, outline }: DocumentReplacement,
  name: string,
): Types.CallExpression {
  const list = items.map((item) =>
    "json" in item
      ? jsonLiteral(t, item.json)
      : "constant" in item
        ? t.identifier(item.constant)
        : (item.document as Types.Expression),
  );
  return t.callExpression(t.identifier(name), [
    t.numericLiteral(GENERATED_FORMAT),
    t.arrayExpression(list),
    ...(outline ? [jsonLiteral(t, outline)] : []),
  ]);
}

function runtimeDeclaration(t: Builders, { imports, loadedBy }: GeneratedPlan): Types.Statement {
  const pairs = [...imports].map(([name, local]) => [t.identifier(name), t.identifier(local)] as const);
  const source = t.stringLiteral(RUNTIME_MODULE);
  if (loadedBy === "import")
    return t.importDeclaration(
      pairs.map(([name, local]) => t.importSpecifier(local, name)),
      source,
    );
  const pattern = t.objectPattern(pairs.map(([name, local]) => t.objectProperty(name, local)));
  return t.variableDeclaration("const", [
    t.variableDeclarator(pattern, t.callExpression(t.identifier("require"), [source])),
  ]);
}

export function spliceGenerated(t: Builders, program: NodePath<Types.Program>, plan: GeneratedPlan): void {
  const { imports, lookupArgument } = plan;
  for (const document of plan.documents) {
    markPureLast(t, become(t, document.node, documentCall(t, document, imports.get(DOCUMENT_EXPORT)!)));
  }
  for (const { node, key, isTagged } of [...plan.mapKeys, ...plan.calls]) {
    // It holds the text as it was written.
    Reflect.deleteProperty(node, "extra");
    become(
      t,
      node,
      isTagged
        ? t.templateLiteral([t.templateElement({ raw: key, cooked: key }, true)], [])
        : t.stringLiteral(key),
    );
  }
  if (lookupArgument) {
    const source = t.identifier((lookupArgument as Types.Identifier).name);
    become(t, lookupArgument, t.callExpression(t.identifier(imports.get(KEY_EXPORT)!), [source]));
  }
  if (imports.size === 0) return;
  const constants = plan.constants.map(({ name, json }) =>
    t.variableDeclaration("const", [t.variableDeclarator(t.identifier(name), jsonLiteral(t, json))]),
  );
  prepend(program.node, [runtimeDeclaration(t, plan), ...constants]);
  program.scope.crawl();
}
