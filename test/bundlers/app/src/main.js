import { gql } from "graphql-tag";
import { AUTHOR, failAfterTag } from "./author.js";
import posts, { Publish } from "./posts.graphql";

const FEED = gql`
  query Feed {
    feed {
      author {
        ...Author
      }
      ...Likes
    }
  }
  ${AUTHOR}
`;

const documents = { FEED, AUTHOR, posts, Publish };
console.log(
  JSON.stringify({
    documents: Object.entries(documents).map(([name, { definitions }]) => [name, definitions]),
    stack: failAfterTag(),
  }),
);
