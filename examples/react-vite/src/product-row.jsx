import { gql } from "@apollo/client";
import { useApolloClient, useFragment } from "@apollo/client/react";
import { memo } from "react";
import { PRODUCT_ROW } from "./fragments.js";
import { meter, useRenderCount } from "./meter.js";

const RENAME = gql`
  mutation Rename($id: ID!, $name: String!) {
    rename(id: $id, name: $name) {
      id
      name
    }
  }
`;

const SET_STOCK = gql`
  mutation SetStock($id: ID!, $stock: Int!) {
    setStock(id: $id, stock: $stock) {
      id
      stock
    }
  }
`;

const dollars = new Intl.NumberFormat("en-US", { style: "currency", currency: "USD" });
const report = (error) => alert(`The change was not saved: ${error.message}`);

/** A row that gets its product from the list. */
export const ProductRow = memo(function ProductRow({ product }) {
  const { id } = product;
  const client = useApolloClient();
  const renders = useRenderCount("rows");

  // Each keystroke goes to the cache, and the name goes to the server when the field is left.
  function type({ target }) {
    const data = { ...product, name: target.value };
    meter.keystroke(() => client.writeFragment({ fragment: PRODUCT_ROW, data }));
  }
  function save({ target }) {
    client.mutate({ mutation: RENAME, variables: { id, name: target.value } }).catch(report);
  }
  function setStock(stock) {
    const optimisticResponse = { setStock: { __typename: "Product", id, stock } };
    client.mutate({ mutation: SET_STOCK, variables: { id, stock }, optimisticResponse }).catch(report);
  }

  return (
    <li className="row">
      <span className="quiet">{id}</span>
      <input aria-label="Name" defaultValue={product.name} onChange={type} onBlur={save} spellCheck={false} />
      <span className="quiet page">/{product.name.toLowerCase().replace(/\W+/g, "-")}</span>
      <span className={`room ${product.room}`}>{product.room}</span>
      <span className="number">{dollars.format(product.cents / 100)}</span>
      <span className="stock">
        <button
          aria-label="One fewer"
          disabled={product.stock === 0}
          onClick={() => setStock(product.stock - 1)}
        >
          −
        </button>
        <output>{product.stock}</output>
        <button aria-label="One more" onClick={() => setStock(product.stock + 1)}>
          +
        </button>
      </span>
      <span className={renders > 1 ? "renders again" : "renders"}>{renders}</span>
    </li>
  );
});

/** A row that watches its product itself. */
export const WatchingRow = memo(function WatchingRow({ product: { __typename, id } }) {
  const { data } = useFragment({ fragment: PRODUCT_ROW, from: { __typename, id } });
  return <ProductRow product={data} />;
});
