// The documented component, the types of the calls and the generated module, checked by tsc on each Apollo Client.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { feedComponent } from "../pagination/docs.js";
import { appOn } from "../pagination/installed.js";
import { packageRoot } from "../support/project.js";

const USAGE = `
  import { InMemoryCache, type ApolloClient, type TypedDocumentNode } from "@apollo/client";
  import { useLazyQuery, useQuery } from "@apollo/client/react";
  import { offsetLimitPagination } from "@apollo/client/utilities";
  import { fetchMore, nonKeyArgs, offsetPagination, relayPagination, watchPages } from "gql-aot/pagination";
  import { usePages } from "gql-aot/react";
  import * as fromScript from "./script.js";
  import { possibleTypes, typePolicies } from "./policies.js";

  type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
  declare const FEED: TypedDocumentNode<{ feed: string[] }, { offset: number; topic?: string }>;
  declare const MORE: TypedDocumentNode<{ more: number[] }, { cursor: string }>;
  declare const client: InstanceType<typeof ApolloClient>;

  new InMemoryCache({ typePolicies, possibleTypes });
  new InMemoryCache(fromScript);
  const fields = {
    a: offsetLimitPagination(nonKeyArgs(["offset"])),
    b: { keyArgs: nonKeyArgs(["offset"] as const) },
    c: offsetPagination({ keyArgs: ["topic"] }),
    d: relayPagination({ before: false }),
  };
  new InMemoryCache({ typePolicies: { Query: { fields } } });

  const hook = useQuery(FEED, { variables: { offset: 0 } });
  const watched = client.watchQuery({ query: FEED, variables: { offset: 0 } });
  const first = await fetchMore(hook, { variables: { offset: 1 }, fetchPolicy: "cache-first" });
  true satisfies Same<typeof first.data, { feed: string[] }>;
  const lazy = await fetchMore(useLazyQuery(FEED)[1], { variables: { offset: 1 } });
  true satisfies Same<typeof lazy.data, { feed: string[] }>;
  const only = await fetchMore(watched, { fetchPolicy: "cache-only" });
  true satisfies Same<typeof only.data, { feed: string[] } | undefined>;
  const tolerant = await fetchMore(watched, { errorPolicy: "all" });
  true satisfies Same<typeof tolerant.data, { feed: string[] } | undefined>;
  tolerant.error?.message satisfies string | undefined;
  const other = await fetchMore(watched, {
    query: MORE,
    variables: { cursor: "a" },
    updateQuery: (previous, { fetchMoreResult }) => ({ feed: [...previous.feed, ...fetchMoreResult.more.map(String)] }),
  });
  true satisfies Same<typeof other.data, { more: number[] }>;

  const pages = watchPages(client, FEED, { variables: { offset: 0 } });
  pages.subscribe(({ data }) => true satisfies Same<typeof data, { feed: string[] } | undefined>);
  const paged = usePages(FEED, { variables: { offset: 0 }, client });
  true satisfies Same<typeof paged.data, { feed: string[] } | undefined>;
  document.body.onclick = paged.loadNext;

  // @ts-expect-error
  usePages(FEED, { variables: { offset: "0" } });
  // @ts-expect-error
  pages.setVariables({ ofset: 1 });
  // @ts-expect-error
  fetchMore(hook, { variables: { offset: "1" } });
  // @ts-expect-error
  fetchMore(watched, { variables: { ofset: 1 } });
  // @ts-expect-error
  fetchMore(watched, { fetchPolicy: "no-cache" });
  // @ts-expect-error
  fetchMore(watched, { updateQuery: () => ({ feed: [1] }) });
`;

const common = { strict: true, skipLibCheck: true, target: "es2022", module: "preserve", types: [] };

test.each(["3.9.11", 3, 4])("Apollo %s", (version) => {
  const app = appOn(version, {
    "schema.graphql": readFileSync(join(packageRoot, "test/policies/shop.graphql")),
    "feed.tsx": feedComponent,
    "usage.ts": USAGE,
    "declarations.json": JSON.stringify({
      compilerOptions: {
        ...common,
        declaration: true,
        emitDeclarationOnly: true,
        rootDir: packageRoot,
        outDir: "node_modules/gql-aot/dist/esm",
      },
      files: ["entries/apollo.ts", "entries/react.ts"].map((entry) => join(packageRoot, entry)),
    }),
    "tsconfig.json": JSON.stringify({
      compilerOptions: { ...common, jsx: "react-jsx", checkJs: true, noEmit: true },
      files: ["feed.tsx", "usage.ts"],
    }),
  });
  onTestFinished(app.remove);
  function run(script, ...args) {
    const { stdout, status } = spawnSync(process.execPath, [join(packageRoot, script), ...args], {
      cwd: app.root,
      encoding: "utf8",
    });
    expect(status, stdout).toBe(0);
  }
  for (const out of ["policies.ts", "script.js"]) {
    run(
      "dist/esm/cli/main.js",
      "policies",
      "--schema=schema.graphql",
      `--out=${out}`,
      "--field=Root.search=apollo-relay",
      "--field=Root.products=apollo-offset",
    );
  }
  run("node_modules/typescript/bin/tsc", "-p", "declarations.json");
  run("node_modules/typescript/bin/tsc");
});
