import { gql } from "@apollo/client";
import { useQuery } from "@apollo/client/react";
import { useRenderCount } from "./meter.js";
import { ProductRow } from "./product-row.jsx";

// ProductRow is registered, so it needs no interpolation. With @nonreactive, an edit to it leaves the list alone.
const PRODUCTS = gql`
  query Products {
    products(first: 2000) {
      id
      ...ProductRow @nonreactive
    }
  }
`;

export function ProductList() {
  const { data, error } = useQuery(PRODUCTS);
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
      <ul>
        {data?.products.map(({ id }) => (
          <ProductRow key={id} id={id} />
        ))}
      </ul>
    </section>
  );
}
