// What goes through Apollo's client: requests for pages, data masking, and its calls to refetch.
import type { DefaultContext, ErrorPolicy, ObservableQuery } from "@apollo/client/core/index.js";
import type { DocumentNode } from "graphql";
import type { Fields } from "../values.js";

/** An `ApolloClient` of any supported version. */
export interface Client {
  cache: object;
  defaultOptions?: { watchQuery?: { errorPolicy?: ErrorPolicy } };
  documentTransform: { transformDocument(document: DocumentNode): DocumentNode };
  query(options: object): Promise<unknown>;
  watchQuery(options: object): object;
}

export interface Operation {
  query: DocumentNode;
  variables: Fields;
}

export interface Settings {
  context?: DefaultContext | undefined;
  errorPolicy?: ErrorPolicy | undefined;
}

/** Apollo Client 3 reports the errors of a partial result as `errors`, and 4 as `error`. */
interface Reply {
  error?: Error;
  errors?: readonly { message: string }[];
}

const watchQuery = (client: Client, options: object): ObservableQuery =>
  client.watchQuery(options) as ObservableQuery;

const ignore = (): void => {};

/** Only Apollo's `refetch` makes a page replace the list. */
function replaceList(client: Client, options: Operation): Promise<unknown> {
  const once = watchQuery(client, {
    ...options,
    fetchPolicy: "standby",
    refetchWritePolicy: "overwrite",
    pollInterval: 0,
  });
  const subscription = once.subscribe({ error: ignore });
  return once.refetch().finally(() => subscription.unsubscribe());
}

/** Fetches a page into the cache. Resolves with the error, if there was one. */
export async function fetchPage(
  client: Client,
  operation: Operation,
  settings: Settings,
  replaces: boolean,
): Promise<Error | undefined> {
  const { context } = settings;
  const errorPolicy = settings.errorPolicy ?? client.defaultOptions?.watchQuery?.errorPolicy ?? "none";
  const options = { ...operation, errorPolicy, ...(context && { context }) };
  try {
    const { error, errors } = (await (replaces
      ? replaceList(client, options)
      : client.query({ ...options, fetchPolicy: "network-only" }))) as Reply;
    if (error || !errors?.length) return error;
    return Object.assign(new Error(errors.map(({ message }) => message).join("\n")), {
      graphQLErrors: errors,
    });
  } catch (error) {
    return error as Error;
  }
}

/**
 * Lets `refetchQueries` and `resetStore` find the list. They look for an active ObservableQuery, so this is one that
 * neither fetches nor reads, and hands its `refetch` on. Returns the function that removes it.
 */
export function answerRefetches(
  client: Client,
  { query, variables }: Operation,
  refetch: () => Promise<unknown>,
): () => void {
  const standIn = watchQuery(client, { query, variables, fetchPolicy: "standby", pollInterval: 0 });
  const subscription = standIn.subscribe({ error: ignore });
  standIn.options.fetchPolicy = "no-cache";
  standIn.refetch = () => {
    const result = refetch();
    return Object.assign(result, { retain: () => result }) as ReturnType<typeof standIn.refetch>;
  };
  return () => subscription.unsubscribe();
}

/** The data as `dataMasking` lets the app see it. Apollo Client has that from 3.12 on. */
export function masked(client: Client, document: DocumentNode, data: unknown): unknown {
  const { queryManager } = client as { queryManager?: { maskOperation?(options: object): unknown } };
  return data && queryManager?.maskOperation ? queryManager.maskOperation({ document, data }) : data;
}
