import { networkStatusOf, resolvedVariables, subscribeThroughErrors } from "../../internals/pagination.js";
import type { ObservableQuery } from "../apollo-types.js";
import { stableJson } from "../values.js";
import type { Address, Row } from "./layout.js";

/** Apollo Client 3 reports the errors of a partial result as `errors`, and 4 as `error`. */
interface Result {
  data?: unknown;
  loading?: boolean;
  partial?: boolean;
  networkStatus?: number;
  error?: Error;
  errors?: readonly { message: string }[];
}

/** Of `NetworkStatus`. */
const [LOADING, REFETCH, POLL, STREAMING] = [1, 4, 6, 9];

function errorOf({ error, errors }: Result): Error | undefined {
  if (error || !errors?.length) return error;
  return Object.assign(new Error(errors.map(({ message }) => message).join("\n")), { graphQLErrors: errors });
}

export interface Request {
  /** The client asked, by polling or refetching. Somebody may be waiting for it, so it is never aborted. */
  isClients: boolean;
  /** The app edited the list while it was on its way, so its reply may or may not count the edit. */
  isCrossed: boolean;
  /** Nothing waits for a poll, as in a long list there is always one under way. */
  isPoll?: boolean;
}

/** The watched query of one page, and what it last said. */
export class PageQuery {
  request: Request | undefined;
  /** A request whose reply has come, until the list has taken that in. */
  answered: Request | undefined;
  /** For when the cache cannot give the page. */
  data: unknown;
  error: Error | undefined;
  /** The last request brought nothing. */
  hasFailed = false;
  /** What the cache had of the page before the request. */
  rowsBefore: readonly Row[] = [];
  readonly close: () => void;

  /** @param dataIsCached If so, `data` is only what a reply brought. The cache's own updates are read from the cache. */
  constructor(
    readonly address: Address,
    private readonly query: ObservableQuery,
    willFetch: boolean,
    private readonly dataIsCached: boolean,
    private readonly onChange: () => void,
  ) {
    if (willFetch) this.request = { isClients: false, isCrossed: false };
    this.close = subscribeThroughErrors<Result>(
      query,
      (result) => this.hear(result),
      (error) => this.hear({ error }),
    );
  }

  get isLoading(): boolean {
    return !!this.request && !this.request.isPoll;
  }

  /** With those that `@export` gave. */
  variablesKey(): string {
    return stableJson(resolvedVariables(this.query));
  }

  /** For the requests to come. */
  applyOptions({ pollInterval, ...others }: { pollInterval?: number }): void {
    Object.assign(this.query.options, others);
    if (pollInterval !== this.query.options.pollInterval) this.query.startPolling(pollInterval ?? 0);
  }

  /** Apollo 3 tells of a refetch a moment after it has begun. */
  catchUp(): void {
    if (networkStatusOf(this.query) === REFETCH) this.request ??= { isClients: true, isCrossed: false };
  }

  private hear(result: Result): void {
    const isReply = !!this.request || !!errorOf(result);
    this.error = errorOf(result);
    if (result.loading) this.hearOfRequest(result);
    else if (isReply) this.hearOfReply(result);
    // Apollo 3 sends the deferred parts of a reply as updates.
    else if (this.data || !this.dataIsCached) this.data = result.data ?? this.data;
    // That the request which it was opened for is under way is no news.
    if (!(isReply && result.networkStatus === LOADING && !this.data)) this.onChange();
  }

  private hearOfRequest({ data, partial, networkStatus }: Result): void {
    this.request ??= { isClients: false, isCrossed: false };
    this.request.isClients ||= networkStatus === REFETCH || networkStatus === POLL;
    if (networkStatus !== STREAMING) this.request.isPoll = networkStatus === POLL;
    this.hasFailed = false;
    // Apollo 3 compares the reply with the result before this one, unless it is asked for this, as `useQuery` does.
    if (partial) this.query.getCurrentResult();
    const isFromCache = networkStatus === LOADING && !partial && !this.dataIsCached;
    if (networkStatus === STREAMING || isFromCache) this.data = data;
  }

  private hearOfReply({ data }: Result): void {
    // Apollo 4 repeats the last data beside the error of a request that failed.
    this.hasFailed = !data || (!!this.error && (this.query.options.errorPolicy ?? "none") === "none");
    if (!this.hasFailed) [this.data, this.answered] = [data, this.request ?? this.answered];
    this.request = undefined;
  }
}
