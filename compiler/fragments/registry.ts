// What the app's fragment registries will hold.
import { type FragmentDefinitionNode, print } from "graphql/language/index.js";
import type { Diagnostic } from "../diagnostic.js";
import { isGraphqlFile } from "../graphql-file.js";
import { asDocument, contentsOf, isDefinition } from "./contents.js";
import type { Evaluator } from "./evaluate.js";
import {
  type Registration,
  type Site,
  type SourceFile,
  type Summary,
  type Tag,
  type Unknown,
  unknown,
} from "./expression.js";
import { fragmentNamesIn, type Project } from "./project.js";

export interface Body {
  text: string;
  node: FragmentDefinitionNode;
  tag: Tag;
  /** The registries that are given it. */
  homes: Set<Home>;
}

/** A registry, by the path and offset of the call that makes it, or `GRAPHQL_FILES`. */
export type Home = string;

/** Where the fragments of registered GraphQL files go. They belong to no one registry, and so to all. */
export const GRAPHQL_FILES: Home = "GraphQL files";

const homeAt = ({ file, offset }: Site): Home => `${file.path}:${offset}`;

/** A registration that could not be followed, and the expression at which the trail ended. */
export interface Unfollowed {
  site: Site;
  cause: Unknown;
}

/** What is wrong with a registered GraphQL file. */
export interface Fault {
  rule: "encoding" | "syntax" | "bad-import";
  file: SourceFile;
  diagnostic: Diagnostic;
}

export interface Registry {
  /** The different bodies that each name is registered with. */
  bodies: Map<string, Body[]>;
  /** Names that may also be registered with a body that is not among those. */
  doubtful: Set<string>;
  unfollowed: Unfollowed[];
  /** Scripts that may register something, but cannot be parsed. */
  unparsed: Summary[];
  faults: Fault[];
}

const texts = new WeakMap<FragmentDefinitionNode, string>();

/** The same for two fragments that send the same request, however they are spaced. */
export const bodyText = (node: FragmentDefinitionNode): string =>
  texts.get(node) ?? texts.set(node, print(node)).get(node)!;

/** Of these GraphQL files and all that they import. */
function faultsIn(roots: readonly Summary[], project: Project, evaluator: Evaluator): Fault[] {
  const faults: Fault[] = [];
  const closure = new Set(roots);
  for (const { file, failure, encodingFault, tags } of closure) {
    if (failure) faults.push({ rule: encodingFault ? "encoding" : "syntax", file, diagnostic: failure });
    for (const { value, site } of tags[0]?.holes ?? []) {
      const [target] = evaluator.valuesOf(value);
      if (target?.kind === "tag" && target.isFile) closure.add(project.summary(target.site.file.path));
      else if (target?.kind === "unknown" && target.broken) closure.add(target.broken);
      else {
        const message = `This line ${target?.kind === "unknown" ? target.reason : "imports no GraphQL file"}.`;
        const diagnostic = { offset: site.offset, message, remedy: "Correct the path." };
        faults.push({ rule: "bad-import", file, diagnostic });
      }
    }
  }
  return faults;
}

/** Marks each name that some file defines with another body, or in text that could not be read as a tag. */
function doubtRivals({ bodies, doubtful }: Registry, files: Iterable<string>, project: Project): void {
  for (const path of files) {
    const mentions = project.glance(path).fragmentNames.filter((name) => bodies.has(name));
    if (mentions.length === 0) continue;
    for (const node of project.summary(path).tags.flatMap((tag) => tag.definitions)) {
      if (node.kind !== "FragmentDefinition") continue;
      const index = mentions.indexOf(node.name.value);
      if (index >= 0 && bodies.get(node.name.value)![0]!.text === bodyText(node)) mentions.splice(index, 1);
    }
    for (const name of mentions) doubtful.add(name);
  }
}

export function readRegistry(files: readonly string[], project: Project, evaluator: Evaluator): Registry {
  const registry: Registry = {
    bodies: new Map(),
    doubtful: new Set(),
    unfollowed: [],
    unparsed: [],
    faults: [],
  };
  const seen = new Map<Home | undefined, Set<Tag | Unknown>>();

  function addBody(node: FragmentDefinitionNode, tag: Tag, home: Home): void {
    const known = registry.bodies.get(node.name.value) ?? [];
    const text = bodyText(node);
    const same = known.find((body) => body.text === text);
    if (same) same.homes.add(home);
    else registry.bodies.set(node.name.value, [...known, { text, node, tag, homes: new Set([home]) }]);
  }

  /** Registers a document with all that it interpolates. Without a home, it only may be registered. */
  function add(root: Tag | Unknown, site: Site, rootHome: Home | undefined): void {
    const pending = [{ document: root, home: rootHome }];
    for (const { document, home } of pending) {
      const visited = seen.get(home) ?? seen.set(home, new Set()).get(home)!;
      if (visited.has(document)) continue;
      visited.add(document);
      if (document.kind === "unknown") {
        // A registered GraphQL file's bad import is among the faults.
        if (home && !isGraphqlFile(site.file.path)) registry.unfollowed.push({ site, cause: document });
        continue;
      }
      const { parts, isParsed, segments } = contentsOf(document, evaluator);
      if (!isParsed)
        for (const name of segments.flatMap(({ value }) => fragmentNamesIn(value)))
          registry.doubtful.add(name);
      for (const part of parts) {
        if (!isDefinition(part))
          pending.push({ document: part, home: isParsed || part === parts[0] ? home : undefined });
        else if (part.kind !== "FragmentDefinition") continue;
        else if (home) addBody(part, document, home);
        else registry.doubtful.add(part.name.value);
      }
    }
  }

  function follow({ receiver, args, site }: Registration): void {
    const receivers = evaluator.valuesOf(receiver);
    const homes = receivers.flatMap((value) => (value.kind === "registry" ? homeAt(value.site) : []));
    const isRegistry = homes.length > 0;
    const cause = receivers.find((value) => value.kind === "unknown");
    if (!isRegistry && !cause) return;
    for (const argument of args) {
      const values = evaluator.valuesOf(argument.value);
      if (values.length === 0 && isRegistry && argument.value.kind !== "item")
        values.push(unknown(argument.site, "has no value that can be found"));
      // Many things have a `register` method. One that is given a document is likely a registry.
      if (!isRegistry && values.some(({ kind }) => kind === "tag"))
        registry.unfollowed.push({ site, cause: cause! });
      for (const home of isRegistry ? homes : [undefined])
        for (const value of values) add(asDocument(value, argument.site), argument.site, home);
    }
  }

  // A file that the globs miss counts once an import leads to it: the registry's own module, above all.
  const summaries = evaluator.reached;
  for (const path of files) if (project.glance(path).mayRegister) summaries.add(project.summary(path));
  const graphqlFiles = [...summaries].filter(({ file }) => isGraphqlFile(file.path));
  registry.faults = faultsIn(graphqlFiles, project, evaluator);
  for (const tag of graphqlFiles.flatMap(({ tags }) => tags)) add(tag, tag.site, GRAPHQL_FILES);
  for (const summary of summaries) {
    summary.registrations.forEach(follow);
    const { path } = summary.file;
    if (summary.failure && !isGraphqlFile(path) && project.glance(path).mayRegister)
      registry.unparsed.push(summary);
  }
  // What could not be followed may be any document of the app.
  if (registry.unfollowed.length + registry.unparsed.length > 0)
    doubtRivals(registry, new Set([...files, ...[...summaries].map(({ file }) => file.path)]), project);
  return registry;
}

/** The names that are sure to have one body, sorted. */
export function inlinable({ bodies, doubtful }: Registry): [name: string, body: Body][] {
  return [...bodies.keys()]
    .filter((name) => bodies.get(name)!.length === 1 && !doubtful.has(name))
    .sort()
    .map((name) => [name, bodies.get(name)![0]!]);
}
