export type * from "@apollo/client/core/index.js";
