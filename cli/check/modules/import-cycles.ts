// Holes that are still undefined when their tag runs, because modules import each other.
import type { Site } from "../../../compiler/fragments/expression.js";
import type { App } from "../../app.js";
import type { Finding } from "../../findings.js";
import type { Track } from "../../progress.js";
import { type ModuleGraph, realPathOf } from "./graph.js";
import { providersOf } from "./providers.js";

/** A hole in the script `user` that has its value once the script `provider` has run. */
interface Crossing {
  site: Site;
  user: string;
  provider: string;
}

/** Mocks change what a test loads, and a story is loaded after its tool's own set-up. */
const TEST_OR_STORY = /[\\/]__(tests|mocks)__[\\/]|\.(test|spec|stories|cy)\.\w+$/;

/** Those that are read while their script loads. */
function crossingsOf(app: App, graph: ModuleGraph): Crossing[] {
  return app.documents.flatMap(({ tag }) => {
    if (tag.isFile || tag.holes.length === 0) return [];
    const user = realPathOf(tag.site.file);
    return tag.holes.flatMap(({ value, site }) =>
      providersOf(value, app, graph)
        .filter((provider) => provider !== user && graph.script(user).eager.has(tag.site.offset))
        .map((provider) => ({ site, user, provider })),
    );
  });
}

/** The scripts in the order in which JavaScript runs them: each after its imports, but for those already under way. */
function* runOrder(
  entry: string,
  graph: ModuleGraph,
): Generator<{ path: string; waiting: readonly string[] }> {
  const started = new Set([entry]);
  const waiting = [entry];
  const remaining = [[...graph.loadedBy(entry, "static")]];
  while (waiting.length > 0) {
    const next = remaining.at(-1)!.shift();
    if (next === undefined) {
      remaining.pop();
      yield { path: waiting.pop()!, waiting };
    } else if (!started.has(next)) {
      started.add(next);
      waiting.push(next);
      remaining.push([...graph.loadedBy(next, "static")]);
    }
  }
}

/** Each script that `root` loads, directly or not, with the one before it on a shortest way there. */
function waysFrom(root: string, graph: ModuleGraph): Map<string, string | undefined> {
  const previous = new Map<string, string | undefined>([[root, undefined]]);
  for (const path of previous.keys())
    for (const next of graph.loadedBy(path, "static")) if (!previous.has(next)) previous.set(next, path);
  return previous;
}

/** The scripts after `from` on a shortest chain of imports to `to`. */
function chain(from: string, to: string, graph: ModuleGraph): string[] {
  const previous = waysFrom(from, graph);
  const paths: string[] = [];
  for (let path = to; previous.get(path); path = previous.get(path)!) paths.unshift(path);
  return paths;
}

/** Where loading may start, the likeliest first: scripts that nothing imports, lazy ones, and then any. */
function entriesOf(graph: ModuleGraph, track: Track): string[][] {
  const paths = graph.paths.filter((path) => !TEST_OR_STORY.test(path)).map((path) => realPathOf({ path }));
  const imported = new Set<string>();
  const lazy = new Set<string>();
  for (const path of track("Following imports", paths)) {
    for (const target of graph.loadedBy(path, "static")) imported.add(target);
    for (const target of graph.loadedBy(path, "dynamic")) lazy.add(target);
  }
  return [
    paths.filter((path) => !imported.has(path) && !lazy.has(path)),
    paths.filter((path) => lazy.has(path)),
    paths,
  ];
}

/** @param waiting The scripts that are under way as `user` runs, from the entry on. */
function findingFor(
  { site, user, provider }: Crossing,
  waiting: readonly string[],
  app: App,
  graph: ModuleGraph,
): Finding {
  const nameOf = (path: string): string => app.placeOf({ file: graph.file(path), offset: 0 }).file;
  // The way to a script that has not run leads through one that is under way: itself, or a barrel.
  const blocked = chain(user, provider, graph).findLast((path) => waiting.includes(path))!;
  const cycle = [...waiting.slice(waiting.indexOf(blocked)), user, ...chain(user, blocked, graph)];
  const hole = /^[\w$.]+/.exec(site.file.code.slice(site.offset))?.[0];
  return {
    ...app.placeOf(site),
    severity: "warning",
    rule: "import-cycle",
    message: `${hole ?? "This hole"} has no value yet when loading starts at ${nameOf(waiting[0]!)}, as modules import each other: ${cycle.map(nameOf).join(" -> ")}.`,
    remedy:
      blocked === provider
        ? `Move its value out of ${nameOf(provider)}, into a module that is not part of the cycle.`
        : `Import it straight from ${nameOf(provider)}, and not by way of ${nameOf(blocked)}.`,
  };
}

/** By script, the crossings of those that are part of a cycle. Any other script runs after all that it loads. */
function suspectsAmong(
  crossings: readonly Crossing[],
  graph: ModuleGraph,
  track: Track,
): Map<string, Crossing[]> {
  const byUser = new Map<string, Crossing[]>();
  for (const crossing of crossings)
    byUser.set(crossing.user, [...(byUser.get(crossing.user) ?? []), crossing]);
  const suspects = new Map<string, Crossing[]>();
  for (const [user, own] of track("Looking for import cycles", [...byUser])) {
    const loaded = waysFrom(user, graph);
    const isInCycle = [...loaded.keys()].some((path) => graph.loadedBy(path, "static").includes(user));
    const followed = own.filter(({ provider }) => loaded.has(provider));
    if (isInCycle && followed.length > 0) suspects.set(user, followed);
  }
  return suspects;
}

export function undefinedHoles(app: App, graph: ModuleGraph, track: Track): Finding[] {
  const suspects = suspectsAmong(crossingsOf(app, graph), graph, track);
  if (suspects.size === 0) return [];

  const findings = new Map<Site, Finding>();
  for (const entries of entriesOf(graph, track)) {
    const settled = new Set<string>();
    for (const entry of track("Tracing the order of loading", entries)) {
      const done = new Set<string>();
      for (const { path, waiting } of runOrder(entry, graph)) {
        done.add(path);
        settled.add(path);
        for (const crossing of suspects.get(path) ?? []) {
          if (!done.has(crossing.provider) && !findings.has(crossing.site))
            findings.set(crossing.site, findingFor(crossing, waiting, app, graph));
        }
      }
    }
    // A cycle that a likelier entry loads has run by the time that the others come to it.
    for (const path of settled) suspects.delete(path);
    if (suspects.size === 0) break;
  }
  return [...findings.values()];
}
