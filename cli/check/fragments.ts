// Spreads that lead nowhere, cycles, and registrations that could not be followed.
import {
  type DefinitionNode,
  type FragmentSpreadNode,
  GraphQLSchema,
  Kind,
  NoFragmentCyclesRule,
  validate,
  visit,
} from "graphql";
import { nearest } from "../../compiler/options.js";
import type { App, AppDocument } from "../app.js";
import { type Finding, placeText } from "../findings.js";
import { type FragmentSet, fragmentsAmong } from "./fragment-set.js";
import type { Generator } from "./generator/index.js";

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
          message: `No checked file defines the fragment "${name}"${doubt}.`,
          remedy: `Define it, or add its file to the globs.${hint}`,
        },
      ];
    }),
  );
}

export function unlinkedSpreads(app: App, { bodies }: FragmentSet, { inputs }: Generator): Finding[] {
  const { documents, registry, placeOf } = app;
  if (registry.unfollowed.length + registry.unparsed.length > 0) return [];
  // The tag that interpolates an operation may add its fragments.
  const interpolated = new Set(documents.flatMap(({ contents }) => contents.parts));
  const isSentAsItIs = (entry: AppDocument): boolean =>
    !inputs.has(entry) &&
    !entry.tag.isFile &&
    !entry.tag.isBare &&
    !interpolated.has(entry.tag) &&
    entry.document.definitions.some(({ kind }) => kind === "OperationDefinition");
  return documents
    .filter((entry) => isSentAsItIs(entry) && entry.unknowns.length === 0)
    .flatMap(({ missing, place }) =>
      missing
        .filter((name) => bodies.has(name) && !registry.bodies.has(name) && !registry.doubtful.has(name))
        .map((name): Finding => ({
          ...place,
          severity: "warning",
          rule: "unlinked-fragment",
          message: `This operation reaches the fragment "${name}", which it does not interpolate and no checked file registers.`,
          remedy: `Interpolate or register the document at ${placeText(placeOf(bodies.get(name)![0]!))}.`,
        })),
    );
}

export function cycles({ documents, placeOf }: App, fragments: FragmentSet): Finding[] {
  const shared = [...fragments.bodies.keys()].flatMap((name) => fragments.shared(name) ?? []);
  // A document with a body of its own for some name may close a cycle that the app as a whole does not have.
  const overriding = documents
    .map(({ document }) => fragmentsAmong(document.definitions))
    .filter((nodes) => nodes.some(({ name }) => !fragments.only(name.value)));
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
