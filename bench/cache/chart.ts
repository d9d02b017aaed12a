// Edit cost against list size, on logarithmic axes.
import { milliseconds } from "../support/figure.js";
import type { Pair } from "./measure.js";

export type Point = Pair & { rows: number };

const [WIDTH, HEIGHT] = [720, 400];
const PLOT = { left: 76, right: 560, top: 84, bottom: 340 };
const SERIES = [
  { key: "peer", name: "InMemoryCache" },
  { key: "ours", name: "SkipMaskCache" },
] as const;

const STYLE = `
  svg { --paper: #fff; --ink: #1f2328; --faint: #59636e; --grid: #e4e8ec; --peer: #c4561d; --ours: #0969da }
  @media (prefers-color-scheme: dark) {
    svg { --paper: #0d1117; --ink: #f0f6fc; --faint: #9198a1; --grid: #262c36; --peer: #f0883e; --ours: #58a6ff }
  }
  text { font: 13px system-ui, "Segoe UI", Helvetica, Arial, sans-serif; fill: var(--faint) }
  .title { font-size: 18px; font-weight: 600; fill: var(--ink) }
  .name { font-size: 14px; font-weight: 600 }
`;

const logScale = (from: number, to: number, start: number, end: number) => (value: number) =>
  Math.round(start + ((end - start) * Math.log(value / from)) / Math.log(to / from));

const text = (x: number, y: number, content: string, attributes = ""): string =>
  `<text x="${x}" y="${y}" ${attributes}>${content}</text>`;

export function drawChart(points: readonly Point[]): string {
  const last = points.at(-1)!;
  const lowest = Math.floor(Math.log10(Math.min(...points.map(({ ours }) => ours))));
  const highest = Math.ceil(Math.log10(Math.max(...points.map(({ peer }) => peer))));
  const x = logScale(points[0]!.rows, last.rows, PLOT.left + 28, PLOT.right);
  const y = logScale(10 ** lowest, 10 ** highest, PLOT.bottom, PLOT.top);

  const grid = Array.from({ length: highest - lowest + 1 }, (_, step) => 10 ** (lowest + step)).flatMap(
    (time) => [
      `<path d="M${PLOT.left} ${y(time)}H${PLOT.right}" style="stroke: var(--grid)"/>`,
      text(PLOT.left - 10, y(time) + 4, milliseconds(time), 'text-anchor="end"'),
    ],
  );
  const sizes = points.map(({ rows }) =>
    text(x(rows), PLOT.bottom + 22, rows.toLocaleString("en-US"), 'text-anchor="middle"'),
  );
  const lines = SERIES.flatMap(({ key, name }) => {
    const fill = `style="fill: var(--${key})"`;
    const corners = points.map((point) => `${x(point.rows)},${y(point[key])}`).join(" ");
    return [
      `<polyline points="${corners}" fill="none" stroke-width="2.5" style="stroke: var(--${key})"/>`,
      ...points.flatMap((point) => [
        `<circle cx="${x(point.rows)}" cy="${y(point[key])}" r="4.5" ${fill}/>`,
        text(
          x(point.rows),
          y(point[key]) - 12,
          milliseconds(Number(point[key].toPrecision(2))),
          `text-anchor="middle" ${fill}`,
        ),
      ]),
      text(PLOT.right + 16, y(last[key]) + 5, name, `class="name" ${fill}`),
    ];
  });

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${HEIGHT}" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img">`,
    "<title>Time to edit one row, by list size, for InMemoryCache and SkipMaskCache</title>",
    `<style>${STYLE}</style>`,
    `<rect width="${WIDTH}" height="${HEIGHT}" rx="8" style="fill: var(--paper)"/>`,
    text(20, 32, "Time to edit one row", 'class="title"'),
    text(20, 53, "A @nonreactive list with a fragment watch on each row. Both axes are logarithmic."),
    ...grid,
    ...sizes,
    text((PLOT.left + PLOT.right) / 2 + 14, PLOT.bottom + 44, "rows in the list", 'text-anchor="middle"'),
    ...lines,
    "</svg>\n",
  ].join("\n");
}
