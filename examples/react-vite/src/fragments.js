import { gql } from "@apollo/client";
import { createFragmentRegistry } from "@apollo/client/cache";

export const PRODUCT_ROW = gql`
  fragment ProductRow on Product {
    id
    name
    room
    cents
    stock
  }
`;

export const fragments = createFragmentRegistry(PRODUCT_ROW);
