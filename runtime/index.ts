export { equalByMask } from "./compare.js";
// Format 1 calls the second name in modules that hold registered fragments.
export { compiled, compiled as compiledWithRegistered } from "./compiled.js";
export type { Mask, MaskEntry } from "./format.js";
export { generatedDocument, generatedKey } from "./generated.js";
export { graphqlExport, graphqlFile, linkGraphqlFiles } from "./graphql-file.js";
export { maskOf, type SkipMask } from "./mask.js";
export { printForServer, type ServerDocumentOptions, toServerDocument } from "./server-document.js";
