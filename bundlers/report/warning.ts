// The text that says who keeps the parser.
import { isAbsolute, relative } from "node:path";
import { type Bundle, type BundledFile, chainTo } from "./bundle.js";
import type { Keeper } from "./keepers.js";
import { adviceFor } from "./remedies.js";
import { packageOf } from "./sources.js";

const SHOWN = { chains: 3, names: 20, outputs: 3 };

function listed(items: readonly string[], limit: number): string {
  const rest = items.length - limit;
  return items.slice(0, limit).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}

const pathOf = ({ path }: BundledFile, root: string): string =>
  (isAbsolute(path) ? relative(root, path) : path).replaceAll("\\", "/");

const nameOf = (file: BundledFile, root: string): string => packageOf(file) ?? pathOf(file, root);

/** A package on the way is one step. At the end, its file is named too. */
function chainText(file: BundledFile, root: string): string {
  // A loader that makes an entry from nothing has no path.
  const steps = chainTo(file).flatMap((step) => nameOf(step, root) || []);
  const distinct = steps.filter((step, index) => step !== steps[index + 1]);
  return [...distinct.slice(0, -1), pathOf(file, root).replace(/^(.*\/)?node_modules\//, "")].join(" > ");
}

function paragraphs(keepers: readonly Keeper[], root: string): string[] {
  // Keepers with the same cause and remedy share a paragraph, in which a package stands once.
  const groups = new Map<string, Map<string, Keeper>>();
  const advised = new Set<string>();
  for (const keeper of keepers.toSorted((a, b) => (a.file.path < b.file.path ? -1 : 1))) {
    const advice = adviceFor(keeper);
    const name = nameOf(keeper.file, root);
    // One remedy is given once for a name, however many of its imports call for it.
    if (advised.has(name + advice.remedy)) continue;
    advised.add(name + advice.remedy);
    const key = JSON.stringify(advice);
    groups.set(key, (groups.get(key) ?? new Map<string, Keeper>()).set(name, keeper));
  }
  return [...groups.values()].map((group) => {
    const [names, members] = [[...group.keys()], [...group.values()]];
    const { does, remedy } = adviceFor(members[0]!);
    const others = names.slice(SHOWN.chains);
    return [
      `${names.length === 1 ? names[0] : `Each of ${names.length} modules`} ${does}.`,
      ...members.slice(0, SHOWN.chains).map(({ file }) => `  ${chainText(file, root)}`),
      ...(others.length > 0 ? [`  Also ${listed(others, SHOWN.names)}.`] : []),
      `  ${remedy}`,
    ].join("\n");
  });
}

const NO_MODULE =
  "No module of the build accounts for it, so it came in a file that was copied or built apart.";

/** @param ifNone What to say if no keeper is known. */
export function parserWarning(bundle: Bundle, keepers: readonly Keeper[], ifNone = NO_MODULE): string {
  const outputs = listed([...bundle.parserOutputs].sort(), SHOWN.outputs);
  return [
    `gql-aot: The GraphQL parser is still in this build, in ${outputs}.`,
    ...(keepers.length > 0 ? paragraphs(keepers, bundle.root) : [ifNone]),
    'Compiled tags do not run it, so it costs only its size. To accept that, set keptParser: "ignore".',
  ].join("\n\n");
}
