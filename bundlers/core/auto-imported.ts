// The late pass. An auto-importer such as Nuxt's adds the import of `gql` after our first pass has seen the file:
//
//   on disk:        export default gql`{ a }`;
//   after Nuxt:     import { gql } from "graphql-tag"; export default gql`{ a }`;
//
// So the module is looked at once more, after all other plugins, and such tags are judged by the import that they got.
import { existsSync, readFileSync } from "node:fs";
import MagicString from "magic-string";
import { quasiTexts } from "../../compiler/module/fold.js";
import { ignoredTags } from "../../compiler/module/ignore.js";
import { planModule, RUNTIME_MODULE } from "../../compiler/module/plan.js";
import { type Candidate, resolve, scanModule } from "../../compiler/module/scan.js";
import {
  child,
  nameOf,
  type Node,
  type ParsedModule,
  startOf,
  unwrap,
} from "../../compiler/module/syntax.js";
import { calleeOf, tagProvenance } from "../../compiler/module/tag-binding.js";
import { mentionsSource } from "../../compiler/options.js";
import { languageOf, parseModule, type ParseResult } from "../../compiler/parse-module.js";
import { isComponentFile, scriptBlocks } from "../../compiler/script-blocks.js";
import { parseComponent } from "./component.js";
import { registeredFunctions, splice } from "./splice.js";
import type { Transformed, TransformOptions } from "./transform.js";

type Sources = TransformOptions["sources"];

const GQL_IN_USE = /\bgql\s*[`(]/;
const POSITION_NOTE = "\n\nThe position is in the code as other plugins left it.";

/** The variable that a tagged template or call applies, or reads its function from. */
function variableOf(node: Node): string | undefined {
  let callee = unwrap(calleeOf(node));
  while (callee.type === "MemberExpression") callee = unwrap(child(callee, "object"));
  return callee.type === "Identifier" ? nameOf(callee) : undefined;
}

/** False for the use of a name that the module does not declare, as an auto-importer may yet do so. */
export function isForFirstPass({ node, scope }: Candidate): boolean {
  const callee = unwrap(calleeOf(node));
  return callee.type !== "Identifier" || !!resolve(scope, nameOf(callee));
}

/** The name under which a tag's function enters the module. `undefined` for what is no tag. */
function importedName({ node, scope }: Candidate, sources: Sources): string | undefined {
  const binding = tagProvenance(node, scope, sources)?.bindings.at(-1);
  return binding && [...binding.scope.bindings].find(([, other]) => other === binding)?.[0];
}

/** What identifies a tag both before and after other plugins have printed the file anew. Calls are not told apart. */
const keyOf = (node: Node): string =>
  node.type === "CallExpression"
    ? "call"
    : JSON.stringify(quasiTexts(child(node, "quasi")).map((text) => text?.value));

function parseOriginal(file: string): ParseResult {
  const code = readFileSync(file, "utf8");
  return isComponentFile(file)
    ? parseComponent(file, code, scriptBlocks(code))
    : parseModule(code, languageOf(file) ?? "tsx");
}

/**
 * Picks what the first pass could not judge, by the file as it was written. Only there are `gql-aot-ignore` comments
 * sure to stand, as TypeScript's compilers drop or move them.
 */
function lateTagsOf(original: ParsedModule, variables: ReadonlySet<string | undefined>, sources: Sources) {
  const { candidates, names } = scanModule(original.program);
  const judged = new Set(candidates.map((candidate) => importedName(candidate, sources)));
  const written = candidates
    .filter(({ node }) => variables.has(variableOf(node)))
    .sort((a, b) => startOf(a.node) - startOf(b.node));
  const ignored = new Set([...ignoredTags(written, original)].map(({ node }) => keyOf(node)));
  return (candidate: Candidate): boolean => {
    const name = isForFirstPass(candidate) ? importedName(candidate, sources) : variableOf(candidate.node);
    return name !== undefined && names.has(name) && !judged.has(name) && !ignored.has(keyOf(candidate.node));
  };
}

function compile(file: string, code: string, options: TransformOptions): Transformed | undefined {
  const { sources, strict } = options;
  const module = parseModule(code, "jsx");
  if (module.failure) return undefined;
  const suspects = scanModule(module.program).candidates.filter(
    (candidate) =>
      tagProvenance(candidate.node, candidate.scope, sources) ||
      (strict &&
        !isForFirstPass(candidate) &&
        (candidate.node.type !== "CallExpression" || variableOf(candidate.node) === "gql")),
  );
  if (suspects.length === 0 || !existsSync(file)) return undefined;
  const original = parseOriginal(file);
  if (original.failure) return undefined;

  const plan = planModule(
    file,
    { program: module.program, comments: [], code },
    {
      sources,
      strict,
      cwd: options.cwd,
      aliases: options.aliases,
      get fragmentTable() {
        return options.fragmentTable;
      },
      warn: (message) => options.warn(message + POSITION_NOTE),
      selects: lateTagsOf(original, new Set(suspects.map(({ node }) => variableOf(node))), sources),
      isLenient: () => true,
    },
  );
  if (plan.replacements.length === 0) return undefined;
  const text = new MagicString(code);
  splice(text, module.program, plan, false);
  if (plan.registered.length > 0) text.append(`\n${registeredFunctions(plan)}\n`);
  return {
    code: text.toString(),
    map: () => text.generateMap({ source: file, includeContent: true, hires: "boundary" }),
  };
}

/** `undefined` if the code stays as it is. It never fails the build. */
export function transformAutoImported(
  file: string,
  code: string,
  options: TransformOptions,
): Transformed | undefined {
  // Our runtime's name holds "gql", which would have every compiled file that imports a hook parsed again.
  const mayHoldTags = mentionsSource(code.replaceAll(RUNTIME_MODULE, ""), options);
  if (!mayHoldTags && !(options.strict && GQL_IN_USE.test(code))) return undefined;
  try {
    return compile(file, code, options);
  } catch (error) {
    // The registered fragments cannot be read. The tags work without them, by Apollo's registry.
    options.warn(`${(error as Error).message}\n\nThe auto-imported tags of ${file} are left as they are.`);
    return undefined;
  }
}
