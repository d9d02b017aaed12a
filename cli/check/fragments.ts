// Spreads that lead nowhere, names with two bodies, cycles, and registrations that could not be followed.
import {
  type DefinitionNode,
  type FragmentSpreadNode,
  GraphQLSchema,
  Kind,
  NoFragmentCyclesRule,
  validate,
  visit,
} from "graphql";
import { bodyText } from "../../compiler/fragments/registry.js";
import { nearest } from "../../compiler/options.js";
import type { App, AppDocument } from "../app.js";
import { type Finding, placeText } from "../findings.js";
import { type FragmentSet, fragmentsAmong } from "./fragment-set.js";

function spreadsIn(definitions: readonly DefinitionNode[]): FragmentSpreadNode[] {
  const spreads: FragmentSpreadNode[] = [];
  visit({ kind: Kind.DOCUMENT, definitions }, { FragmentSpread: (node) => void spreads.push(node) });
  return spreads;
}

export function undefinedSpreads(app: App, { bodies }: FragmentSet): Finding[] {
  const { documents, registry, mentionedNames, placeOf } = app;
  const hasBlindSpot = registry.unfollowed.length + registry.unparsed.length > 0;
  const names = [...bodies.keys()];
  return documents.flatMap(({ own, unknowns }) =>
    spreadsIn(own).flatMap((spread): Finding[] => {
      const name = spread.name.value;
      if (bodies.has(name) || registry.doubtful.has(name) || mentionedNames.has(name)) return [];
      const isSure = !hasBlindSpot && unknowns.length === 0;
      const doubt = isSure ? "" : ", though a hole or registration that could not be followed may hold it";
      const hint = names.length > 0 ? ` The nearest name is "${nearest(name, names)}".` : "";
      return [
        {
          ...placeOf(spread),
          severity: isSure ? "error" : "warning",
          rule: "undefined-fragment",
          message: `The fragment "${name}" is defined nowhere${doubt}.`,
          remedy: `Define it, or add its file to the globs.${hint}`,
        },
      ];
    }),
  );
}

/** Code generators link bare tags and GraphQL files by name. */
const isSentAsItIs = ({ tag, own }: AppDocument): boolean =>
  !tag.isBare && !tag.isFile && own.some(({ kind }) => kind === "OperationDefinition");

export function unlinkedSpreads({ documents, registry, placeOf }: App, { bodies }: FragmentSet): Finding[] {
  if (registry.unfollowed.length + registry.unparsed.length > 0) return [];
  return documents
    .filter((entry) => isSentAsItIs(entry) && !entry.isComplete && entry.unknowns.length === 0)
    .flatMap(({ document, place }) => {
      const local = new Set(fragmentsAmong(document.definitions).map(({ name }) => name.value));
      return [...new Set(spreadsIn(document.definitions).map(({ name }) => name.value))]
        .filter(
          (name) =>
            bodies.has(name) &&
            !local.has(name) &&
            !registry.bodies.has(name) &&
            !registry.doubtful.has(name),
        )
        .map((name): Finding => ({
          ...place,
          severity: "warning",
          rule: "unlinked-fragment",
          message: `This operation reaches the fragment "${name}", which it does not interpolate and nothing registers.`,
          remedy: `Interpolate or register the document at ${placeText(placeOf(bodies.get(name)![0]!))}.`,
        }));
    });
}

export function duplicateNames({ documents, registry, placeOf }: App, { bodies }: FragmentSet): Finding[] {
  const clashing = new Set<string>();
  for (const { document } of documents) {
    const names = new Set<string>();
    for (const { name } of fragmentsAmong(document.definitions))
      (names.has(name.value) ? clashing : names).add(name.value);
  }
  return [...bodies].flatMap(([name, [first, ...others]]) =>
    others.map((node): Finding => {
      const isRegistered = registry.bodies.get(name)?.some(({ text }) => text === bodyText(node));
      const effect = isRegistered
        ? " Both are registered, so the last to load wins, and neither is inlined."
        : clashing.has(name)
          ? " One document holds both, which a server rejects."
          : "";
      return {
        ...placeOf(node),
        severity: effect ? "error" : "warning",
        rule: "duplicate-fragment",
        message: `The fragment "${name}" has another body at ${placeText(placeOf(first!))}.${effect}`,
        remedy: "Rename one of them.",
      };
    }),
  );
}

export function cycles({ documents, placeOf }: App, fragments: FragmentSet): Finding[] {
  const shared = [...fragments.bodies.keys()].flatMap((name) => fragments.shared(name) ?? []);
  // A document with a body of its own for some name may close a cycle that the app as a whole does not have.
  const overriding = documents
    .map(({ document }) => fragmentsAmong(document.definitions))
    .filter((nodes) => nodes.some(({ name }) => fragments.bodies.get(name.value)!.length > 1));
  const anySchema = new GraphQLSchema({ assumeValid: true });
  const byCycle = new Map<string, Finding>();
  for (const definitions of [shared, ...overriding]) {
    const document = { kind: Kind.DOCUMENT, definitions } as const;
    for (const { nodes } of validate(anySchema, document, [NoFragmentCyclesRule], { maxErrors: Infinity })) {
      const names = (nodes as FragmentSpreadNode[]).map(({ name }) => name.value);
      const key = names.toSorted().join();
      if (byCycle.has(key)) continue;
      byCycle.set(key, {
        ...placeOf(nodes!.at(-1)!),
        severity: "error",
        rule: "fragment-cycle",
        message: `Fragments spread each other in a cycle: ${[names.at(-1), ...names].join(" -> ")}.`,
        remedy: "Remove one of these spreads, and select the fields to the depth that you need.",
      });
    }
  }
  return [...byCycle.values()];
}

export function unfollowedRegistrations({ registry, placeOf }: App): Finding[] {
  const unfollowed = registry.unfollowed.map(({ site, cause }): Finding => {
    const [place, causePlace] = [placeOf(site), placeOf(cause.site)];
    const subject =
      placeText(place) === placeText(causePlace) ? "it" : `the code at ${placeText(causePlace)}`;
    return {
      ...place,
      severity: "warning",
      rule: "unfollowed-registration",
      message: `This registration is left to Apollo's run-time registry, as ${subject} ${cause.reason}.`,
      remedy: "To have it inlined, pass gql documents to the registry by way of constants and imports alone.",
    };
  });
  const unparsed = registry.unparsed.map(({ file, failure }): Finding => ({
    ...placeOf({ file, offset: failure!.offset }),
    severity: "warning",
    rule: "unfollowed-registration",
    message: `What this file registers is left to Apollo's run-time registry. ${failure!.message}`,
    remedy: failure!.remedy,
  }));
  return [...unfollowed, ...unparsed];
}
