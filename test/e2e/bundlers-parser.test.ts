// Under `strict`, an app that uses much of Apollo Client ships without the GraphQL parser.
import { cpSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { bundlers, esbuildHost, outputOf, PARSER, runOutput } from "../bundlers/hosts.js";
import { scratchProject } from "../bundlers/scratch.js";
import { packageRoot } from "../support/project.js";

const APP = {
  "src/main.js": `
    import { ApolloClient, ApolloLink, gql, HttpLink } from "@apollo/client";
    import { createFragmentRegistry } from "@apollo/client/cache";
    import { onError } from "@apollo/client/link/error";
    import { createPersistedQueryLink } from "@apollo/client/link/persisted-queries";
    import { RetryLink } from "@apollo/client/link/retry";
    import { ApolloProvider, useFragment, useMutation, useQuery, useSuspenseQuery } from "@apollo/client/react";
    import { SkipMaskCache, stripDirectivesLink } from "gql-aot/apollo";
    import { HELLO } from "./hello.js";
    globalThis.kept = [ApolloProvider, useFragment, useMutation, useQuery, useSuspenseQuery, createPersistedQueryLink];

    const fetch = async (_, { body }) => Response.json({ data: { hello: JSON.parse(body).operationName } });
    const link = ApolloLink.from([onError(() => {}), new RetryLink(), stripDirectivesLink(), new HttpLink({ fetch })]);
    const client = new ApolloClient({ cache: new SkipMaskCache({ fragments: createFragmentRegistry(HELLO) }), link });
    client
      .query({ query: gql\`query World { ...Hello } \${HELLO}\` })
      .then(({ data }) => console.log(JSON.stringify([client.version, data.hello])));`,
  "src/hello.js":
    'import { gql } from "@apollo/client/core"; export const HELLO = gql`fragment Hello on Query { hello }`;',
  // In a "type": "module" package webpack cannot resolve Apollo 3's folders, and would go on to the checkout's 4.
  "src/package.json": "{}",
  "node_modules/@apollo/.keep": "",
};

function apolloApp(installed: string) {
  const project = scratchProject(APP);
  // A copy, as a link would find the checkout's Apollo Client and not the app's.
  rmSync(project.path("node_modules/gql-aot"));
  for (const part of ["package.json", "dist"]) {
    cpSync(join(packageRoot, part), project.path(`node_modules/gql-aot/${part}`), { recursive: true });
  }
  symlinkSync(
    join(packageRoot, "node_modules", installed),
    project.path("node_modules/@apollo/client"),
    "junction",
  );
  return project;
}

/** For a browser, where a bundler takes the ES modules of Apollo and graphql. */
const FOR_BROWSERS = {
  Rollup: { external: ["react", "rehackt"] },
  webpack: { target: "web", devtool: false },
  Rspack: { target: "web", devtool: false },
};

describe.for([
  ["@apollo/client", /^4\./],
  ["apollo-client-3", /^3\.14\./],
] as const)("with %s, which re-exports gql", ([installed, version]) => {
  test.for(bundlers)("$name leaves out the parser under strict", async (bundler) => {
    const project = apolloApp(installed);
    await bundler.build(project, { options: { strict: true }, config: FOR_BROWSERS[bundler.name] });
    expect(outputOf(project).includes(PARSER)).toBe(false);
    expect(runOutput(project)).toEqual([expect.stringMatching(version), "World"]);
  });

  test("the parser stays without strict, as an imported hole may hold text", async () => {
    const project = apolloApp(installed);
    await esbuildHost.build(project, { options: {} });
    expect(outputOf(project).includes(PARSER)).toBe(true);
  });
});
