/** Something to tell the user about a place in their file. */
export interface Diagnostic {
  /** In UTF-16 units from the start of the file. */
  offset: number;
  message: string;
  remedy: string;
}

/** Both count from 1; columns are in UTF-16 units. */
export interface Position {
  line: number;
  column: number;
}

const LINE_BREAK = /\r\n?|[\n\u2028\u2029]/g;

export function positionAt(code: string, offset: number): Position {
  let line = 1;
  // Editors do not count a byte-order mark as a column.
  let lineStart = code.startsWith("\uFEFF") ? 1 : 0;
  for (const match of code.slice(0, offset).matchAll(LINE_BREAK)) {
    line++;
    lineStart = match.index + match[0].length;
  }
  return { line, column: Math.max(0, offset - lineStart) + 1 };
}

/** The text that every host shows. */
export const describe = ({ message, remedy }: Diagnostic): string => `gql-aot: ${message} ${remedy}`;

const FRAME_WIDTH = 120;

function codeFrame(code: string, { line, column }: Position): string {
  const first = Math.max(1, line - 2);
  const lines = code
    .replace(/^\uFEFF/, "")
    .split(LINE_BREAK, line + 2)
    .slice(first - 1);
  const gutter = String(first + lines.length - 1).length;
  const shift = Math.max(0, column - FRAME_WIDTH + 20);
  return lines
    .map((whole, index) => {
      const text = whole.slice(shift, shift + FRAME_WIDTH);
      const row = `${String(first + index).padStart(gutter)} | ${text}`;
      if (first + index !== line) return `  ${row}`;
      const padding = text.slice(0, column - 1 - shift).replace(/[^\t]/g, " ");
      return `> ${row}\n  ${" ".repeat(gutter)} | ${padding}^`;
    })
    .join("\n");
}

/** A diagnostic that fails the build. */
export class CompileError extends Error {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly diagnostic: Diagnostic;

  constructor(file: string, code: string, diagnostic: Diagnostic) {
    const position = positionAt(code, diagnostic.offset);
    super(
      `${file}:${position.line}:${position.column}: ${describe(diagnostic)}\n\n${codeFrame(code, position)}`,
    );
    this.name = "CompileError";
    this.file = file;
    this.line = position.line;
    this.column = position.column;
    this.diagnostic = diagnostic;
  }
}
