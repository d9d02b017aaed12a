// `SkipMaskCache` extends the Apollo Client that gql-aot imports, which here is version 4.
import gql from "graphql-tag";
import { afterEach, expect, test, vi } from "vitest";
import { v3, v4 } from "./apollo.js";

afterEach(() => {
  vi.restoreAllMocks();
  vi.doUnmock("@apollo/client/core/index.js");
});

const query = gql`{ theme }`;
const USES = {
  watchQuery: (client) => client.watchQuery({ query, fetchPolicy: "cache-only" }).subscribe(() => {}),
  query: (client) => client.query({ query, fetchPolicy: "cache-only" }),
};

/** @param imported The copy that gql-aot imports. */
async function warningsOf(imported, app, use, name = "SkipMaskCache") {
  vi.resetModules();
  vi.doMock("@apollo/client/core/index.js", () => imported.core);
  const caches = {
    ...(await import("../../entries/apollo.js")),
    ...(await import("../../entries/diagnostics.js")),
  };
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  for (let count = 0; count < 2; count++) {
    const cache = new caches[name]();
    cache.writeQuery({ query, data: { theme: "dark" } });
    cache.watch({ query, optimistic: true, callback() {} });
    await USES[use](new app.core.ApolloClient({ cache, link: app.core.ApolloLink.empty() }));
  }
  return warn.mock.calls.flat();
}

test.each([
  [v4, v3, "watchQuery", "SkipMaskCache"],
  [v4, v3, "query", "SkipMaskCache"],
  [v3, v4, "watchQuery", "SkipMaskCache"],
  [v4, v3, "watchQuery", "VerifyingCache"],
])("a client from another copy is told once (%#)", async (imported, app, use, name) => {
  expect(await warningsOf(imported, app, use, name)).toEqual([expect.stringContaining("accelerate(")]);
});

test.each([v3, v4].flatMap((version) => Object.keys(USES).map((use) => ({ ...version, use }))))(
  "a client from the same copy is not, on $name with $use",
  async (version) => {
    expect(await warningsOf(version, version, version.use)).toEqual([]);
  },
);
