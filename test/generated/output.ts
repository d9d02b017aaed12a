// What GraphQL Code Generator writes. The documents come from its own plugin; test/e2e runs the whole preset.
import { codegen } from "@graphql-codegen/core";
import * as typedDocumentNode from "@graphql-codegen/typed-document-node";
import { parse } from "graphql";

const schema = parse(`
  directive @nonreactive on FIELD | FRAGMENT_SPREAD
  input Filter { tags: [String], text: String }
  type Query { shelves(filter: Filter, first: Int): [Shelf] }
  type Shelf { id: ID!, books: [Book] }
  type Book { id: ID!, title(style: String): String }
`);

export const TEXTS = {
  BookFragmentDoc: '\n  fragment Book on Book { id label: title(style: "it\'s </script> \u2028") }\n',
  ShelfFragmentDoc: "fragment Shelf on Shelf { id books { id ...Book @nonreactive } }",
  ShelvesDocument:
    '# All of them\nquery Shelves($first: Int = 3) { shelves(first: $first, filter: { tags: [], text: null }) { id } other: shelves(filter: { text: "\\\\" }) { ...Shelf } }',
  UnusedDocument: "query Unused { shelves(filter: {}) { books { ... on Book { ...Book } } } }",
};

export const generateDocuments = (config: object = {}): Promise<string> =>
  codegen({
    filename: "graphql.ts",
    schema,
    documents: Object.values(TEXTS).map((text) => ({ document: parse(text) })),
    plugins: [{ typedDocumentNode: {} }],
    pluginMap: { typedDocumentNode },
    config: { useTypeImports: true, ...config },
  });

/** The client preset's gql.ts. From its version 4.6 on, the map has a type of its own. */
export function lookupModule(
  name = "graphql",
  texts: Record<string, string> = TEXTS,
  isTyped = true,
): string {
  const entries = Object.entries(texts).map(([document, text]) => [JSON.stringify(text), document]);
  return `/* eslint-disable */
import * as types from './graphql';
${isTyped ? `type Documents = {\n${entries.map(([text, document]) => `${text}: typeof types.${document},\n`).join("")}};` : ""}
const documents${isTyped ? ": Documents" : ""} = {\n${entries.map(([text, document]) => `${text}: types.${document},\n`).join("")}};
export function ${name}(source: string): unknown;
${entries.map(([text]) => `export function ${name}(source: ${text}): (typeof documents)[${text}];\n`).join("")}
export function ${name}(source: string) {
  return (documents as any)[source] ?? {};
}
`;
}

export const asTemplate = (text: string) => `\`${text.replaceAll("\\", "\\\\")}\``;
