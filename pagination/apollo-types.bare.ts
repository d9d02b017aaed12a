// For CommonJS, to which Apollo Client 4 gives declarations of their own under this name.
export type * from "@apollo/client/core";
