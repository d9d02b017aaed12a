import { gql } from "@apollo/client";
import { useApolloClient, useMutation } from "@apollo/client/react";
import { pageNumbers } from "gql-aot/pagination";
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

const ORDER_PAGE = gql`
  query OrderPage($city: String, $page: Int!, $perPage: Int!) {
    orderPage(city: $city, page: $page, perPage: $perPage) {
      items { id customer city cents isPaid }
      totalCount
    }
  }
`;

/** All that differs between the two ways to page. */
const PAGE_BY = {
  cursor: {
    query: ORDERS,
    firstPage: { first: 25 },
    ordersIn: (data) => data.orders.edges.map(({ node }) => node),
  },
  number: {
    query: ORDER_PAGE,
    firstPage: { page: 1, perPage: 25 },
    paging: pageNumbers({ size: "perPage", total: "orderPage.totalCount" }),
    ordersIn: (data) => data.orderPage.items,
  },
};

const CANCEL = gql`
  mutation Cancel($id: ID!) {
    cancel(id: $id)
  }
`;

const euros = new Intl.NumberFormat("en", { style: "currency", currency: "EUR" });

export function OrderList({ city, pageBy, user }) {
  const { query, firstPage, paging, ordersIn } = PAGE_BY[pageBy];
  const variables = { city, ...firstPage };
  const { data, error, loading, stalled, hasNext, loadNext, retry, refetch } = usePages(query, {
    variables,
    paging,
  });

  // `clearStore` empties the list, which then waits to be refetched, as any query does.
  const client = useApolloClient();
  useEffect(() => client.onClearStore(refetch), [client, refetch]);

  const bottom = useRef(null);
  useEffect(() => {
    // Not `error`: under `errorPolicy: "all"` a page can bring rows and an error, and the list goes on.
    if (!hasNext || loading || stalled) return undefined;
    const watcher = new IntersectionObserver((seen) => seen.some((at) => at.isIntersecting) && loadNext());
    watcher.observe(bottom.current);
    return () => watcher.disconnect();
  }, [data, stalled, loading, hasNext, loadNext]);

  const [mutate, { error: refusal, reset }] = useMutation(CANCEL);
  // A refusal names an order, which the next user must not see.
  useEffect(() => reset, [user, reset]);
  const cancel = (order) =>
    mutate({
      variables: { id: order.id },
      optimisticResponse: { cancel: true },
      update: (cache) => cache.evict({ id: cache.identify(order) }),
    }).catch(() => {}); // The hook's `error` shows it.

  return (
    <section key={`${user} ${pageBy} ${city}`}>
      {refusal && <p role="alert">{refusal.message}</p>}
      <ul>
        {data &&
          ordersIn(data).map((order) => (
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
        {stalled && <button onClick={retry}>Try again</button>}
      </footer>
    </section>
  );
}
