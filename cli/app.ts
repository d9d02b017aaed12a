// All the documents of an app, linked as they will be at run time.
import { relative, sep } from "node:path";
import {
  type ASTNode,
  type DefinitionNode,
  type DocumentNode,
  type FragmentDefinitionNode,
  Kind,
  type Source,
} from "graphql";
import { positionAt } from "../compiler/diagnostic.js";
import {
  type Contents,
  contentsOf,
  isDefinition,
  offsetInFile,
  type Part,
} from "../compiler/fragments/contents.js";
import { Evaluator } from "../compiler/fragments/evaluate.js";
import type { Site, Summary, Tag, Unknown } from "../compiler/fragments/expression.js";
import { matchGlobs } from "../compiler/fragments/glob.js";
import { Project } from "../compiler/fragments/project.js";
import { bodyText, inlinable, readRegistry, type Registry } from "../compiler/fragments/registry.js";
import { isGraphqlFile } from "../compiler/graphql-file.js";
import { checkOptions, type Options } from "../compiler/options.js";
import { collectSpreads } from "../runtime/spreads.js";
import { type Finding, type Place, readingFindings } from "./findings.js";
import { type Track, untracked } from "./progress.js";

export interface AppDocument {
  place: Place;
  tag: Tag;
  contents: Contents;
  own: DefinitionNode[];
  /** With what its holes hold and, if it has an operation, the registered fragments that it reaches. */
  document: DocumentNode;
  /** The holes whose value could not be found. */
  unknowns: Unknown[];
  /** The fragments that it reaches, and that are neither in it nor registered with one known body. */
  missing: string[];
  /** Whether every hole was followed and every spread is defined. */
  isComplete: boolean;
}

export interface App {
  /** The absolute paths that the globs match. */
  files: readonly string[];
  /** Those, and the files in which registrations were looked for. */
  allFiles: readonly string[];
  project: Project;
  evaluator: Evaluator;
  /** One for each tag and GraphQL file, in the order of their paths. */
  documents: AppDocument[];
  registry: Registry;
  /** Every name that follows the word `fragment` in the files, even outside a tag. */
  mentionedNames: ReadonlySet<string>;
  /** What could not be read or parsed. */
  findings: Finding[];
  placeOf(where: ASTNode | Site): Place;
  contentsOf(tag: Tag): Contents;
  documentOf(tag: Tag): AppDocument;
}

interface ReadOptions {
  /** Globs of the files that register fragments, unless `options` has some. By default, the same files. */
  registering?: readonly string[];
  track?: Track;
}

const DEFAULT_GLOBS = [".", "!**/{dist,build,out,coverage}"];

/** Visits each tag once, so a repeated operation is not repeated here. Fragments are deduplicated in any case. */
function link(
  root: Tag,
  contents: (tag: Tag) => Contents,
): { definitions: DefinitionNode[]; unknowns: Unknown[] } {
  const definitions: DefinitionNode[] = [];
  const unknowns: Unknown[] = [];
  const seen = new Set<Part | string>();
  const pending: Part[] = [root];
  for (let part = pending.pop(); part; part = pending.pop()) {
    const key = part.kind === "FragmentDefinition" ? bodyText(part) : part;
    if (seen.has(key)) continue;
    seen.add(key);
    if (part.kind === "tag") for (const next of contents(part).parts.toReversed()) pending.push(next);
    else if (part.kind === "unknown") unknowns.push(part);
    else definitions.push(part);
  }
  return { definitions, unknowns };
}

/** The fragments that `definitions` reach and lack, in the order of Apollo's registry, and the names left undefined. */
export function fragmentsReached(
  definitions: readonly DefinitionNode[],
  lookUp: (name: string) => FragmentDefinitionNode | undefined,
): { appended: FragmentDefinitionNode[]; missing: string[] } {
  const names = new Set<string>();
  for (const node of definitions) collectSpreads(node, names);
  const local = new Set(
    definitions.flatMap((node) => (node.kind === "FragmentDefinition" ? node.name.value : [])),
  );
  const appended: FragmentDefinitionNode[] = [];
  const missing: string[] = [];
  for (const name of names) {
    if (local.has(name)) continue;
    const node = lookUp(name);
    if (!node) missing.push(name);
    else {
      appended.push(node);
      collectSpreads(node, names);
    }
  }
  return { appended, missing };
}

/** @param globs Of the files whose documents are wanted. None stands for all under `cwd`. */
export function readApp(
  globs: readonly string[],
  options: Options,
  cwd: string,
  { registering = globs, track = untracked }: ReadOptions = {},
): App {
  const { sources, fragmentGlobs } = checkOptions(options);
  const project = new Project(sources);
  const evaluator = new Evaluator(project);
  const match = (patterns: readonly string[]): string[] =>
    matchGlobs(patterns.length > 0 ? patterns : DEFAULT_GLOBS, cwd, project.disk);
  const files = match(globs);
  // A GraphQL file counts as registered only where the user's own globs say so.
  const registeringFiles =
    fragmentGlobs.length > 0
      ? match(fragmentGlobs)
      : match(registering).filter((file) => !isGraphqlFile(file));
  const summaries: Summary[] = [];
  for (const file of track("Reading files", files))
    if (project.glance(file).mayHoldTags) summaries.push(project.summary(file));
  const registry = readRegistry(registeringFiles, project, evaluator);
  const inlined = new Map(inlinable(registry));

  const contentsByTag = new Map<Tag, Contents>();
  const tagsBySource = new Map<Source, Tag>();
  function contents(tag: Tag): Contents {
    if (!contentsByTag.has(tag)) {
      contentsByTag.set(tag, contentsOf(tag, evaluator));
      for (const node of contentsByTag.get(tag)!.parts.filter(isDefinition))
        tagsBySource.set(node.loc!.source, tag);
    }
    return contentsByTag.get(tag)!;
  }
  for (const { node, tag } of [...registry.bodies.values()].flat()) tagsBySource.set(node.loc!.source, tag);

  function placeOf(where: ASTNode | Site): Place {
    if ("kind" in where) {
      const { source, start } = where.loc!;
      const tag = tagsBySource.get(source)!;
      return placeOf({ file: tag.site.file, offset: offsetInFile(tag, source, start) });
    }
    return {
      file: relative(cwd, where.file.path).replaceAll(sep, "/"),
      ...positionAt(where.file.code, where.offset),
    };
  }

  function documentOf(tag: Tag): AppDocument {
    const { definitions, unknowns } = link(tag, contents);
    const { appended, missing } = fragmentsReached(definitions, (name) => inlined.get(name)?.node);
    const hasOperation = definitions.some(({ kind }) => kind === "OperationDefinition");
    return {
      place: placeOf(tag.site),
      tag,
      contents: contents(tag),
      own: contents(tag).parts.filter(isDefinition),
      document: {
        kind: Kind.DOCUMENT,
        definitions: hasOperation ? [...definitions, ...appended] : definitions,
      },
      unknowns,
      missing,
      isComplete: missing.length + unknowns.length === 0,
    };
  }

  const tags = summaries.flatMap((summary) => summary.tags);
  const documents = Array.from(track("Linking documents", tags), documentOf);
  return {
    files,
    allFiles: [...new Set([...files, ...registeringFiles])],
    project,
    evaluator,
    documents,
    registry,
    mentionedNames: new Set(files.flatMap((file) => project.glance(file).fragmentNames)),
    findings: readingFindings({ summaries, documents, registry, placeOf }),
    placeOf,
    contentsOf: contents,
    documentOf,
  };
}
