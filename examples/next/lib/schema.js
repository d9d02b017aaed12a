import { buildSchema } from "graphql";

export const schema = buildSchema(`
  type Book {
    id: ID!
    title: String!
    author: String!
    likes: Int!
  }
  type Query {
    books: [Book!]!
  }
  type Mutation {
    like(id: ID!): Book
  }
`);

const books = [
  { id: "1", title: "Middlemarch", author: "George Eliot", likes: 0 },
  { id: "2", title: "Moby-Dick", author: "Herman Melville", likes: 0 },
  { id: "3", title: "Persuasion", author: "Jane Austen", likes: 0 },
];

export const rootValue = {
  books: () => books,
  like({ id }) {
    const book = books.find((candidate) => candidate.id === id);
    if (book) book.likes++;
    return book;
  },
};
