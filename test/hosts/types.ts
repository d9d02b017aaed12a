// An app that uses the types of every entry for the browser, in a way that suits Apollo Client 3 and 4.
export const TYPED_APP = `
  import { ApolloClient, ApolloLink, InMemoryCache, type TypedDocumentNode } from "@apollo/client";
  import { SkipMaskCache, stripDirectivesLink, withSkipMask } from "gql-aot/apollo";
  import { VerifyingCache } from "gql-aot/apollo/diagnostics";
  import { accelerate } from "gql-aot/cache";
  import { explain, verify } from "gql-aot/cache/diagnostics";
  import { watchPages } from "gql-aot/pagination";
  import { usePages } from "gql-aot/react";
  import { printForServer } from "gql-aot/runtime";

  class OwnCache extends InMemoryCache { own = 1; }
  const own: number = accelerate(new OwnCache()).own + new (withSkipMask(OwnCache))().own;
  // @ts-expect-error It is not a cache.
  accelerate({});

  declare const query: TypedDocumentNode<{ name: string }, { id: string }>;
  printForServer(query);
  const caches = [accelerate(new InMemoryCache()), verify(new InMemoryCache()), new SkipMaskCache(), new VerifyingCache()];
  for (const cache of caches) {
    const client = new ApolloClient({ cache, link: ApolloLink.from([stripDirectivesLink()]) });
    explain(client.cache);
    const name: string | undefined = watchPages(client, query, { variables: { id: "1" } }).getCurrentResult().data?.name;
    // @ts-expect-error The name is a string.
    const wrong: number | undefined = usePages(query, { client, variables: { id: "1" } }).data?.name;
  }`;
