import type { Text } from "./fold.js";

/** One step through a string or template literal: an escape, a line break or a character. */
const RAW_UNIT =
  /\\(?:u\{(\p{AHex}+)\}|u\p{AHex}{4}|x\p{AHex}{2}|(\r\n|[\n\r\u2028\u2029])|[0-3][0-7]{0,2}|[4-7][0-7]?|([^]))|\r\n|([^])/uy;

function cookedLength([, codePoint, continuation, escaped, character]: RegExpExecArray): number {
  if (codePoint) return parseInt(codePoint, 16) > 0xffff ? 2 : 1;
  return continuation ? 0 : ((escaped ?? character)?.length ?? 1);
}

/** Where the character at `offset` in `text` was written in the file. The end of the text maps to its delimiter. */
export function fileOffset(text: Text, offset: number, code: string): number {
  if (typeof text.source !== "number") {
    for (const part of text.source.slice(0, -1)) {
      if (offset < part.value.length) return fileOffset(part, offset, code);
      offset -= part.value.length;
    }
    return fileOffset(text.source.at(-1)!, offset, code);
  }
  let position = text.source;
  while (!text.isNumber) {
    RAW_UNIT.lastIndex = position;
    const unit = RAW_UNIT.exec(code);
    if (!unit || (offset -= cookedLength(unit)) < 0) break;
    position += unit[0].length;
  }
  return position;
}
