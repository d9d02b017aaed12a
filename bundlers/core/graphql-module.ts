// A `.graphql` file as the module that stands in for graphql-tag/loader's.
import { existsSync, readFileSync } from "node:fs";
import type { DefinitionNode } from "graphql";
import { CompileError } from "../../compiler/diagnostic.js";
import { registeredFor, spreadsOthers } from "../../compiler/document/registered.js";
import { compileTemplate } from "../../compiler/document/template.js";
import { decodeText, graphqlImports } from "../../compiler/graphql-file.js";
import { type PlanOptions, RUNTIME_MODULE } from "../../compiler/module/plan.js";
import { stringLiteral } from "../../compiler/string-literal.js";
import { FORMAT_VERSION } from "../../runtime/format.js";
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
export function graphqlModule(
  file: string,
  text: string,
  options: Pick<PlanOptions, "fragmentTable">,
  format: "module" | "commonjs" = "module",
): string {
  const result = compileTemplate({ segments: [text], holeIsDocument: [] });
  if ("failure" in result) throw new CompileError(file, text, result.failure);
  const { json, definitions } = result as Extract<typeof result, { outcome: "compiled" }>;
  const names = exportedNames(file, text, definitions);
  // As in graphql-tag/loader, an `#import` below the first definition is an ordinary comment.
  const imports = graphqlImports(text).filter(({ offset }) => offset < definitions[0]!.loc!.start);
  const reached = spreadsOthers(definitions) ? registeredFor(definitions, options.fragmentTable) : [];
  const registered = reached.map((fragment) => fragment.json);

  const specifiers = imports.map(({ specifier }) => JSON.stringify(specifier));
  const fileCall = (imported: string[]): string =>
    `${PURE}graphqlFile(${[
      compiledCall(json),
      JSON.stringify(names),
      `[${imported.join(", ")}]`,
      ...(registered.length > 0 ? [compiledCall(`[${registered.join(",")}]`)] : []),
    ].join(", ")})`;

  if (format === "commonjs") {
    const call = fileCall(specifiers.map((specifier) => `require(${specifier})`));
    return `const { compiled, graphqlFile } = require("${RUNTIME_MODULE}");\nmodule.exports = ${call};\n`;
  }
  return [
    `import { compiled, graphqlExport, graphqlFile } from "${RUNTIME_MODULE}";`,
    ...specifiers.map((specifier, index) => `import imported${index} from ${specifier};`),
    `const file = ${fileCall(specifiers.map((_, index) => `imported${index}`))};`,
    // The second name is what `require` returns, in the hosts that follow Node.
    'export { file as default, file as "module.exports" };',
    ...names
      .filter((name) => name !== "default")
      .map(
        (name) => `const $${name} = ${PURE}graphqlExport(file, "${name}"); export { $${name} as ${name} };`,
      ),
    "",
  ].join("\n");
}
