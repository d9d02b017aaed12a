// A `.graphql` file as the ES module that stands in for graphql-tag/loader's.
import { existsSync, readFileSync } from "node:fs";
import type { DefinitionNode } from "graphql";
import { CompileError } from "../compiler/diagnostic.js";
import { registeredFor } from "../compiler/document/registered.js";
import { compileTemplate } from "../compiler/document/template.js";
import { decodeText, graphqlImports } from "../compiler/graphql-file.js";
import { RUNTIME_MODULE } from "../compiler/module/plan.js";
import type { FragmentTable } from "../compiler/options.js";
import { stringLiteral } from "../compiler/string-literal.js";
import { FORMAT_VERSION } from "../runtime/format.js";
import { PURE } from "./splice.js";

const withoutMark = (text: string): string => text.replace(/^\uFEFF/, "");

/** The text of a GraphQL file, or `undefined` if another plugin or loader has made `code` of it. */
export function untouchedGraphql(file: string, code: string): string | undefined {
  if (!existsSync(file)) return undefined;
  const bytes = readFileSync(file);
  return withoutMark(bytes.toString()) === withoutMark(code) ? decodeText(file, bytes) : undefined;
}

const ANONYMOUS = {
  message: "An operation has no name, and the file has other definitions.",
  remedy: "Name the operation.",
};

function exportedNames(file: string, text: string, definitions: readonly DefinitionNode[]): string[] {
  const executable = definitions.filter(
    (node) => node.kind === "OperationDefinition" || node.kind === "FragmentDefinition",
  );
  const anonymous = executable.find(({ name }) => !name);
  if (anonymous && executable.length > 1) {
    throw new CompileError(file, text, { offset: anonymous.loc!.start, ...ANONYMOUS });
  }
  return [...new Set(executable.flatMap(({ name }) => name?.value ?? []))];
}

const compiledCall = (json: string): string => `${PURE}compiled(${FORMAT_VERSION}, ${stringLiteral(json)})`;

/** Throws a `CompileError` if the text is not a GraphQL document. */
export function graphqlModule(file: string, text: string, fragmentTable: FragmentTable): string {
  const result = compileTemplate({ segments: [text], holeIsDocument: [] });
  if ("failure" in result) throw new CompileError(file, text, result.failure);
  const { json, definitions } = result as Extract<typeof result, { outcome: "compiled" }>;
  const names = exportedNames(file, text, definitions);
  // As in graphql-tag/loader, an `#import` below the first definition is an ordinary comment.
  const imports = graphqlImports(text).filter(({ offset }) => offset < definitions[0]!.loc!.start);
  const registered = registeredFor(definitions, fragmentTable).map((fragment) => fragment.json);

  const args = [
    compiledCall(json),
    JSON.stringify(names),
    `[${imports.map((_, index) => `imported${index}`).join(", ")}]`,
    ...(registered.length > 0 ? [compiledCall(`[${registered.join(",")}]`)] : []),
  ];
  return [
    `import { compiled, graphqlExport, graphqlFile } from "${RUNTIME_MODULE}";`,
    ...imports.map(({ specifier }, index) => `import imported${index} from ${JSON.stringify(specifier)};`),
    `const file = ${PURE}graphqlFile(${args.join(", ")});`,
    // The second name is what `require` returns.
    'export { file as default, file as "module.exports" };',
    ...names
      .filter((name) => name !== "default")
      .map(
        (name) => `const $${name} = ${PURE}graphqlExport(file, "${name}"); export { $${name} as ${name} };`,
      ),
    "",
  ].join("\n");
}
