// Each Next.js as an app installs it, with Apollo Client 3. test/e2e/next-*.test.ts go deeper on the newest.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, onTestFinished, test } from "vitest";
import { isBefore } from "../../compiler/host-version.js";
import { FIELDS, OPTIONS, registering } from "../hosts/app.js";
import { useApp, useTarball } from "../hosts/install.js";
import { majorOf, versionsOf } from "../hosts/versions.js";
import { listening, runNext } from "../next/support/app.js";

const page = (
  up: string,
  more = "",
) => `import { summary } from "${up}/lib/summary"; import Client from "${up}/lib/client";
  export default function Page() { return <><output>{summary}</output><Client /></>; } ${more}`;

const FILES = {
  ...registering("first"),
  "next.config.js": `module.exports = require("gql-aot/next").withGqlAot(
    { typescript: { ignoreBuildErrors: true } }, ${JSON.stringify(OPTIONS)});`,
  "lib/file.graphql": "{ fromFile ...Registered }",
  "lib/fields.js": `export const fields = ${FIELDS};`,
  "lib/summary.ts": `import gql from "graphql-tag"; import { fields } from "./fields";
    import { InMemoryCache } from "@apollo/client/cache"; import { SkipMaskCache } from "gql-aot/apollo";
    export const summary: string = fields(gql\`{ fromTs ...Registered }\`) + " " + (new SkipMaskCache() instanceof InMemoryCache);`,
  "lib/client.tsx": `"use client";
    import { gql } from "@apollo/client"; import { useState } from "react"; import { fields } from "./fields"; import file from "./file.graphql";
    export default function Client() { return <><output>{useState<string>(fields(gql\`{ fromTsx ...Registered }\`))[0]}</output><output>{fields(file)}</output></>; }`,
  "pages/index.js": page(".."),
  "app/layout.tsx":
    "export default function Layout({ children }: any) { return <html><body>{children}</body></html>; }",
  "app/server/page.tsx": page("../.."),
};
const EXPECTED = ["fromTs first true", "fromTsx first", "fromFile first"];

const COMPLAINT = /Invalid next\.config|not supported|not compiled/;

const outputs = (html: string) => [...html.matchAll(/<output>(.*?)<\/output>/g)].map(([, text]) => text);

const tarball = useTarball();

describe.for(versionsOf("Next.js"))("Next.js %s", (version) => {
  const major = majorOf(version);
  const react = ["react", "react-dom", "@types/react"].map((name) => `${name}@${major === 14 ? 18 : 19}`);
  const others = ["@apollo/client@3.14.1", "graphql@16", "typescript@5", "@types/node@20"];
  const app = useApp(tarball, [`next@${version}`, ...react, ...others], FILES);
  const next = (...args: string[]) =>
    runNext(app().root, args, {}, createRequire(app().path("package.json")));

  test("builds both routers with webpack", async () => {
    const { child, output, closed } = next("build", ...(major >= 16 ? ["--webpack"] : []));
    await closed;
    expect(child.exitCode, output()).toBe(0);
    expect(output()).not.toMatch(COMPLAINT);
    for (const file of ["pages/index.html", "app/server.html"]) {
      expect(outputs(readFileSync(app().path(`.next/server/${file}`), "utf8"))).toEqual(EXPECTED);
    }
  });

  test.runIf(major === 14)("serves with Turbopack, which says what it leaves", async () => {
    app().write({
      "pages/plain.js": `import gql from "graphql-tag"; import { fields } from "../lib/fields";
        export default function Page() { return <output>{fields(gql\`{ fromJs ...Registered }\`)}</output>; }`,
    });
    const server = await listening(next("dev", "--turbo", "--hostname", "127.0.0.1", "--port", "0"));
    onTestFinished(() => server.stop());
    const expected = isBefore(version, 14, 2) ? "fromJs" : "fromJs first";
    expect(outputs(await (await fetch(`${server.url}/plain`)).text()), server.output()).toEqual([expected]);
    expect(server.output()).toContain("are not compiled under Turbopack");
  });

  test.runIf(major > 14)("serves both routers with Turbopack, and follows a fragment", async () => {
    const server = await listening(next("dev", "--turbo", "--hostname", "127.0.0.1", "--port", "0"));
    onTestFinished(() => server.stop());
    const served = async (path: string) => outputs(await (await fetch(server.url + path)).text());
    for (const path of ["/", "/server"]) expect(await served(path), server.output()).toEqual(EXPECTED);
    expect(server.output()).not.toMatch(COMPLAINT);
    app().write(registering("second"));
    await expect
      .poll(() => served("/"), { timeout: 30_000, interval: 500 })
      .toEqual(EXPECTED.map((text) => text.replace("first", "second")));
  });
});
