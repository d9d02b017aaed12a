import { ApolloClient, HttpLink, InMemoryCache } from "@apollo/client";
import { SetContextLink } from "@apollo/client/link/context";
import { ApolloProvider } from "@apollo/client/react";
import { accelerate } from "gql-aot/cache";
import { relayPagination } from "gql-aot/pagination";
import { StrictMode, useState } from "react";
import { createRoot } from "react-dom/client";
import { OrderList } from "./order-list.jsx";

const USERS = ["Ada", "Ben"];
const session = { user: USERS[0] };
const signIn = new SetContextLink(() => ({ headers: { "x-user": session.user } }));

const client = new ApolloClient({
  cache: accelerate(
    // `orderPage`, which pages by number, needs no policy.
    new InMemoryCache({ typePolicies: { Query: { fields: { orders: relayPagination() } } } }),
  ),
  link: signIn.concat(new HttpLink({ uri: "/orders" })),
});

function App() {
  const [city, setCity] = useState("");
  const [pageBy, setPageBy] = useState("cursor");
  const [user, setUser] = useState(session.user);

  function changeUser(name) {
    session.user = name;
    setUser(name);
    // The user is not among the query's variables, so the cache would answer with the last user's orders.
    void client.clearStore();
  }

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
        <select aria-label="Paging" value={pageBy} onChange={(event) => setPageBy(event.target.value)}>
          <option value="cursor">By cursor</option>
          <option value="number">By number</option>
        </select>
        <select aria-label="User" value={user} onChange={(event) => changeUser(event.target.value)}>
          {USERS.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </header>
      <OrderList city={city} pageBy={pageBy} user={user} />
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
