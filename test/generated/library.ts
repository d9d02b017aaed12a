// A small app of the client preset, for the real generator.
export const SCHEMA = `
  directive @nonreactive on FIELD | FRAGMENT_SPREAD
  directive @defer on FRAGMENT_SPREAD | INLINE_FRAGMENT
  enum Order { TITLE, YEAR }
  input Filter { words: [String!], order: Order, above: Float, lent: Boolean }
  type Book { id: ID!, title: String!, year: Int! }
  type Shelf { id: ID!, books(first: Int, filter: Filter): [Book!]! }
  union Found = Book | Shelf
  type Query { shelves: [Shelf!]!, search(text: String): [Found!]! }
  type Mutation { rename(id: ID!, title: String!): Book! }
  type Subscription { added: Book! }`;

const emma = { __typename: "Book", id: "1", title: "Emma", year: 1815 };
export const ROOT_VALUE = { shelves: [{ id: "top", books: [emma] }], search: [emma], rename: emma };

/** Only a text that was left as it is still has this comment. */
export const IN_TEXT = "# as written";

export const bookText = (fields = "id title"): string => `fragment Book on Book { ${fields} } ${IN_TEXT}\n`;

export const TEXTS = {
  Book: bookText(),
  Shelf: `
    fragment Shelf on Shelf { ${IN_TEXT}
      id
      books(first: $first, filter: { words: ["é", """block"""], order: TITLE, above: 1.5, lent: null }) {
        id
        ...Book @nonreactive
      }
    }`,
  Shelves: `query Shelves($first: Int = 10) { shelves { ...Shelf } } ${IN_TEXT}\n`,
  Search: `
    ${IN_TEXT}
    query Search($text: String, $all: Boolean! = true) {
      found: search(text: $text) { ...Book ... on Shelf @include(if: $all) { id } }
    }`,
  Rename: `mutation Rename { rename(id: 1, title: "Emma") { ...Book } } ${IN_TEXT}\n`,
  Added: `subscription Added { added { ...Book } } ${IN_TEXT}\n`,
  Later: `query Later { shelves { books { id ...Book @defer } } } ${IN_TEXT}\n`,
};

/** A module that exports one call for each text. */
export const callsOf = (texts: Record<string, string>, from = "./gql", callee = "graphql"): string =>
  [
    `import { ${callee} } from "${from}";`,
    ...Object.entries(texts).map(([name, text]) => `export const ${name} = ${callee}(\`${text}\`);`),
  ].join("\n");

const { Book, ...others } = TEXTS;

/** @param from How the app imports the generator's folder. */
export const libraryFiles = (from = "./gql"): Record<string, string> => ({
  "schema.graphql": SCHEMA,
  "src/book.ts": callsOf({ Book }, from),
  "src/documents.ts": callsOf(others, from),
});

/** Sends three operations through Apollo Client, and gives the title that it reads through two masked fragments. */
export const clientModule = (from: string): string => `
  import { ApolloClient, HttpLink, InMemoryCache } from "@apollo/client";
  import { useFragment as unmask } from "${from}";
  import { Book } from "./book";
  import { Rename, Search, Shelf, Shelves } from "./documents";
  const cache = new InMemoryCache({ possibleTypes: { Found: ["Book", "Shelf"] } });
  export const client = new ApolloClient({ cache, link: new HttpLink({ uri: "/graphql" }) });
  export async function firstTitle() {
    const { data } = await client.query({ query: Shelves });
    await client.query({ query: Search, variables: { text: "E" } });
    await client.mutate({ mutation: Rename });
    return unmask(Book, unmask(Shelf, data!.shelves[0]).books[0]).title;
  }`;

/** The fields of `Book` in its own document, then in a query whose call never changes. */
export const FIELDS_MODULE = `
  import { Book } from "./book";
  import { Rename } from "./documents";
  const fieldsOf = (document: any) =>
    document.definitions?.at(-1).selectionSet.selections.map((field: any) => field.name.value).join(" ") ?? "unknown";
  export const fields = fieldsOf(Book) + ", " + fieldsOf(Rename);`;

export const bookWithYear = (from = "./gql"): Record<string, string> => ({
  "src/book.ts": callsOf({ Book: bookText("id title year") }, from),
});

/** What `FIELDS_MODULE` gives at first, after `bookWithYear`, and once the generator has seen that. */
export const FIELDS = {
  atFirst: "id title, id title",
  edited: "unknown, id title",
  regenerated: "id title year, id title year",
};
