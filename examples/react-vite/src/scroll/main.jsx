import { ApolloClient, HttpLink, InMemoryCache } from "@apollo/client";
import { ApolloProvider } from "@apollo/client/react";
import { accelerate } from "gql-aot/cache";
import { relayPagination } from "gql-aot/pagination";
import { StrictMode, useState } from "react";
import { createRoot } from "react-dom/client";
import { OrderList } from "./order-list.jsx";

const client = new ApolloClient({
  cache: accelerate(
    new InMemoryCache({ typePolicies: { Query: { fields: { orders: relayPagination() } } } }),
  ),
  link: new HttpLink({ uri: "/orders" }),
});

function App() {
  const [city, setCity] = useState("");
  return (
    <main>
      <header>
        <div>
          <h1>Orders</h1>
          <p>Scroll, filter and cancel. The server refuses to cancel a paid order, which then comes back.</p>
        </div>
        <select aria-label="City" value={city} onChange={(event) => setCity(event.target.value)}>
          <option value="">All cities</option>
          <option>Lisbon</option>
          <option>Oslo</option>
          <option>Vienna</option>
        </select>
      </header>
      <OrderList city={city} />
    </main>
  );
}

createRoot(document.getElementById("app")).render(
  <StrictMode>
    <ApolloProvider client={client}>
      <App />
    </ApolloProvider>
  </StrictMode>,
);
