// The `<script>` blocks of a Vue or Svelte component.
import type { Language } from "./parse-module.js";

export interface ScriptBlock {
  /** Of the script's text, in UTF-16 units from the start of the file. */
  start: number;
  end: number;
  language: Language;
  /** An attribute without a value, such as `setup`, has the empty string. */
  attributes: ReadonlyMap<string, string>;
}

export const isComponentFile = (file: string): boolean => /\.(vue|svelte)$/.test(file);

/** A comment, or a tag that decides whether a later `<script>` is the component's own. Values may hold `>`. */
const MARKUP =
  /<!--[^]*?(?:-->|$)|<(\/?)(script|style|template|svelte:head)(?=[\s/>])((?:"[^"]*"|'[^']*'|[^"'<>])*)>/g;
const ATTRIBUTE = /([^\s=/]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+)))?/g;

const LANGUAGES = new Map<string, Language>([
  ["js", "jsx"],
  ["javascript", "jsx"],
  ["jsx", "jsx"],
  ["ts", "ts"],
  ["typescript", "ts"],
  ["tsx", "tsx"],
]);

function readAttributes(text: string): Map<string, string> {
  const matches = [...text.matchAll(ATTRIBUTE)];
  return new Map(matches.map(([, name, double, single, bare]) => [name!, double ?? single ?? bare ?? ""]));
}

/** In source order. Scripts within the markup, and those in other languages, are left out. */
export function scriptBlocks(code: string): ScriptBlock[] {
  const blocks: ScriptBlock[] = [];
  const markup = new RegExp(MARKUP);
  let depth = 0;
  for (let match = markup.exec(code); match; match = markup.exec(code)) {
    const [, slash, name, attributeText] = match;
    if (!name || attributeText!.endsWith("/")) continue;
    if (name !== "script" && name !== "style") depth = Math.max(0, depth + (slash ? -1 : 1));
    else if (!slash) {
      const start = markup.lastIndex;
      const closing = new RegExp(`</${name}\\s*>`, "g");
      closing.lastIndex = start;
      const end = closing.exec(code)?.index;
      if (end === undefined) break;
      markup.lastIndex = closing.lastIndex;
      const attributes = readAttributes(attributeText!);
      const language = LANGUAGES.get(attributes.get("lang") || "js");
      const isCode = /^(module|.*script)?$/.test(attributes.get("type") ?? "");
      if (name === "script" && depth === 0 && language && isCode)
        blocks.push({ start, end, language, attributes });
    }
  }
  return blocks;
}

/** The file with all else blanked out, so that offsets and lines in the parsed script are those of the file. */
export function onlyScripts(code: string, blocks: readonly ScriptBlock[]): string {
  let text = "";
  for (const { start, end } of blocks) {
    const blank = code.slice(text.length, start).replace(/[^\n\r]/g, " ");
    // The semicolon keeps one block's last statement from running on into the next block.
    text += (text ? blank.replace(/ $/, ";") : blank) + code.slice(start, end);
  }
  return text;
}
