// What a file's text must hold to be worth parsing. Turbopack runs these too, in Rust's dialect.

/** The start of a named definition, also where a string spells its line breaks as `\n`. The preset takes no other. */
export const NAMED_DEFINITION =
  /(?:query|mutation|subscription|fragment)(?:\s|\\[nrt])+\w+(?:\s|\\[nrt])*(?:[({@#]|on(?:\s|\\[nrt]))/;

export const DOCUMENT_LITERAL = /kind["']?\s*:\s*["']Document["']/;
