import { ApolloProvider } from "@apollo/client/react";
import { useState } from "react";
import { createRoot } from "react-dom/client";
import { CACHES, createClient } from "./client.js";
import { meter } from "./meter.js";
import { LISTS, ProductList } from "./product-list.jsx";
import { Scoreboard } from "./scoreboard.jsx";

function start(session) {
  meter.start(session);
  return { ...session, client: createClient(session.cacheName) };
}

function Switch({ label, choices, value, onChange }) {
  return (
    <fieldset aria-label={label}>
      {Object.keys(choices).map((name) => (
        <label key={name}>
          <input type="radio" name={label} checked={name === value} onChange={() => onChange(name)} />
          {name}
        </label>
      ))}
    </fieldset>
  );
}

function App({ initial }) {
  const [{ cacheName, listName, client }, setSession] = useState(initial);
  const change = (changes) => setSession(start({ cacheName, listName, ...changes }));
  return (
    <main>
      <header>
        <div>
          <h1>2,000 editable rows</h1>
          <p>Type in a name, switch the cache, and type again.</p>
        </div>
        <Switch
          label="List"
          choices={LISTS}
          value={listName}
          onChange={(name) => change({ listName: name })}
        />
        <Switch
          label="Cache"
          choices={CACHES}
          value={cacheName}
          onChange={(name) => change({ cacheName: name })}
        />
      </header>
      <Scoreboard active={cacheName} />
      <ApolloProvider client={client}>
        <ProductList key={cacheName + listName} {...LISTS[listName]} />
      </ApolloProvider>
    </main>
  );
}

const initial = start({ cacheName: "InMemoryCache", listName: "No directive" });
createRoot(document.getElementById("app")).render(<App initial={initial} />);
