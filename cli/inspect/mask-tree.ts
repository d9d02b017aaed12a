// A skip-mask as a tree that people can read.
import { type Mask, MASK_CONDITION, MASK_SPREAD, type MaskEntry } from "../../runtime/format.js";
import type { SkipMask } from "../../runtime/mask.js";

export interface MaskNode {
  label: string;
  note?: string;
  children?: MaskNode[];
}

/** Each fragment is spelled out once, so cycles end and diamonds stay small. */
export function maskTree({ root, fragments }: SkipMask): MaskNode[] {
  const shown = new Set<string>();
  const branch = (label: string, mask: Mask): MaskNode =>
    mask.length > 0 ? { label, children: mask.map(toNode) } : { label, note: "all within is skipped" };

  function toNode(entry: MaskEntry): MaskNode {
    if (typeof entry === "string") return { label: entry };
    if (entry[0] === MASK_CONDITION) return branch(`${entry[3] ? "if" : "unless"} $${entry[2]}`, entry[1]);
    if (entry[0] !== MASK_SPREAD) return branch(entry[0], entry[1]);
    const [, name] = entry;
    const label = `...${name}`;
    const mask = fragments.get(name);
    if (!mask) return { label, note: "not in this document" };
    if (shown.has(name)) return { label, note: "as above" };
    shown.add(name);
    return branch(label, mask);
  }
  return root.map(toNode);
}

export function treeLines(nodes: readonly MaskNode[], indent = ""): string[] {
  return nodes.flatMap(({ label, note, children = [] }, index) => {
    const isLast = index === nodes.length - 1;
    return [
      `${indent}${isLast ? "└─" : "├─"} ${label}${note ? ` (${note})` : ""}`,
      ...treeLines(children, indent + (isLast ? "   " : "│  ")),
    ];
  });
}
