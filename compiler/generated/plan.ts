// Everything that a host has to change for the option `generated`. The host only spells it in its own syntax.
//
// A text becomes a key that is made from that text alone, in the map and in each call alike. So no module's output rests
// on what the generator last wrote, and a call that we have not compiled still finds its document.
import { resolve } from "node:path";
import { generatedKey } from "../../runtime/generated.js";
import { CompileError, type Diagnostic } from "../diagnostic.js";
import { scanModule } from "../module/scan.js";
import { children, type Node, type ParsedModule, startOf } from "../module/syntax.js";
import { findTextCalls, type TextCall } from "./calls.js";
import { generatedFiles } from "./files.js";
import { type Alias, follow, type Trail } from "./follow.js";
import { findLiterals, type Literal } from "./literals.js";
import { findLookup, type Lookup } from "./lookup.js";
import { DOCUMENT_LITERAL, NAMED_DEFINITION } from "./telltales.js";

export const DOCUMENT_EXPORT = "generatedDocument";
export const KEY_EXPORT = "generatedKey";

/** A string or a template whose text is replaced. */
export interface KeyReplacement {
  node: Node;
  text: string;
  key: string;
  /** Only a tag keeps its template. In a call, the preset's own optimiser would parse one. */
  isTagged?: boolean;
}

/** Becomes `documentName(GENERATED_FORMAT, [...items], outline)`. */
export interface DocumentReplacement {
  node: Node;
  items: ({ json: string } | { constant: string } | { document: Node })[];
  outline: string | undefined;
}

export interface GeneratedPlan {
  documents: DocumentReplacement[];
  /** The definitions that stand in several documents. Each becomes a `const` before the module's other statements. */
  constants: { name: string; json: string }[];
  mapKeys: KeyReplacement[];
  /** Becomes `keyName(source)`. */
  lookupArgument: Node | undefined;
  calls: (KeyReplacement & { call: Node })[];
  /** The exports of the runtime that the module needs, each with its local name. */
  imports: Map<string, string>;
  loadedBy: "import" | "require";
  /** The barrels through which the module has the preset's function. */
  dependencies: string[];
  /** What is left as it is, and why. */
  left: Diagnostic[];
}

export interface GeneratedOptions {
  generatedGlobs: readonly string[];
  /** Where those start. By default, the process's. */
  cwd?: string;
  aliases?: readonly Alias[];
}

export const isGenerated = (
  file: string,
  { generatedGlobs, cwd = process.cwd() }: GeneratedOptions,
): boolean => generatedGlobs.length > 0 && generatedFiles(generatedGlobs, cwd).has(resolve(cwd, file));

/** False only for a file that the option leaves as it is, which a host therefore need not parse. */
export const mayConcernGenerated = (file: string, code: string, options: GeneratedOptions): boolean =>
  options.generatedGlobs.length > 0 &&
  ((isGenerated(file, options) && (DOCUMENT_LITERAL.test(code) || code.includes("documents"))) ||
    NAMED_DEFINITION.test(code));

export const changesNothing = (plan: GeneratedPlan): boolean =>
  plan.imports.size === 0 && plan.calls.length === 0;

function freePrefix(code: string): string {
  let prefix = "_gqlGen";
  for (let suffix = 2; code.includes(prefix); suffix++) prefix = `_gqlGen${suffix}`;
  return prefix;
}

function planDocuments(literals: Literal[], prefix: string): Pick<GeneratedPlan, "documents" | "constants"> {
  const seen = new Set<unknown>();
  const names = new Map<string, string>();
  for (const item of literals.flatMap(({ items }) => items)) {
    if (typeof item === "string" && seen.has(item) && !names.has(item))
      names.set(item, `${prefix}_${names.size}`);
    seen.add(item);
  }
  const itemOf = (item: string | Node): DocumentReplacement["items"][number] =>
    typeof item !== "string"
      ? { document: item }
      : names.has(item)
        ? { constant: names.get(item)! }
        : { json: item };
  return {
    documents: literals.map(({ node, items, outline }) => ({ node, items: items.map(itemOf), outline })),
    constants: [...names].map(([json, name]) => ({ name, json })),
  };
}

function planMapKeys(file: string, code: string, { keys }: Lookup): KeyReplacement[] {
  const textsByKey = new Map<string, string>();
  return keys.map(([node, text]) => {
    const key = generatedKey(text);
    if ((textsByKey.get(key) ?? text) !== text) {
      throw new CompileError(file, code, {
        offset: startOf(node),
        message: "This text has the same hash as another.",
        remedy: "Add a space to it where it is written, and run the generator again.",
      });
    }
    textsByKey.set(key, text);
    return { node, text, key };
  });
}

function planCalls(
  file: string,
  module: ParsedModule,
  options: GeneratedOptions,
): Pick<GeneratedPlan, "calls" | "dependencies" | "left"> {
  const trails = new Map<string, Trail>();
  const trailOf = ({ callee }: TextCall): Trail => {
    const name = JSON.stringify(callee);
    if (!trails.has(name))
      trails.set(name, follow(resolve(options.cwd ?? ".", file), callee, options.aliases));
    return trails.get(name)!;
  };
  const isPreset = ({ lookupFile }: Trail): boolean => !!lookupFile && isGenerated(lookupFile, options);
  const all =
    !module.code || NAMED_DEFINITION.test(module.code) ? findTextCalls(scanModule(module.program)) : [];
  return {
    calls: all
      .filter((call) => isPreset(trailOf(call)))
      .map(({ node, argument, text }) => ({
        call: node,
        node: argument,
        text,
        key: generatedKey(text),
        isTagged: node.type === "TaggedTemplateExpression",
      })),
    dependencies: [...trails.values()].filter(isPreset).flatMap(({ barrels }) => barrels),
    left: all.flatMap((call) => {
      const { isUnresolved, lookupFile } = trailOf(call);
      const offset = startOf(call.node);
      if (isUnresolved)
        return [
          {
            offset,
            message: `"${call.callee.specifier}" cannot be found, so this call keeps its text.`,
            remedy: "Add the alias to the paths of tsconfig.json.",
          },
        ];
      if (!lookupFile || isPreset(trailOf(call))) return [];
      return [
        {
          offset,
          message: "This call keeps its text, as its generated function is not compiled.",
          remedy: `Add ${lookupFile} to "generated".`,
        },
      ];
    }),
  };
}

function leftInOutput(code: string, notData: Node[], lookup: Lookup | undefined): Diagnostic[] {
  const left = notData.map((node) => ({
    offset: startOf(node),
    message: "This document is not plain data.",
    remedy: "It is left as it is.",
  }));
  const asString = code.indexOf("new TypedDocumentString(");
  if (asString >= 0)
    left.push({
      offset: asString,
      message: 'Documents of `documentMode: "string"` are text that the app sends.',
      remedy: "There is nothing to compile.",
    });
  const map = lookup ? -1 : code.search(/^(export )?const documents\b/m);
  if (map >= 0)
    left.push({
      offset: map,
      message: "This map of documents is not as the client preset writes it.",
      remedy: "Its calls keep their texts.",
    });
  return left;
}

export function planGenerated(file: string, module: ParsedModule, options: GeneratedOptions): GeneratedPlan {
  const { program, code } = module;
  const isOutput = isGenerated(file, options);
  const { found, notData } = isOutput ? findLiterals(program) : { found: [], notData: [] };
  const lookup = isOutput ? findLookup(program) : undefined;
  const prefix = freePrefix(code);
  const imports = new Map<string, string>();
  if (found.length > 0) imports.set(DOCUMENT_EXPORT, prefix);
  if (lookup) imports.set(KEY_EXPORT, `${prefix}Key`);
  const isModule = children(program, "body").some(({ type }) => /^(Import|Export)\w+/.test(type));
  const calls = planCalls(file, module, options);
  return {
    ...planDocuments(found, prefix),
    ...calls,
    mapKeys: lookup ? planMapKeys(file, code, lookup) : [],
    lookupArgument: lookup?.argument,
    imports,
    loadedBy: isModule ? "import" : "require",
    left: [...(isOutput ? leftInOutput(code, notData, lookup) : []), ...calls.left],
  };
}
