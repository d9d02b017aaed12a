// Spells a module's plan as Babel nodes.
import type { NodePath, types as Types } from "@babel/core";
import {
  type CallReplacement,
  type ModulePlan,
  type Replacement,
  RUNTIME_EXPORT,
  RUNTIME_MODULE,
} from "../compiler/module/plan.js";
import type { Removal } from "../compiler/module/unused.js";
import { FORMAT_VERSION } from "../runtime/format.js";
import { become, type Builders, jsonLiteral, markPure, markPureLast, prepend } from "./nodes.js";

function runtimeCall(t: Builders, call: CallReplacement, plan: ModulePlan): Types.CallExpression {
  const callee =
    call.loadedBy === "import"
      ? t.identifier(plan.runtimeName!)
      : t.memberExpression(
          t.callExpression(t.identifier("require"), [t.stringLiteral(RUNTIME_MODULE)]),
          t.identifier(RUNTIME_EXPORT),
        );
  const optional = [
    t.arrayExpression(call.holes as Types.Expression[]),
    (call.gql as Types.Expression | undefined) ?? t.numericLiteral(0),
    t.arrayExpression(call.registered.map((name) => t.callExpression(t.identifier(name), []))),
  ];
  for (const reference of (optional[2] as Types.ArrayExpression).elements) markPure(t, reference!);
  const needed = call.registered.length > 0 ? 3 : call.gql ? 2 : call.holes.length > 0 ? 1 : 0;
  return t.callExpression(callee, [
    t.numericLiteral(FORMAT_VERSION),
    jsonLiteral(t, call.json),
    jsonLiteral(t, call.layout),
    ...optional.slice(0, needed),
  ]);
}

function replace(t: Builders, replacement: Replacement, plan: ModulePlan): void {
  const { holes } = replacement;
  const fresh =
    replacement.kind === "call"
      ? runtimeCall(t, replacement, plan)
      : t.unaryExpression(
          "void",
          holes.length > 0 ? t.arrayExpression(holes as Types.Expression[]) : t.numericLiteral(0),
        );
  const node = become(t, replacement.node, fresh);
  if (replacement.kind === "call") markPureLast(t, node);
}

function remove(t: Builders, { owner, list, items }: Removal): void {
  const siblings = (owner as unknown as Record<string, Types.Node[]>)[list]!;
  for (const item of items as Set<Types.Node>) {
    const index = siblings.indexOf(item);
    siblings.splice(index, 1);
    // A licence or a pragma often sits on the first import.
    if (item.leadingComments)
      t.addComments(
        siblings[index] ?? (owner as Types.Node),
        siblings[index] ? "leading" : "inner",
        item.leadingComments,
      );
  }
}

export function splice(t: Builders, program: NodePath<Types.Program>, plan: ModulePlan): void {
  const { body } = program.node;
  for (const replacement of plan.replacements) replace(t, replacement, plan);
  for (const removal of plan.removals) remove(t, removal);
  if (plan.runtimeName) {
    const specifier = t.importSpecifier(t.identifier(plan.runtimeName), t.identifier(RUNTIME_EXPORT));
    const declaration = t.importDeclaration([specifier], t.stringLiteral(RUNTIME_MODULE));
    prepend(program.node, [declaration]);
  }
  for (const { name, json } of plan.registered) {
    body.push(
      t.functionDeclaration(
        t.identifier(name),
        [],
        t.blockStatement([t.returnStatement(jsonLiteral(t, json))]),
      ),
    );
  }
  // Later plugins, TypeScript's removal of unused imports among them, trust the scope.
  program.scope.crawl();
}
