// Edit cost against list size, on logarithmic axes.
import { milliseconds } from "../support/figure.js";
import { framed, text } from "../support/svg.js";
import type { Pair } from "./measure.js";

export type Point = Pair & { rows: number };

const FRAME = {
  height: 400,
  title: "Time to edit one row",
  subtitle: "A @nonreactive list with a fragment watch on each row. Both axes are logarithmic.",
  label: "Time to edit one row, by list size, for a plain and an accelerated InMemoryCache",
  style: ".name { font-size: 14px; font-weight: 600 }",
};
const PLOT = { left: 76, right: 560, top: 84, bottom: 340 };
const SERIES = [
  { key: "peer", name: "InMemoryCache" },
  { key: "ours", name: "accelerated" },
] as const;

const logScale = (from: number, to: number, start: number, end: number) => (value: number) =>
  Math.round(start + ((end - start) * Math.log(value / from)) / Math.log(to / from));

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

  return framed(FRAME, [
    ...grid,
    ...sizes,
    text((PLOT.left + PLOT.right) / 2 + 14, PLOT.bottom + 44, "rows in the list", 'text-anchor="middle"'),
    ...lines,
  ]);
}
