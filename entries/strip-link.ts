import { type ServerDocumentOptions, toServerDocument } from "../runtime/server-document.js";
import { core, type Link } from "./apollo-client.js";

/** A link that removes client-only directives from each request. Put it before links that hash or send the query. */
export function stripDirectivesLink(options?: ServerDocumentOptions): Link {
  const { ApolloLink, Observable } = core();
  return new ApolloLink((operation, forward) => {
    const query = toServerDocument(operation.query, options);
    if (!query) {
      return new Observable((observer) => {
        observer.next({ data: {} });
        observer.complete();
      });
    }
    operation.query = query;
    return forward(operation);
  });
}
