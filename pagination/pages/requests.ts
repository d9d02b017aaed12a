// What goes through Apollo's client: requests for pages, data masking, and its calls to refetch.
import type { DefaultContext, ErrorPolicy, ObservableQuery } from "../apollo-types.js";
import type { DocumentNode } from "graphql";
import type { Fields } from "../../runtime/values.js";

/** An `ApolloClient` of any supported version. */
export interface Client {
  cache: object;
  documentTransform: { transformDocument(document: DocumentNode): DocumentNode };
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

/** Fetches a page into the cache, and with `replaces` in place of the list. Resolves with the error, if there was one. */
export async function fetchPage(
  client: Client,
  firstPage: Operation,
  { variables, replaces }: { variables: Fields; replaces: boolean },
  { context, errorPolicy }: Settings,
): Promise<Error | undefined> {
  // Unlike `client.query`, `fetchMore` does not read the page back.
  const once = watchQuery(client, {
    ...firstPage,
    ...(context && { context }),
    ...(errorPolicy && { errorPolicy }),
    fetchPolicy: "standby",
    refetchWritePolicy: "overwrite",
    pollInterval: 0,
  });
  const subscription = once.subscribe({ error: ignore });
  try {
    const { error, errors } = (await (replaces
      ? once.refetch(variables)
      : once.fetchMore({ variables, errorPolicy: once.options.errorPolicy }))) as Reply;
    if (error || !errors?.length) return error;
    return Object.assign(new Error(errors.map(({ message }) => message).join("\n")), {
      graphQLErrors: errors,
    });
  } catch (error) {
    return error as Error;
  } finally {
    subscription.unsubscribe();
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

export { masked } from "../../internals/pagination.js";
