import type { Diagnostic } from "../compiler/diagnostic.js";
import type { Contents } from "../compiler/fragments/contents.js";
import type { Site, SourceFile, Summary, Tag } from "../compiler/fragments/expression.js";
import type { Registry } from "../compiler/fragments/registry.js";
import { isGraphqlFile } from "../compiler/graphql-file.js";
import type { Invocation } from "./command.js";

/** `file` is relative to the working directory, with forward slashes. */
export interface Place {
  file: string;
  line: number;
  column: number;
}

export interface Finding extends Place {
  /** An error makes the exit code 1. */
  severity: "error" | "warning";
  rule: string;
  message: string;
  remedy: string;
}

export const placeText = ({ file, line, column }: Place): string => `${file}:${line}:${column}`;

export function findingText(finding: Finding, paint: Invocation["paint"]): string {
  const { severity, rule, message, remedy } = finding;
  const label = paint(severity === "error" ? "red" : "yellow", severity);
  return `${paint("bold", placeText(finding))}: ${label}: ${message} ${paint("dim", `[${rule}]`)}\n  ${remedy}`;
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

interface Reading {
  summaries: readonly Summary[];
  documents: readonly { tag: Tag; contents: Contents }[];
  registry: Registry;
  placeOf(site: Site): Place;
}

/** The files and tags that could not be read or parsed. */
export function readingFindings({ summaries, documents, registry, placeOf }: Reading): Finding[] {
  const findings: Finding[] = [];
  function add(severity: Finding["severity"], rule: string, file: SourceFile, diagnostic?: Diagnostic): void {
    if (!diagnostic) return;
    const { offset, message, remedy } = diagnostic;
    findings.push({ ...placeOf({ file, offset }), severity, rule, message, remedy });
  }

  for (const { file, failure, encodingFault } of summaries) {
    // A script may be in a dialect, such as Flow, that the app's own build understands.
    const severity = isGraphqlFile(file.path) ? "error" : "warning";
    if (encodingFault) add(severity, "encoding", file, encodingFault);
    else add(severity, severity === "error" ? "syntax" : "unparsed-file", file, failure);
  }
  for (const { rule, file, diagnostic } of registry.faults) add("error", rule, file, diagnostic);
  for (const { tag, contents } of documents) {
    if (tag.isIgnored) continue;
    add("error", "syntax", tag.site.file, tag.outcome === "error" ? tag.diagnostic : contents.failure);
  }
  return findings;
}

/** By file and position. A fault in a shared fragment is found once for each operation, and listed once, at its worst. */
export function inOrder(findings: readonly Finding[]): Finding[] {
  const distinct = new Map<string, Finding>();
  for (const finding of findings) {
    const key = `${placeText(finding)} ${finding.message}`;
    if (distinct.get(key)?.severity !== "error") distinct.set(key, finding);
  }
  return [...distinct.values()].sort(
    (a, b) => Number(a.file > b.file) - Number(a.file < b.file) || a.line - b.line || a.column - b.column,
  );
}
