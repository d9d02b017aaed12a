import { ApolloLink, Observable } from "@apollo/client/core/index.js";
import { type ServerDocumentOptions, toServerDocument } from "../server-document.js";

/** A link that removes client-only directives from each request. Put it before links that hash or send the query. */
export function stripDirectivesLink(options?: ServerDocumentOptions): ApolloLink {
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
