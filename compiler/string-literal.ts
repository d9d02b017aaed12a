/**
 * JSON text as a JavaScript string literal. Single quotes spare its many double quotes an escape each, and `<` is
 * escaped where it could end the `<script>` block of a component or a page.
 */
export const stringLiteral = (json: string): string =>
  `'${json.replace(/[\\']/g, "\\$&").replace(/<(?=[/!])|[\u2028\u2029]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`)}'`;
