// What a code generator reads, and what it has written.
import type { DefinitionNode } from "graphql";
import type { SourceFile } from "../../../compiler/fragments/expression.js";
import type { App, AppDocument } from "../../app.js";
import { placeText } from "../../findings.js";
import type { Track } from "../../progress.js";
import type { ModuleGraph } from "../modules/graph.js";
import { presetCalls } from "./preset-calls.js";
import { unreadAmong } from "./unread.js";

export interface Generator {
  /** The client preset's documents, less any that `--source` has made tags of. */
  calls: readonly AppDocument[];
  /** The documents that are never sent as they stand. A generator finds their fragments by name. */
  inputs: ReadonlySet<AppDocument>;
  /** The documents in generated files. */
  outputs: ReadonlySet<AppDocument>;
}

const GENERATED_PATH = /(?<![a-z])generated(?![a-z])|\.gen\./i;
const GENERATED_HEADER = /@generated|auto(matically )?-?generated|do not edit/i;
const HEADER_LENGTH = 500;
/** How GraphQL Code Generator declares a fragment, in whatever file it is told to write. */
const GENERATED_FRAGMENT = /^export const \w+FragmentDoc\b.*`$/m;

const isGenerated = (path: string, { code }: SourceFile): boolean =>
  GENERATED_PATH.test(path) ||
  GENERATED_HEADER.test(code.slice(0, HEADER_LENGTH)) ||
  GENERATED_FRAGMENT.test(code);

/** A generator makes nothing of an operation without a name. */
const isNamed = (node: DefinitionNode): boolean => "selectionSet" in node && !!node.name;

export function readGenerator(app: App, graph: ModuleGraph, track: Track): Generator {
  const paths = new Map(app.documents.map(({ tag, place }) => [tag.site.file, place.file]));
  const generated = new Set(
    [...paths].filter(([file, path]) => isGenerated(path, file)).map(([file]) => file),
  );
  const outputs = new Set(app.documents.filter(({ tag }) => generated.has(tag.site.file)));
  const written = app.documents.filter((entry) => !outputs.has(entry));

  const allCalls = presetCalls(app, graph);
  const callPlaces = new Set(allCalls.map(({ place }) => placeText(place)));
  const tagPlaces = new Set(app.documents.map(({ place }) => placeText(place)));
  const calls = allCalls.filter(({ place }) => !tagPlaces.has(placeText(place)));

  const named = written.filter(({ tag, own }) => !tag.isFile && own.length > 0 && own.every(isNamed));
  // Finding out is slow, and matters only in an app that leaves fragments to be found by name.
  const spreadsByName = written.some(
    ({ missing, own }) => missing.length > 0 && own.some(({ kind }) => kind === "OperationDefinition"),
  );
  const unread = new Set(
    spreadsByName
      ? unreadAmong(
          named.map(({ tag }) => tag),
          app,
          graph,
          track,
        )
      : [],
  );
  const inputs = written.filter(
    ({ tag, place }) => tag.isBare || tag.isFile || unread.has(tag) || callPlaces.has(placeText(place)),
  );
  return { calls, inputs: new Set([...inputs, ...calls]), outputs };
}
