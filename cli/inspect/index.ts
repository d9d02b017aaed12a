import { statSync } from "node:fs";
import { resolve } from "node:path";
import {
  type DefinitionNode,
  type DocumentNode,
  isExecutableDefinitionNode,
  print,
  separateOperations,
} from "graphql";
import { maskOf } from "../../runtime/mask.js";
import { printForServer } from "../../runtime/server-document.js";
import { type App, type AppDocument, readApp } from "../app.js";
import type { Command, Invocation } from "../command.js";
import { findingText, inOrder, type Place, placeText } from "../findings.js";
import { CLIENT_DIRECTIVE_FLAG } from "../help.js";
import { type MaskNode, maskTree, treeLines } from "./mask-tree.js";

interface Inspection extends Place {
  title: string;
  status: "compiled" | "left" | "ignored" | "invalid";
  /** Why the document shown may not be the whole. */
  notes: string[];
  document: string | null;
  mask: MaskNode[] | null;
  /** `null` unless it has an operation that leaves something for the server. */
  server: string | null;
}

const STATUS_TEXT = {
  compiled: "compiled",
  left: "left to run time",
  ignored: "ignored",
  invalid: "invalid",
};

const isOperation = ({ kind }: DefinitionNode): boolean => kind === "OperationDefinition";

function titleOf([first]: readonly DefinitionNode[]): string {
  if (!first) return "tag";
  if (!isExecutableDefinitionNode(first)) return "type definitions";
  const keyword = first.kind === "FragmentDefinition" ? "fragment" : first.operation;
  return first.name ? `${keyword} ${first.name.value}` : keyword;
}

function inspectDocument(
  entry: AppDocument,
  document: DocumentNode,
  app: App,
  directives: string[],
): Inspection {
  const { tag, contents, unknowns, isComplete } = entry;
  const { definitions } = document;
  const isKnown = contents.isParsed && definitions.length > 0;
  const isExecutable = isKnown && definitions.every(isExecutableDefinitionNode);
  const operations = definitions.filter(isOperation);
  const notes = unknowns.map(({ site, reason }) => `The code at ${placeText(app.placeOf(site))} ${reason}.`);
  if (tag.outcome === "left") notes.unshift(tag.diagnostic!.message);
  if (!isComplete && operations.length > 0 && unknowns.length === 0)
    notes.push("It spreads a fragment that is neither interpolated nor registered with one known body.");
  return {
    ...entry.place,
    title: titleOf([...operations, ...entry.own, ...definitions]),
    status: tag.isIgnored ? "ignored" : tag.outcome === "error" ? "invalid" : tag.outcome,
    notes,
    document: isKnown ? print(document) : null,
    mask: isExecutable ? maskTree(maskOf(document)) : null,
    server: isExecutable && operations.length > 0 ? printForServer(document, { directives }) : null,
  };
}

/** A GraphQL file's operations are sent one at a time. */
const documentsOf = ({ tag, document }: AppDocument): DocumentNode[] =>
  tag.isFile && document.definitions.filter(isOperation).length > 1
    ? Object.values(separateOperations(document))
    : [document];

function inspectionText(inspection: Inspection, paint: Invocation["paint"]): string {
  const { title, status, notes, document, mask, server } = inspection;
  const section = (heading: string, text: string): string =>
    `  ${paint("cyan", heading)}\n${text.replace(/^(?=.)/gm, "    ")}`;
  const isRequest = mask && !title.startsWith("fragment");
  return [
    [
      paint("bold", `${placeText(inspection)}: ${title} (${STATUS_TEXT[status]})`),
      ...notes.map((note) => `  ${paint("yellow", note)}`),
    ].join("\n"),
    document && section("Linked document", document),
    mask &&
      section("Mask: it reacts to these, and skips the rest", treeLines(mask).join("\n") || "(nothing)"),
    isRequest &&
      section(
        "Server text, before Apollo Client adds __typename",
        server ?? "(nothing: every field is @client)",
      ),
  ]
    .filter(Boolean)
    .join("\n\n");
}

const inspect: Command = {
  name: "inspect",
  usage: "FILE",
  summary: "Show each tag's linked document, its mask, and the text that the server gets",
  flags: { "client-directive": CLIENT_DIRECTIVE_FLAG },
  run({ flags, positionals, options, cwd, paint }) {
    const [file, extra] = positionals;
    if (file === undefined || extra !== undefined)
      throw new Error("gql-aot: Name one file: gql-aot inspect FILE");
    if (!statSync(resolve(cwd, file.replaceAll("\\", "/")), { throwIfNoEntry: false })?.isFile())
      throw new Error(
        `gql-aot: There is no file ${file} in ${cwd}. Name a script, component or GraphQL file.`,
      );
    const app = readApp([file], options, cwd, { registering: [] });
    const directives = (flags["client-directive"] ?? []) as string[];
    const tags = app.documents.flatMap((entry) =>
      documentsOf(entry).map((document) => inspectDocument(entry, document, app, directives)),
    );
    const findings = inOrder(app.findings);
    const blocks = [
      ...tags.map((tag) => inspectionText(tag, paint)),
      ...findings.map((finding) => findingText(finding, paint)),
    ];
    return {
      text:
        blocks.join("\n\n") ||
        `${file} holds no tag. If gql comes from a module of your own, name it with --source.`,
      json: { tags, findings },
      failed: findings.some(({ severity, rule }) => severity === "error" || rule === "unparsed-file"),
    };
  },
};

export default inspect;
