// A Next.js app of the client preset, with documents in a client component and in a server component.
import { expect, onTestFinished } from "vitest";
import { type Bundler, createApp, type NextApp } from "../next/support/app.js";
import { generate } from "./generator.js";
import { clientModule, FIELDS, FIELDS_MODULE, IN_TEXT, libraryFiles } from "./library.js";
import { type Visit, visit } from "./visit.js";

export const ALIAS = "@/gql";

const CONFIG = "{ typescript: { ignoreBuildErrors: true } }";
const UNCOMPILED = { "next.config.mjs": `export default ${CONFIG};` };
const COMPILED = {
  "next.config.mjs": `import { withGqlAot } from "gql-aot/next";
    export default withGqlAot(${CONFIG}, { generated: "src/gql" });`,
};

const FILES = {
  ...libraryFiles(ALIAS),
  ...COMPILED,
  "tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
  "src/client.ts": clientModule(ALIAS),
  "src/fields.ts": FIELDS_MODULE,
  "src/title.tsx": `"use client";
    import { useEffect, useState } from "react";
    import { firstTitle } from "./client";
    export function Title({ fields }: { fields: string }) {
      const [title, setTitle] = useState("");
      useEffect(() => void firstTitle().then(setTitle), []);
      return title ? <output>{title}: {fields}</output> : <p>{fields}</p>;
    }`,
  "app/layout.tsx": "export default ({ children }: any) => <html><body>{children}</body></html>;",
  "app/page.tsx": `import { fields } from "@/fields"; import { Title } from "@/title";
    export default () => <Title fields={fields} />;`,
};

export async function createNextApp(): Promise<NextApp> {
  const app = createApp(FILES);
  onTestFinished(app.remove);
  await generate(app);
  return app;
}

async function buildAndVisit(app: NextApp, bundler: Bundler): Promise<Visit & { code: string }> {
  await app.build(bundler);
  const server = await app.start();
  try {
    return { ...(await visit(server.url)), code: app.read(".next/{static,server}/**/*.js") };
  } finally {
    await server.stop();
  }
}

export async function expectSameRequests(bundler: Bundler): Promise<void> {
  const app = await createNextApp();
  const compiled = await buildAndVisit(app, bundler);
  app.write(UNCOMPILED);
  const plain = await buildAndVisit(app, bundler);

  expect([plain.shown, plain.requests.length]).toEqual([`Emma: ${FIELDS.atFirst}`, 3]);
  expect([compiled.shown, compiled.requests]).toEqual([plain.shown, plain.requests]);
  for (const trace of [IN_TEXT, 'value:"Shelves"']) {
    expect([trace, plain.code.includes(trace), compiled.code.includes(trace)]).toEqual([trace, true, false]);
  }
}
