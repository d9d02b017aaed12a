// A pair of bars for each measure of the app. Each group of measures has one scale, which starts at zero.
import { framed, text, WIDTH } from "../support/svg.js";

export interface Bars {
  label: string;
  ours: number;
  peer: number;
}

export interface Group {
  title: string;
  unit(value: number): string;
  rows: Bars[];
}

const PLOT = { left: 232, right: 640 };
const [TOP, HEADING, ROW, BAR] = [92, 30, 40, 14];
const SERIES = [
  { key: "peer", name: "graphql-tag and InMemoryCache", legendAt: 20 },
  { key: "ours", name: "gql-aot's plugin and cache", legendAt: 280 },
] as const;

const bar = (x: number, y: number, width: number, key: string): string =>
  `<rect x="${x}" y="${y}" width="${width}" height="${BAR}" rx="2" style="fill: var(--${key})"/>`;

const heightOf = ({ rows }: Group): number => HEADING + rows.length * ROW;

function drawGroup({ title, unit, rows }: Group, top: number): string[] {
  const longest = Math.max(...rows.flatMap(({ ours, peer }) => [ours, peer]));
  const drawRow = (row: Bars, y: number): string[] => [
    text(20, y + BAR + 5, row.label),
    ...SERIES.flatMap(({ key }, index) => {
      const width = Math.round(((PLOT.right - PLOT.left) * row[key]) / longest);
      const barTop = y + index * (BAR + 2);
      return [
        bar(PLOT.left, barTop, width, key),
        text(PLOT.left + width + 6, barTop + BAR - 2, unit(row[key]), `style="fill: var(--${key})"`),
      ];
    }),
  ];
  return [
    `<path d="M20 ${top}H${WIDTH - 20}" style="stroke: var(--grid)"/>`,
    text(20, top + 21, title, 'class="heading"'),
    ...rows.flatMap((row, index) => drawRow(row, top + HEADING + index * ROW)),
  ];
}

export function drawChart(title: string, subtitle: string, groups: readonly Group[]): string {
  const topOf = (index: number): number =>
    groups.slice(0, index).reduce((top, group) => top + heightOf(group), TOP);
  const style = ".heading { font-size: 14px; font-weight: 600; fill: var(--ink) }";
  return framed({ height: topOf(groups.length) + 8, title, subtitle, style }, [
    ...SERIES.flatMap(({ key, name, legendAt }) => [
      bar(legendAt, 66, BAR, key),
      text(legendAt + 20, 78, name),
    ]),
    ...groups.flatMap((group, index) => drawGroup(group, topOf(index))),
  ]);
}
