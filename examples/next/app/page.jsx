import { loadAuthors } from "../lib/authors.js";
import { BookList } from "../lib/book-list.jsx";

export default async function AppRouterPage() {
  return (
    <main>
      <h1>App Router</h1>
      <p>Books by {await loadAuthors()}</p>
      <BookList />
      <a href="/pages-router">The same page in the Pages Router</a>
    </main>
  );
}
