import type { Figure, Suite } from "./figure.js";

/** Figures as a Markdown table, which also reads well in a terminal. */
export function table(figures: readonly Figure[]): string {
  const header = ["measure", "gql-aot", "peer", "result", "target"];
  const rows = figures.map(({ measure, ours, peer, result, target, met }) => [
    measure,
    ours,
    peer,
    result,
    target ? `${target}: ${met ? "met" : "MISSED"}` : "",
  ]);
  const widths = header.map((name, column) =>
    Math.max(name.length, ...rows.map((row) => row[column]!.length)),
  );
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, i) => cell.padEnd(widths[i]!)).join(" | ")} |`;
  return [header, widths.map((width) => "-".repeat(width)), ...rows].map(line).join("\n");
}

export const report = ({ title, method }: Suite, figures: readonly Figure[]): string =>
  `## ${title}\n\n${method}\n\n${table(figures)}\n`;
