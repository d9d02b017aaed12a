// What the charts share: their frame, type and colours, in light and dark.

export const WIDTH = 720;

const STYLE = `
  svg { --paper: #fff; --ink: #1f2328; --faint: #59636e; --grid: #e4e8ec; --peer: #c4561d; --ours: #0969da }
  @media (prefers-color-scheme: dark) {
    svg { --paper: #0d1117; --ink: #f0f6fc; --faint: #9198a1; --grid: #262c36; --peer: #f0883e; --ours: #58a6ff }
  }
  text { font: 13px system-ui, "Segoe UI", Helvetica, Arial, sans-serif; fill: var(--faint) }
  .title { font-size: 18px; font-weight: 600; fill: var(--ink) }
`;

export const text = (x: number, y: number, content: string, attributes = ""): string =>
  `<text x="${x}" y="${y}" ${attributes}>${content}</text>`;

interface Frame {
  height: number;
  title: string;
  subtitle: string;
  /** What a screen reader says. By default, the title. */
  label?: string;
  /** One more rule of CSS. */
  style: string;
}

export const framed = ({ height, title, subtitle, label = title, style }: Frame, content: string[]): string =>
  [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">`,
    `<title>${label}</title>`,
    `<style>${STYLE}  ${style}\n</style>`,
    `<rect width="${WIDTH}" height="${height}" rx="8" style="fill: var(--paper)"/>`,
    text(20, 32, title, 'class="title"'),
    text(20, 53, subtitle),
    ...content,
    "</svg>\n",
  ].join("\n");
