import { gql } from "@apollo/client";
import { useQuery } from "@apollo/client/react";
import { useRenderCount } from "./meter.js";
import { ProductRow, WatchingRow } from "./product-row.jsx";

// ProductRow is registered, so it needs no interpolation.
const PRODUCTS = gql`
  query Products {
    products(first: 2000) {
      ...ProductRow
    }
  }
`;

// With @nonreactive, an edit to a row leaves the list alone.
const PRODUCT_IDS = gql`
  query Products {
    products(first: 2000) {
      id
      ...ProductRow @nonreactive
    }
  }
`;

export const LISTS = {
  "No directive": { query: PRODUCTS, Row: ProductRow },
  "@nonreactive": { query: PRODUCT_IDS, Row: WatchingRow },
};

/** Every row is mounted, but the browser need not lay out a group that is off the screen. */
const inGroups = (items, size = 40) =>
  Array.from({ length: Math.ceil(items.length / size) }, (_, index) =>
    items.slice(index * size, (index + 1) * size),
  );

export function ProductList({ query, Row }) {
  const { data, error } = useQuery(query);
  useRenderCount("list");
  return (
    <section className="products">
      <div className="row heading">
        <span>No.</span>
        <span>Name</span>
        <span>Page</span>
        <span>Room</span>
        <span className="number">Price</span>
        <span className="stock">Stock</span>
        <span className="number">Renders</span>
      </div>
      {!data && <p role="status">{error?.message ?? "Loading…"}</p>}
      {inGroups(data?.products ?? []).map((group, index) => (
        <ul key={index}>
          {group.map((product) => (
            <Row key={product.id} product={product} />
          ))}
        </ul>
      ))}
    </section>
  );
}
