// Why Apollo's own step reads or writes part of a watched query.
import type { OperationDefinitionNode } from "graphql";
import { type Apollo, type Watch } from "../../internals/index.js";
import { isIncremental, variablesKeyOf } from "../../internals/diagnostics.js";
import type { Reading } from "../reading/index.js";
import type { Memo } from "../reading/memo.js";
import { UNREADABLE } from "../reading/policy-reader.js";

const PATTERNS = "`possibleTypes` holds a pattern, which makes fragments depend on the data.";

export function writingObstacle({ rules }: Apollo, { query }: Watch): string | undefined {
  if (!rules.canBePlanned()) return PATTERNS;
  return isIncremental(query) ? "Apollo writes the parts that arrive by `@defer` or `@stream`." : undefined;
}

export function readingObstacle(apollo: Apollo, reading: Reading, watch: Watch): string | undefined {
  if (!apollo.rules.canBePlanned()) return PATTERNS;
  if (watch.canonizeResults) return "`canonizeResults` is on.";
  if (apollo.dialect.readsFragmentsInPlace && isIncremental(watch.query)) {
    return "From Apollo Client 4.3 on, Apollo reads a query that holds `@defer` or `@stream`.";
  }
  const { definitions } = watch.query;
  const main = definitions.find(({ kind }) => kind === "OperationDefinition") as OperationDefinitionNode;
  const place = { store: apollo.store(!!watch.optimistic), varString: variablesKeyOf(apollo, watch) };
  const root = reading.find(main.selectionSet, watch.id ?? "ROOT_QUERY", place);
  if (!root) return "It has not been read yet, or `canonizeResults` is on.";
  return root.result ? undefined : `Apollo reads the objects around ${firstUnreadable(root, [root])}`;
}

function childrenOf({ firstChild }: Memo): Memo[] {
  const children = [];
  // Items that were left out of a list have no place in it.
  for (let link = firstChild; link; link = link.nextChild) {
    if (link.index >= 0 || !Array.isArray(link.parent.source)) children.unshift(link.child);
  }
  return children;
}

function firstUnreadable(memo: Memo, trail: Memo[]): string {
  const child = childrenOf(memo).find((candidate) => !candidate.result && !trail.includes(candidate));
  if (child) return firstUnreadable(child, [...trail, child]);
  const entity = trail
    .map(({ source }) => source)
    .filter((source) => typeof source === "string")
    .pop();
  return `${entity}: ${reasonOf(memo)}.`;
}

function reasonOf({ plan, calls, source }: Memo): string {
  if (Array.isArray(source)) return "a list holds an item of the wrong kind";
  if (plan?.obstacle !== undefined) return plan.obstacle;
  const [field] = [...(calls ?? [])].find(([, { value }]) => value === UNREADABLE) ?? [];
  return field ? `the \`read\` function of ${field.name.value} throws` : "a field is of the wrong kind";
}
