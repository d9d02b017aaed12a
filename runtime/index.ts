export { equalByMask } from "./compare.js";
export { compiled } from "./document.js";
export type { Mask, MaskEntry } from "./format.js";
export { graphqlExport, graphqlFile } from "./graphql-file.js";
export { maskOf, type SkipMask } from "./mask.js";
export { compiledWithRegistered } from "./registered.js";
export { printForServer, type ServerDocumentOptions, toServerDocument } from "./server-document.js";
