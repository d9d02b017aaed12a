import { gql } from "@apollo/client";
import { useMutation } from "@apollo/client/react";
import { usePages } from "gql-aot/react";
import { useEffect, useRef } from "react";

const ORDERS = gql`
  query Orders($city: String, $first: Int!, $after: String) {
    orders(city: $city, first: $first, after: $after) {
      edges {
        cursor
        node { id customer city cents isPaid }
      }
      pageInfo { endCursor hasNextPage }
    }
  }
`;

const CANCEL = gql`
  mutation Cancel($id: ID!) {
    cancel(id: $id)
  }
`;

const euros = new Intl.NumberFormat("en", { style: "currency", currency: "EUR" });

export function OrderList({ city }) {
  const variables = { city, first: 25 };
  const { data, error, loading, hasNext, loadNext, retry } = usePages(ORDERS, { variables });
  const bottom = useRef(null);
  useEffect(() => {
    if (!hasNext || loading || error) return undefined;
    const watcher = new IntersectionObserver((seen) => seen.some((at) => at.isIntersecting) && loadNext());
    watcher.observe(bottom.current);
    return () => watcher.disconnect();
  }, [data, error, loading, hasNext, loadNext]);

  const [mutate, { error: refusal }] = useMutation(CANCEL);
  const cancel = (order) =>
    mutate({
      variables: { id: order.id },
      optimisticResponse: { cancel: true },
      update: (cache) => cache.evict({ id: cache.identify(order) }),
    }).catch(() => {}); // The hook's `error` shows it.

  return (
    <section key={city}>
      {refusal && <p role="alert">{refusal.message}</p>}
      <ul>
        {data?.orders.edges.map(({ node: order }) => (
          <li key={order.id}>
            <b>{order.id}</b>
            <span>{order.customer}</span>
            <span className="quiet">{order.city}</span>
            <span className="quiet">{order.isPaid && "Paid"}</span>
            <span className="amount">{euros.format(order.cents / 100)}</span>
            <button onClick={() => cancel(order)}>Cancel</button>
          </li>
        ))}
      </ul>
      <footer ref={bottom}>
        <span>{error?.message ?? (loading || hasNext ? "Loading" : "That is all.")}</span>
        {error && <button onClick={retry}>Try again</button>}
      </footer>
    </section>
  );
}
