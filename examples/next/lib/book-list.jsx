"use client";
import { ApolloClient, HttpLink, InMemoryCache } from "@apollo/client";
import { ApolloProvider, useFragment, useMutation, useQuery } from "@apollo/client/react";
import { accelerate } from "gql-aot/cache";
import { useState } from "react";
import { BOOK_ROW, BOOKS, LIKE } from "./documents.js";

function Row({ book }) {
  const { data } = useFragment({ fragment: BOOK_ROW, from: book });
  const [like] = useMutation(LIKE, { variables: { id: book.id } });
  return (
    <li>
      {data.title} <button onClick={() => like()}>Likes: {data.likes}</button>
    </li>
  );
}

function Rows() {
  const { data, error } = useQuery(BOOKS);
  if (error) return <p role="alert">{error.message}</p>;
  if (!data) return <p>Loading…</p>;
  return (
    <ul>
      {data.books.map((book) => (
        <Row key={book.id} book={book} />
      ))}
    </ul>
  );
}

export function BookList() {
  const [client] = useState(
    () =>
      new ApolloClient({ cache: accelerate(new InMemoryCache()), link: new HttpLink({ uri: "/graphql" }) }),
  );
  return (
    <ApolloProvider client={client}>
      <Rows />
    </ApolloProvider>
  );
}
