import { gql } from "@apollo/client";

export const BOOK_ROW = gql`
  fragment BookRow on Book {
    id
    title
    likes
  }
`;

export const BOOKS = gql`
  query Books {
    books {
      id
      ...BookRow @nonreactive
    }
  }
  ${BOOK_ROW}
`;

export const LIKE = gql`
  mutation Like($id: ID!) {
    like(id: $id) {
      id
      likes
    }
  }
`;

// Nothing imports this one, so no bundle holds it.
export const UNUSED = gql`
  query NeverSent {
    books {
      id
    }
  }
`;
