import gql from "graphql-tag";
import unused from "./unused.graphql";

export const AUTHOR = gql`
  fragment Author on User {
    name
  }
`;

export const UNUSED = gql`
  query Unused {
    unusedInTag
    ...Author
    ...Likes
  }
  ${AUTHOR}
`;

export const UNUSED_FILE = unused;

// prettier-ignore
export const failAfterTag = () => [gql`{ me }`, new Error().stack][1];
