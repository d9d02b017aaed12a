// Requiring graphql's index would put its parser in a bundle, and webpack 4 cannot load that of a recent graphql 16.
// A host finds these two files in the same build of graphql as it would the index.
// @ts-expect-error Only in CommonJS, where this variant is used, may a path lack its extension.
export { Source } from "graphql/language/source";
// @ts-expect-error As above.
export { versionInfo } from "graphql/version";
