// A pair of bars for each measure of the app. Each group of measures has one scale, which starts at zero.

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

const WIDTH = 720;
const PLOT = { left: 232, right: 640 };
const [TOP, HEADING, ROW, BAR] = [92, 30, 40, 14];
const SERIES = [
  { key: "peer", name: "graphql-tag and InMemoryCache", legendAt: 20 },
  { key: "ours", name: "gql-aot and SkipMaskCache", legendAt: 280 },
] as const;

const STYLE = `
  svg { --paper: #fff; --ink: #1f2328; --faint: #59636e; --grid: #e4e8ec; --peer: #c4561d; --ours: #0969da }
  @media (prefers-color-scheme: dark) {
    svg { --paper: #0d1117; --ink: #f0f6fc; --faint: #9198a1; --grid: #262c36; --peer: #f0883e; --ours: #58a6ff }
  }
  text { font: 13px system-ui, "Segoe UI", Helvetica, Arial, sans-serif; fill: var(--faint) }
  .title { font-size: 18px; font-weight: 600; fill: var(--ink) }
  .heading { font-size: 14px; font-weight: 600; fill: var(--ink) }
`;

const text = (x: number, y: number, content: string, attributes = ""): string =>
  `<text x="${x}" y="${y}" ${attributes}>${content}</text>`;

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
  const height = topOf(groups.length) + 8;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">`,
    `<title>${title}</title>`,
    `<style>${STYLE}</style>`,
    `<rect width="${WIDTH}" height="${height}" rx="8" style="fill: var(--paper)"/>`,
    text(20, 32, title, 'class="title"'),
    text(20, 53, subtitle),
    ...SERIES.flatMap(({ key, name, legendAt }) => [
      bar(legendAt, 66, BAR, key),
      text(legendAt + 20, 78, name),
    ]),
    ...groups.flatMap((group, index) => drawGroup(group, topOf(index))),
    "</svg>\n",
  ].join("\n");
}
