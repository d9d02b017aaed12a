import { ApolloProvider } from "@apollo/client/react";
import { useState } from "react";
import { createRoot } from "react-dom/client";
import { CACHES, createClient } from "./client.js";
import { meter } from "./meter.js";
import { ProductList } from "./product-list.jsx";
import { Scoreboard } from "./scoreboard.jsx";

function start(cacheName) {
  meter.start(cacheName);
  return { cacheName, client: createClient(cacheName) };
}

function App({ initial }) {
  const [{ cacheName, client }, setSession] = useState(initial);
  return (
    <main>
      <header>
        <div>
          <h1>2,000 editable rows</h1>
          <p>Type in a name, switch the cache, and type again. Nothing else changes.</p>
        </div>
        <fieldset aria-label="Cache">
          {Object.keys(CACHES).map((name) => (
            <label key={name}>
              <input
                type="radio"
                name="cache"
                checked={name === cacheName}
                onChange={() => setSession(start(name))}
              />
              {name}
            </label>
          ))}
        </fieldset>
      </header>
      <Scoreboard active={cacheName} />
      <ApolloProvider client={client}>
        <ProductList key={cacheName} />
      </ApolloProvider>
    </main>
  );
}

createRoot(document.getElementById("app")).render(<App initial={start("InMemoryCache")} />);
