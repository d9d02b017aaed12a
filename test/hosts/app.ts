// One app for every host: a tag, a GraphQL file with an import, and a registered fragment that both spread.

/** Source text of a function that lists the fields at the top of each definition. */
export const FIELDS = `(document) => document.definitions
  .map(({ selectionSet }) => selectionSet.selections.filter(({ kind }) => kind === "Field").map(({ name }) => name.value))
  .join(" ")`;

export const OPTIONS = { strict: true, fragments: "fragments/*.graphql" };

export const registering = (field: string, name = "Registered") => ({
  [`fragments/${name}.graphql`]: `fragment ${name} on Query { ${field} }`,
});

export const SOURCES = {
  "src/tag.js": 'import gql from "graphql-tag"; export default gql`{ fromTag ...Registered ...Later }`;',
  "src/file.graphql":
    '#import "./part.gql"\nquery One { fromFile ...Part ...Registered }\nquery Two { other }',
  "src/part.gql": "fragment Part on Query { fromPart }",
  ...registering("first"),
};
