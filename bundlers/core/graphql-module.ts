// A `.graphql` file as the module that stands in for graphql-tag/loader's.
import { existsSync, readFileSync } from "node:fs";
import type { DefinitionNode } from "graphql";
import { CompileError } from "../../compiler/diagnostic.js";
import { parseDefinitions } from "../../compiler/document/parse.js";
import { registeredFor } from "../../compiler/document/registered.js";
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

const compiledCall = (json: string, layout: string): string =>
  `${PURE}compiled(${FORMAT_VERSION}, ${stringLiteral(json)}, ${stringLiteral(layout)})`;

/** Throws a `CompileError` if the text is neither a GraphQL document nor a list of imports. */
function compileFile(file: string, text: string, options: Pick<PlanOptions, "fragmentTable">) {
  const result = compileTemplate({ segments: [text], holeIsDocument: [] });
  if ("failure" in result) throw new CompileError(file, text, result.failure);
  const { json, layout, definitions } = result as Extract<typeof result, { outcome: "compiled" }>;
  // As in graphql-tag/loader, an `#import` below the first definition is an ordinary comment.
  const firstDefinition = definitions[0]?.loc!.start ?? text.length;
  const imports = graphqlImports(text).filter(({ offset }) => offset < firstDefinition);
  if (definitions.length + imports.length === 0)
    throw new CompileError(file, text, parseDefinitions(text).failure!);
  const registered = registeredFor(definitions, options).map((fragment) => fragment.json);
  return {
    own: compiledCall(json, layout),
    names: exportedNames(file, text, definitions),
    specifiers: imports.map(({ specifier }) => JSON.stringify(specifier)),
    registered: registered.length > 0 ? [compiledCall(`[${registered.join(",")}]`, "[0]")] : [],
  };
}

/**
 * Throws a `CompileError` for a file that cannot be loaded.
 * @param format A "portable-module" lacks the export name that is a string, which needs ES2022.
 */
export function graphqlModule(
  file: string,
  text: string,
  options: Pick<PlanOptions, "fragmentTable">,
  format: "module" | "portable-module" | "commonjs" = "module",
): string {
  const { own, names, specifiers, registered } = compileFile(file, text, options);
  // Files may import each other, so an import is read through a function, and again once this file has its value.
  const fileCall = (imported: string[]): string =>
    `${PURE}graphqlFile(${[
      own,
      JSON.stringify(names),
      `[${imported.map((document) => `() => ${document}`).join(", ")}]`,
      ...registered,
    ].join(", ")})`;
  const linkCall = specifiers.length > 0 ? ["linkGraphqlFiles();"] : [];

  if (format === "commonjs") {
    return [
      `const { compiled, graphqlFile, linkGraphqlFiles } = require("${RUNTIME_MODULE}");`,
      `module.exports = ${fileCall(specifiers.map((specifier) => `require(${specifier})`))};`,
      ...linkCall,
      "",
    ].join("\n");
  }
  return [
    `import { compiled, graphqlExport, graphqlFile, linkGraphqlFiles } from "${RUNTIME_MODULE}";`,
    ...specifiers.map((specifier, index) => `import imported${index} from ${specifier};`),
    // Unlike a `const`, a `var` can be read before this line has run.
    `var file = ${fileCall(specifiers.map((_, index) => `imported${index}`))};`,
    // The second name is what `require` returns, in the hosts that follow Node.
    `export { file as default${format === "module" ? ', file as "module.exports"' : ""} };`,
    ...linkCall,
    ...names
      .filter((name) => name !== "default")
      .map(
        (name) => `const $${name} = ${PURE}graphqlExport(file, "${name}"); export { $${name} as ${name} };`,
      ),
    "",
  ].join("\n");
}
