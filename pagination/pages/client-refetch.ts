// The client refetches all of a list's queries at once, but where a later page starts depends on the reply to the
// first. So the later pages then wait their turn, and whoever awaits the client waits for the whole list.
import { around } from "../../internals/pagination.js";
import type { ObservableQuery } from "../apollo-types.js";

/** Apollo Client 4 aborts a request when its query ends, unless its promise is retained. */
type Refetch = Promise<unknown> & { retain?(): unknown };

export interface RefetchedPage {
  isFirst: boolean;
  isAlone(): boolean;
  /** If the first page is being refetched, has the list fetch this one in its turn, and says so. */
  followFirst(): boolean;
  settled(): Promise<{ data: unknown }>;
}

/** `NetworkStatus.ready`. */
const READY = 7;

export function refetchInTurn(query: ObservableQuery, page: RefetchedPage): void {
  around(query as { refetch(variables?: object): Refetch }, "refetch", (refetch, ...args) => {
    if (page.isAlone()) return refetch(...args);
    const send = async (): Promise<unknown> => {
      const sent = refetch(...args);
      sent.retain?.();
      const result = await sent;
      await page.settled();
      return result;
    };
    const follow = async (): Promise<unknown> => {
      // The client may come to the first page after this one.
      await Promise.resolve();
      if (!page.followFirst()) return send();
      return { data: (await page.settled()).data, loading: false, networkStatus: READY };
    };
    const done = page.isFirst ? send() : follow();
    // As with Apollo's own promise, nobody has to listen.
    done.catch(() => {});
    return Object.assign(done, { retain: () => done });
  });
}
