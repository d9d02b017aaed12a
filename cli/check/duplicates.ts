// Fragment names that have two bodies.
import type { FragmentDefinitionNode } from "graphql";
import { isDefinition } from "../../compiler/fragments/contents.js";
import { type Body, bodyText, GRAPHQL_FILES } from "../../compiler/fragments/registry.js";
import type { App, AppDocument } from "../app.js";
import { type Finding, placeText } from "../findings.js";
import { type FragmentSet, fragmentsAmong } from "./fragment-set.js";

interface Clash {
  earlier: FragmentDefinitionNode;
  later: FragmentDefinitionNode;
  /** What goes wrong, if anything is sure to. */
  effect?: string;
}

const pairsOf = <T>(items: readonly T[]): [earlier: T, later: T][] =>
  items.flatMap((later, index) => items.slice(0, index).map((earlier): [T, T] => [earlier, later]));

function registeredEffect(a: Body, b: Body): string | undefined {
  const registries = [a, b].map(({ homes }) => [...homes].filter((home) => home !== GRAPHQL_FILES));
  if (registries.some(({ length }) => length === 0)) return "Both are registered, so neither is inlined.";
  return registries[0]!.some((home) => b.homes.has(home))
    ? "Both are registered, and can reach one registry, which keeps the last that it gets. Neither is inlined."
    : undefined;
}

function inOneRegistry({ registry }: App): Clash[] {
  return [...registry.bodies.values()].flatMap(pairsOf).flatMap(([a, b]) => {
    const effect = registeredEffect(a, b);
    return effect ? { earlier: a.node, later: b.node, effect } : [];
  });
}

/** The texts of the fragments that a document holds whichever way its conditions go. */
function certainTexts({ tag }: AppDocument, app: App): Set<string> {
  const texts = new Set<string>();
  const tags = new Set([tag]);
  for (const held of tags) {
    const { parts, alternatives } = app.contentsOf(held);
    for (const part of parts) if (part.kind === "tag" && !alternatives.has(part)) tags.add(part);
    for (const node of fragmentsAmong(parts.filter(isDefinition))) texts.add(bodyText(node));
  }
  return texts;
}

/** `meets` is false for two bodies that may exclude each other, as in `${isLarge ? A : B}`. */
function inOneDocument(app: App): (Clash & { meets: boolean })[] {
  return app.documents.flatMap((entry) => {
    const byName = new Map<string, FragmentDefinitionNode[]>();
    for (const node of fragmentsAmong(entry.document.definitions))
      byName.set(node.name.value, [...(byName.get(node.name.value) ?? []), node]);
    const pairs = [...byName.values()].flatMap(pairsOf);
    if (pairs.length === 0) return [];
    const certain = certainTexts(entry, app);
    return pairs.map(([earlier, later]) => {
      const sure = [earlier, later].filter((node) => certain.has(bodyText(node))).length;
      const effect = `One document ${sure === 2 ? "holds" : "can hold"} both, which a server rejects.`;
      return { earlier, later, effect, meets: sure > 0 };
    });
  });
}

export function duplicateNames(app: App, { bodies }: FragmentSet): Finding[] {
  const inDocuments = inOneDocument(app);
  const harmful = [...inOneRegistry(app), ...inDocuments.filter(({ meets }) => meets)];
  // These are chosen between on purpose: each registry has its own, or a condition picks one.
  const registeredTexts = new Set([...app.registry.bodies.values()].flat().map(({ text }) => text));
  const keyOf = ({ earlier, later }: Clash): string => [bodyText(earlier), bodyText(later)].sort().join();
  const alternatives = new Set(inDocuments.map(keyOf));
  const apart = [...bodies.values()]
    .flatMap(([earlier, ...others]) => others.map((later): Clash => ({ earlier: earlier!, later })))
    .filter((clash) => !alternatives.has(keyOf(clash)) && !registeredTexts.has(bodyText(clash.later)));

  const reported = new Set<string>();
  return [...harmful, ...apart].flatMap((clash): Finding[] => {
    const { earlier, later, effect } = clash;
    if (reported.has(keyOf(clash))) return [];
    reported.add(keyOf(clash));
    const message = `The fragment "${later.name.value}" has another body at ${placeText(app.placeOf(earlier))}.`;
    return [
      {
        ...app.placeOf(later),
        severity: effect ? "error" : "warning",
        rule: "duplicate-fragment",
        message: effect ? `${message} ${effect}` : message,
        remedy: "Rename one of them.",
      },
    ];
  });
}
