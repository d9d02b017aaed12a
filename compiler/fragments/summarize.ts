// One file's text to its summary.
import type { Diagnostic } from "../diagnostic.js";
import { isBlank, parseDefinitions } from "../document/parse.js";
import { graphqlImports } from "../graphql-file.js";
import { isBareStatement } from "../module/plan.js";
import { type Candidate, scanModule, type Scope } from "../module/scan.js";
import {
  child,
  children,
  endOf,
  literalValue,
  nameOf,
  type Node,
  optionalChild,
  startOf,
} from "../module/syntax.js";
import { readTag } from "../module/tag.js";
import { findTags, type FoundTag } from "../module/tags.js";
import type { CheckedOptions } from "../options.js";
import { languageOf, parseModule, type ParseResult } from "../parse-module.js";
import { isComponentFile, onlyScripts, scriptBlocks } from "../script-blocks.js";
import { bare, readCall, splitMembers } from "./calls.js";
import {
  type Expression,
  type ModuleReference,
  type Registration,
  type SourceFile,
  type Summary,
  type Tag,
  unknown,
} from "./expression.js";
import { Lowering } from "./lower.js";

const NOTHING = { tags: [], registrations: [], exports: new Map(), stars: [] };

export const failedSummary = (file: SourceFile, failure: Diagnostic): Summary => ({
  ...NOTHING,
  file,
  failure,
});

export function summarizeGraphql(file: SourceFile): Summary {
  const parsed = isBlank(file.code) ? { definitions: [] } : parseDefinitions(file.code);
  if (parsed.failure) return failedSummary(file, parsed.failure);
  const tag: Tag = {
    kind: "tag",
    site: { file, offset: 0 },
    outcome: "compiled",
    isIgnored: false,
    isFile: true,
    isBare: false,
    definitions: parsed.definitions,
    segments: [],
    holes: graphqlImports(file.code).map(({ specifier, offset }) => {
      const site = { file, offset };
      return { site, value: { kind: "module", specifier, site } };
    }),
  };
  return { ...NOTHING, file, tags: [tag], value: tag };
}

export function parseScript({ path, code }: SourceFile): ParseResult {
  if (!isComponentFile(path)) return parseModule(code, languageOf(path)!, "js");
  // A component's blocks see each other's variables.
  const blocks = scriptBlocks(code);
  const language = blocks.find((block) => block.language !== "jsx")?.language ?? "jsx";
  return parseModule(onlyScripts(code, blocks), language, "js");
}

export const exportedName = (node: Node): string =>
  node.type === "Identifier" ? nameOf(node) : String(literalValue(node));
// The tree holds no `type` modifiers, so these two look for them in the text.
export const exportsTypes = (statement: Node, code: string): boolean =>
  /^export\s+(type|declare)\b/.test(code.slice(startOf(statement), endOf(statement)));
export const hasModifier = (specifier: Node): boolean =>
  startOf(specifier) < startOf(child(specifier, "local"));

function readExports(
  { program, code }: ParseResult,
  scope: Scope,
  lowering: Lowering,
): Pick<Summary, "exports" | "stars"> {
  const exports = new Map<string, Expression>();
  const stars: ModuleReference[] = [];
  const declarations = new Set<Node>();
  for (const statement of children(program, "body")) {
    if (!statement.type.startsWith("Export") || exportsTypes(statement, code)) continue;
    const source = optionalChild(statement, "source");
    const module = source && lowering.module(source);
    const declaration = optionalChild(statement, "declaration");
    if (statement.type === "ExportAllDeclaration") {
      const name = optionalChild(statement, "exported");
      if (name) exports.set(exportedName(name), module!);
      else stars.push(module!);
    } else if (statement.type === "ExportDefaultDeclaration") {
      const id = declaration!.type.endsWith("Declaration") ? optionalChild(declaration!, "id") : undefined;
      exports.set("default", lowering.lower(id ?? declaration!, scope));
    } else if (declaration) declarations.add(declaration);
    for (const specifier of children(statement, "specifiers").filter((node) => !hasModifier(node))) {
      const local = child(specifier, "local");
      exports.set(
        exportedName(child(specifier, "exported")),
        module ? { kind: "import", module, name: exportedName(local) } : lowering.lower(local, scope),
      );
    }
  }
  for (const [name, binding] of scope.bindings) {
    if (declarations.has(binding.origin?.declaration ?? binding.declaredBy))
      exports.set(name, lowering.variable(binding, name));
  }
  return { exports, stars };
}

function readRegistration(candidate: Candidate, lowering: Lowering): Registration[] {
  const { node, scope } = candidate;
  const { object, name, args = [] } = readCall(candidate) ?? {};
  const site = lowering.site(node);
  const lowerArgs = (): Registration["args"] =>
    args.map((argument) => ({ value: lowering.lower(argument, scope), site: lowering.site(argument) }));
  if (name === "createFragmentRegistry")
    return [{ site, receiver: { kind: "registry", site }, args: lowerArgs() }];
  if (!object) return [];
  if (name === "register") return [{ site, receiver: lowering.lower(object, scope), args: lowerArgs() }];
  if (splitMembers(object).path.at(-1) !== "register") return [];
  const value = unknown(site, `is passed through "${name}"`);
  return [{ site, receiver: lowering.lower(child(object, "object"), scope), args: [{ value, site }] }];
}

function textOf({ node, scope, result }: FoundTag): { segments: Tag["segments"]; holes: readonly Node[] } {
  const read = result.outcome === "compiled" ? result : readTag(node, scope);
  return "segments" in read ? read : { segments: [], holes: [] };
}

function opaqueArgument({ node, result }: FoundTag): Node | undefined {
  const [argument] = result.outcome === "left" ? children(node, "arguments") : [];
  return argument && !/Literal$|^BinaryExpression$/.test(bare(argument).type) ? argument : undefined;
}

export function summarizeScript(file: SourceFile, sources: CheckedOptions["sources"]): Summary {
  const module = parseScript(file);
  if (module.failure) return failedSummary(file, module.failure);
  const scanned = scanModule(module.program);
  const found = findTags(module, scanned, sources).map((tag) => ({
    ...tag,
    ...textOf(tag),
    isBare: isBareStatement(tag),
    argument: opaqueArgument(tag),
  }));
  const tags = new Map(
    found.map(({ node, result, isIgnored, isBare, segments }): [Node, Tag] => [
      node,
      {
        kind: "tag",
        site: { file, offset: startOf(node) },
        outcome: result.outcome,
        diagnostic: result.outcome === "compiled" ? undefined : result.diagnostic,
        isIgnored,
        isFile: false,
        isBare,
        definitions: result.outcome === "compiled" ? result.definitions : [],
        segments,
        holes: [],
      },
    ]),
  );
  const lowering = new Lowering(file, scanned, tags);
  for (const { node, scope, holes, argument } of found) {
    tags.get(node)!.argument = argument && lowering.lower(argument, scope);
    tags.get(node)!.holes = holes.map((hole) => ({
      value: lowering.lower(hole, scope),
      site: lowering.site(hole),
    }));
  }
  const { exports, stars } = readExports(module, scanned.scope, lowering);
  return {
    file,
    tags: [...tags.values()],
    registrations: scanned.candidates
      .flatMap((candidate) => readRegistration(candidate, lowering))
      .sort((a, b) => a.site.offset - b.site.offset),
    exports,
    stars,
    value: exports.size + stars.length > 0 ? undefined : lowering.commonJs(module.program),
  };
}
