import { readdirSync, rmSync } from "node:fs";
import { describe, expect, onTestFinished, test } from "vitest";
import { createApp, type NextApp, setups } from "../next/support/app.js";

const registering = (fragment: string) => `
  import { gql } from "@apollo/client";
  import { registry } from "../registry.js";
  registry.register(gql\`${fragment}\`);`;

/** The page imports no fragment file, so only what gql-aot declares can tell Next of a change. */
function fragmentApp(engine: string): NextApp {
  const app = createApp(
    {
      "web/next.config.mjs": `
        import { withGqlAot } from "gql-aot/next";
        export default withGqlAot({}, { engine: "${engine}", fragments: ["web/fragments/**/*.{js,graphql}"] });`,
      "web/registry.js": `
        import { createFragmentRegistry } from "@apollo/client/cache";
        export const registry = createFragmentRegistry();`,
      "web/fragments/name.js": registering("fragment Name on User { first }"),
      "web/fragments/id.graphql": "fragment Id on User { id }",
      "web/query.js": `
        import gql from "graphql-tag";
        export default gql\`query Me { me { ...Id ...Name ...Photo } }\`;`,
      "web/pages/index.js": `
        import query from "../query.js";
        const summary = ({ name, selectionSet }) => name.value + ":" + selectionSet.selections[0].name.value;
        export default function Page() {
          return <output>{query.definitions.map(summary).join(" ")}</output>;
        }`,
    },
    // Next then runs outside the app's folder, where the two bundlers give loaders different working directories.
    { folder: "web" },
  );
  onTestFinished(() => app.remove());
  return app;
}

const AT_FIRST = "Me:me Id:id Name:first";
const EDITS: { edit(app: NextApp): void; expected: string }[] = [
  {
    edit: (app) => app.write({ "web/fragments/name.js": registering("fragment Name on User { last }") }),
    expected: "Me:me Id:id Name:last",
  },
  {
    edit: (app) => app.write({ "web/fragments/new/photo.graphql": "fragment Photo on User { url }" }),
    expected: "Me:me Id:id Name:last Photo:url",
  },
  { edit: (app) => rmSync(app.path("web/fragments/name.js")), expected: "Me:me Id:id Photo:url" },
];

const shown = (html: string) => /<output>(.*)<\/output>/.exec(html)?.[1] ?? html;

describe.for(setups)("registered fragments with $bundler and the $engine engine", ({ bundler, engine }) => {
  test("a build from a warm cache sees one changed, added and deleted", async () => {
    const app = fragmentApp(engine);
    const built = async () => {
      await app.build(bundler);
      return shown(app.read("web/.next/server/pages/index.html"));
    };
    expect(await built()).toBe(AT_FIRST);
    // Turbopack keeps no cache between builds in older versions of Next.
    if (!process.env.NEXT_HOST)
      expect(readdirSync(app.path("web/.next/cache"))).toContain(bundler.toLowerCase());
    for (const { edit, expected } of EDITS) {
      edit(app);
      expect(await built()).toBe(expected);
    }
  });

  test("`next dev` sees one changed, added and deleted", async () => {
    const app = fragmentApp(engine);
    const server = await app.dev(bundler);
    onTestFinished(() => server.stop());
    const served = async () => shown(await (await fetch(server.url)).text());
    expect(await served()).toBe(AT_FIRST);
    for (const { edit, expected } of EDITS) {
      edit(app);
      await expect.poll(served, { timeout: 60_000, interval: 250 }).toBe(expected);
    }
  });
});
