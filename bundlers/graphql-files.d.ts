// Types for imports of GraphQL files: add "gql-aot/graphql-files" to `types` in tsconfig.json.

declare module "*.graphql" {
  const file: import("graphql").DocumentNode & Record<string, import("graphql").DocumentNode>;
  export default file;
}

declare module "*.gql" {
  export { default } from "*.graphql";
}

declare module "*.graphqls" {
  export { default } from "*.graphql";
}
