import { ok, strictEqual } from "node:assert";
import { readFileSync, writeFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { gzipSync } from "node:zlib";
import type { Browser } from "playwright-core";
import { globSync } from "tinyglobby";
import { launchBrowser } from "../../test/support/browser.js";
import { buildApp, type Variant } from "../app/build.js";
import { type Bars, drawChart, type Group } from "../app/chart.js";
import { PRODUCTS, serve } from "../app/server.js";
import { type Measures, type Visit, visit } from "../app/visit.js";
import { holdsParser } from "../../test/support/corpus.js";
import { cost, milliseconds, type Suite } from "../support/figure.js";
import { median } from "../support/timing.js";

const ROUNDS = 9;
const SIDES = ["peer", "ours"] as const;

type Visits = Record<(typeof SIDES)[number], Visit[]>;

async function visitInTurns(browser: Browser, origin: string, slowdown: number): Promise<Visits> {
  const visits: Visits = { peer: [], ours: [] };
  for (let round = -1; round < ROUNDS; round++) {
    for (const side of round % 2 ? SIDES.toReversed() : SIDES) {
      const result = await visit(browser, `${origin}/${side}/index.html`, slowdown);
      if (round >= 0) visits[side].push(result);
    }
  }
  const { text } = visits.peer[0]!;
  ok(
    text.includes(`name 0.${PRODUCTS - 1}:`) && !text.includes("Loading"),
    "The page lacks some of its data.",
  );
  for (const other of [...visits.peer, ...visits.ours])
    ok(other.text === text, "Two visits showed other text.");
  return visits;
}

const barsOf = (label: string, { ours, peer }: Visits, measure: keyof Measures): Bars => ({
  label,
  ours: median(ours.map((visit) => visit[measure])),
  peer: median(peer.map((visit) => visit[measure])),
});

const timesOf = (title: string, visits: Visits): Group => ({
  title,
  unit: milliseconds,
  rows: [
    barsOf("first render", visits, "firstRender"),
    barsOf("main thread, to the first data", visits, "mainThread"),
    barsOf("large response to its paint", visits, "largeResponse"),
  ],
});

function gzippedSize(folder: string, variant: Variant): number {
  const [file] = globSync(`${variant}/assets/*.js`, { cwd: folder, absolute: true });
  const code = readFileSync(file!, "utf8");
  strictEqual(holdsParser(code), variant !== "strict", `Is the parser in the build "${variant}"?`);
  return gzipSync(code, { level: 9 }).length;
}

function sizesOf(folder: string): Group {
  const peer = gzippedSize(folder, "peer");
  return {
    title: "Gzipped bundle",
    unit: (bytes) => `${(bytes / 1000).toFixed(1)} KB`,
    rows: [
      { label: "default options", ours: gzippedSize(folder, "ours"), peer },
      { label: "strict, with the parser gone", ours: gzippedSize(folder, "strict"), peer },
    ],
  };
}

export default {
  title: "A whole app",
  method:
    "A production build of React, Apollo Client 3.14 and five copies of peregrine's documents, in Chromium. The " +
    "peer is the same app with graphql-tag, and `InMemoryCache` with its memo limits lifted. Each figure is the " +
    `median of ${ROUNDS} first visits, taken in turns. The suite redraws docs/app.svg.`,
  slow: true,
  async run() {
    const folder = await buildApp();
    const sizes = sizesOf(folder);
    const server = await serve(folder);
    const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    const browser = await launchBrowser();
    try {
      const fullSpeed = await visitInTurns(browser, origin, 1);
      const groups: Group[] = [
        timesOf("Full speed", fullSpeed),
        timesOf("Processor slowed 4x", await visitInTurns(browser, origin, 4)),
        {
          title: "Heap",
          unit: (bytes) => `${(bytes / 1e6).toFixed(1)} MB`,
          rows: [barsOf("after the first screen", fullSpeed, "heap")],
        },
        sizes,
      ];
      const chart = drawChart(
        "A whole app in Chromium, without and with gql-aot",
        "React, Apollo Client 3.14 and about 1,000 documents. The large response has 2,000 products.",
        groups,
      );
      writeFileSync(new URL("../../docs/app.svg", import.meta.url), chart);
      return groups.flatMap(({ title, unit, rows }) =>
        rows.map(({ label, ours, peer }) => cost(`${title}: ${label}`, ours, peer, undefined, unit)),
      );
    } finally {
      await browser.close();
      server.close();
    }
  },
} satisfies Suite;
