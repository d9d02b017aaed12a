// The script blocks of a Vue or Svelte component, read as the one module that they become.
import type MagicString from "magic-string";
import { child, children, nameOf, type Node } from "../../compiler/module/syntax.js";
import type { Removal } from "../../compiler/module/unused.js";
import { parseModule, type ParseResult } from "../../compiler/parse-module.js";
import { onlyScripts, type ScriptBlock } from "../../compiler/script-blocks.js";

const isVue = (file: string): boolean => file.endsWith(".vue");

/** Whether the block runs once, as against once for each instance of the component. */
const isModuleBlock = (file: string, { attributes }: ScriptBlock): boolean =>
  isVue(file) ? !attributes.has("setup") : attributes.has("module") || attributes.get("context") === "module";

const isImport = (statement: Node): boolean => statement.type === "ImportDeclaration";

interface Import {
  declaration: Node;
  specifier: Node;
}

export interface ParsedComponent extends ParseResult {
  /** Each import of a name that the other block has imported already. */
  repeats: { first: Import; repeat: Import }[];
}

/** Both blocks may import the same name. The second time, it must not look like another binding. */
function hideRepeatedImports(declarations: readonly Node[]): ParsedComponent["repeats"] {
  const firsts = new Map<string, Import>();
  const repeats: ParsedComponent["repeats"] = [];
  for (const declaration of declarations) {
    for (const specifier of children(declaration, "specifiers")) {
      const name = nameOf(child(specifier, "local"));
      const first = firsts.get(name);
      if (first) repeats.push({ first, repeat: { declaration, specifier } });
      else firsts.set(name, { declaration, specifier });
    }
  }
  for (const { repeat } of repeats) Object.assign(repeat.specifier, { local: undefined });
  return repeats;
}

/** A repeated import goes with the first. */
export function removalsOfRepeats(
  { program, repeats }: ParsedComponent,
  planned: readonly Removal[],
): Removal[] {
  return repeats
    .filter(({ first }) =>
      planned.some(({ items }) => items.has(first.specifier) || items.has(first.declaration)),
    )
    .map(({ repeat: { declaration, specifier } }) =>
      children(declaration, "specifiers").length === 1
        ? { owner: program, list: "body", items: new Set([declaration]) }
        : { owner: declaration, list: "specifiers", items: new Set([specifier]) },
    );
}

/** Any word of the markup may be a use of a binding, which must then stay. */
function markupUses(code: string, blocks: readonly ScriptBlock[]): Node[] {
  const markup = [...blocks, undefined]
    .map((block, index) => code.slice(blocks[index - 1]?.end, block?.start))
    .join(" ");
  return [...new Set(markup.match(/[\p{ID_Continue}$]+/gu))].map((name) => ({ type: "Identifier", name }));
}

/** Imports are shared. The instance block sees the module block's bindings, and the markup sees both. */
export function parseComponent(file: string, code: string, blocks: readonly ScriptBlock[]): ParsedComponent {
  const parsed = blocks.map((block) => parseModule(onlyScripts(code, [block]), block.language));
  const statements = (ofModule: boolean): Node[] =>
    parsed.flatMap(({ program }, index) =>
      isModuleBlock(file, blocks[index]!) === ofModule ? children(program, "body") : [],
    );
  const instance = statements(false);
  const shared = [...statements(true), ...instance.filter(isImport)];
  const body = [...instance.filter((statement) => !isImport(statement)), ...markupUses(code, blocks)];
  const setup = { type: "FunctionExpression", params: [], body: { type: "BlockStatement", body } };
  return {
    program: { type: "Program", body: [...shared, setup] } as Node,
    comments: parsed.flatMap(({ comments }) => comments),
    code,
    repeats: hideRepeatedImports(shared.filter(isImport)),
    failure: parsed.find(({ failure }) => failure)?.failure,
  };
}

/** Adds declarations where both blocks see them, as do the arguments of Vue's `defineProps` and `defineOptions`. */
export function declareInComponent(
  text: MagicString,
  file: string,
  blocks: readonly ScriptBlock[],
  declarations: string,
): void {
  const block = blocks.find((block) => isModuleBlock(file, block)) ?? (isVue(file) ? undefined : blocks[0]);
  // At the start, since a block may end in a line comment.
  if (block) return void text.prependLeft(block.start, declarations);
  const lang = blocks[0]!.attributes.get("lang");
  text.append(`<script${lang ? ` lang="${lang}"` : ""}>${declarations}</script>`);
}
