// Next.js bundles packages for the App Router and for the browser, and leaves them to Node for the Pages Router.
import { cpSync } from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, onTestFinished, test } from "vitest";
import { deploy, serve } from "../hosts/deploy.js";
import { useApp, useTarball } from "../hosts/install.js";
import { apolloPackages, BOTH_APOLLOS, ONE_COPY, outcomeIn, probeModule, ROOT } from "../hosts/probe.js";
import { isFullRun, locked } from "../hosts/versions.js";
import { runNext } from "../next/support/app.js";
import { launchBrowser } from "../support/browser.js";

const FILES = {
  "next.config.js": 'module.exports = require("gql-aot/next").withGqlAot({ output: "standalone" });',
  "lib/probe.js": probeModule(ROOT),
  "lib/in-browser.js": `"use client";
    import { useEffect, useState } from "react"; import { report } from "./probe.js";
    export default function InBrowser() {
      const [text, setText] = useState();
      useEffect(() => void report().then(setText), []);
      return text ? <samp>{text}</samp> : null;
    }`,
  "pages/paged.js": `import InBrowser from "../lib/in-browser.js"; import { report } from "../lib/probe.js";
    export const getServerSideProps = async () => ({ props: { text: await report() } });
    export default function Page({ text }) { return <><output>{text}</output><InBrowser /></>; }`,
  "app/layout.js": `export const dynamic = "force-dynamic";
    export default function Layout({ children }) { return <html><body>{children}</body></html>; }`,
  "app/server/page.js": `import { report } from "../../lib/probe.js";
    export default async function Page() { return <output>{await report()}</output>; }`,
  "app/client/page.js": `"use client";
    import { use } from "react"; import InBrowser from "../../lib/in-browser.js"; import { report } from "../../lib/probe.js";
    export default function Page() { return <><output>{use(report())}</output><InBrowser /></>; }`,
};

const tarball = useTarball();

describe.runIf(isFullRun).each(BOTH_APOLLOS)("Next.js, Apollo Client %s", (apollo) => {
  const app = useApp(
    tarball,
    [`next@${locked("next")}`, "react@19", "react-dom@19", ...apolloPackages(apollo)],
    FILES,
  );

  test.for(["webpack", "turbopack"])("with %s", async (bundler) => {
    const build = runNext(
      app().root,
      ["build", `--${bundler}`],
      {},
      createRequire(app().path("package.json")),
    );
    await build.closed;
    expect(build.child.exitCode, build.output()).toBe(0);
    const deployed = deploy(app(), ".next/standalone");
    cpSync(app().path(".next/static"), deployed.path(".next/static"), { recursive: true });
    const server = await serve(deployed, "server.js");
    for (const path of ["/paged", "/server", "/client"]) {
      expect.soft(outcomeIn(await server.get(path)), path).toEqual(ONE_COPY);
    }

    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const page = await browser.newPage();
    for (const path of ["/paged", "/client"]) {
      await page.goto(server.url + path);
      expect
        .soft(outcomeIn(await page.locator("samp").innerText()), `${path} in a browser`)
        .toEqual(ONE_COPY);
    }
  });
});
