// The libraries through which an app reaches the parser. They are never to blame for it: their importers are.

const FROM_GRAPHQL = [
  "buildClientSchema",
  "buildSchema",
  "graphql",
  "graphqlSync",
  "introspectionFromSchema",
  "parse",
  "parseConstValue",
  "Parser",
  "parseSchemaCoordinate",
  "parseType",
  "parseValue",
  "resolveSchemaCoordinate",
];

/** graphql-tag hangs these on `gql`, so a bundler cannot take one without it. */
export const TAG_SETTINGS = [
  "disableExperimentalFragmentVariables",
  "disableFragmentWarnings",
  "enableExperimentalFragmentVariables",
  "resetCaches",
];

export const LIBRARIES = new Set([
  "graphql",
  "graphql-tag",
  "@apollo/client",
  "apollo-angular",
  "apollo-boost",
  "react-apollo",
]);

const GRAPHQL_MODULE =
  /^graphql(\/(graphql|language|language\/parser|utilities|utilities\/(build|intro)\w+))?$/;
const TAG_MODULE = /^(@apollo\/client(\/core)?|apollo-angular|apollo-boost|react-apollo)$/;

/** The exports of a module that bring the parser with them. */
export function parserExportsOf(specifier: string): readonly string[] {
  const module = specifier.replace(/(\/index)?(\.[cm]?js)?$/, "");
  if (module === "graphql-tag") return ["default", "gql", ...TAG_SETTINGS];
  if (TAG_MODULE.test(module)) return ["gql", ...TAG_SETTINGS];
  return GRAPHQL_MODULE.test(module) ? FROM_GRAPHQL : [];
}
