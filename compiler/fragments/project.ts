// The files of an app. Each is read once, and parsed only if it is needed, until it changes.
import { isGraphqlFile } from "../graphql-file.js";
import { type CheckedOptions, mentionsSource } from "../options.js";
import { Disk } from "./disk.js";
import type { Summary } from "./expression.js";
import { decodeSource } from "./source-file.js";
import { failedSummary, summarizeGraphql, summarizeScript } from "./summarize.js";

/** What a search of a file's text tells. */
export interface Glance {
  mayRegister: boolean;
  mayHoldTags: boolean;
  /** The name in each `fragment Name on`, wherever it stands. */
  fragmentNames: readonly string[];
}

const REGISTRATION = /createFragmentRegistry|(\.\s*|\[["'])register\b/;

export const fragmentNamesIn = (text: string): string[] =>
  Array.from(text.matchAll(/\bfragment\s+(\w+)\s+on\b/g), (match) => match[1]!);

export class Project {
  readonly disk = new Disk();
  readonly #sources: CheckedOptions["sources"];
  readonly #glances = new Map<string, Glance>();
  readonly #summaries = new Map<string, Summary>();

  constructor(sources: CheckedOptions["sources"]) {
    this.#sources = sources;
  }

  glance(path: string): Glance {
    this.disk.used.add(path);
    let glance = this.#glances.get(path);
    if (!glance) {
      const decoded = decodeSource(path, this.disk.read(path));
      const { code } = decoded.file;
      const mayRegister = isGraphqlFile(path)
        ? !!decoded.fault || /fragment|import/.test(code)
        : REGISTRATION.test(code);
      // A copy, as a slice of the text would keep all of it in memory.
      glance = {
        mayRegister,
        mayHoldTags: isGraphqlFile(path) || mentionsSource(code, { sources: this.#sources }),
        fragmentNames: code.includes("fragment") ? structuredClone(fragmentNamesIn(code)) : [],
      };
      this.#glances.set(path, glance);
      if (mayRegister && !this.#summaries.has(path)) this.#summarize(decoded);
    }
    return glance;
  }

  summary(path: string): Summary {
    this.disk.kindOf(path);
    return this.#summaries.get(path) ?? this.#summarize(decodeSource(path, this.disk.read(path)));
  }

  #summarize({ file, fault }: ReturnType<typeof decodeSource>): Summary {
    let summary: Summary;
    if (!isGraphqlFile(file.path)) summary = summarizeScript(file, this.#sources);
    else summary = fault ? failedSummary(file, fault) : summarizeGraphql(file);
    summary.encodingFault = fault;
    this.#summaries.set(file.path, summary);
    return summary;
  }

  /** Forgets what has changed on disk, and says whether anything has. */
  refresh(): boolean {
    const changed = this.disk.takeChanges();
    this.#forget(changed);
    return changed.length > 0;
  }

  forgetUnused(): void {
    this.#forget(this.disk.takeUnused());
  }

  #forget(paths: readonly string[]): void {
    for (const path of paths) {
      this.#glances.delete(path);
      this.#summaries.delete(path);
    }
  }
}
