import { ApolloClient, gql, InMemoryCache } from "@apollo/client";
import { SchemaLink } from "@apollo/client/link/schema";
import { rootValue, schema } from "./schema.js";

const AUTHORS = gql`
  query Authors {
    books {
      author
    }
  }
`;

/** Runs on the server only. */
export async function loadAuthors() {
  const link = new SchemaLink({ schema, rootValue, validate: true });
  const { data } = await new ApolloClient({ cache: new InMemoryCache(), link }).query({ query: AUTHORS });
  return data.books.map((book) => book.author).join(", ");
}
