import { loadAuthors } from "../lib/authors.js";
import { BookList } from "../lib/book-list.jsx";

export async function getServerSideProps() {
  return { props: { authors: await loadAuthors() } };
}

export default function PagesRouterPage({ authors }) {
  return (
    <main>
      <h1>Pages Router</h1>
      <p>Books by {authors}</p>
      <BookList />
      <a href="/">The same page in the App Router</a>
    </main>
  );
}
