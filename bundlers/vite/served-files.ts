// Which of a dev server's modules a change to the registered fragments leaves stale.
import type { EnvironmentModuleGraph, EnvironmentModuleNode } from "vite";
import type { Compilation, Compiled } from "../core/compilation.js";
import { withoutQuery } from "../core/files.js";
import type { Pass } from "../core/transform.js";

export type ModuleGraph = Pick<EnvironmentModuleGraph, "getModulesByFile" | "invalidateModule">;

interface Served {
  file: string;
  pass: Pass;
  code: string;
  outcome?: string;
  fragments?: string;
}

/** A failure is an outcome like any other: the browser must hear when it starts and when it ends. */
function outcomeOf(compute: () => string | undefined): string | undefined {
  try {
    return compute();
  } catch (error) {
    return String(error);
  }
}

/** The files that one module graph has had compiled with the registered fragments, and what came of each. */
export class ServedFiles {
  readonly #compilation: Compilation;
  readonly #graph: ModuleGraph;
  /** By pass and module: the late pass sees each part of a component apart. */
  readonly #files = new Map<string, Served>();
  readonly #invalidated = new Set<EnvironmentModuleNode>();

  constructor(compilation: Compilation, graph: ModuleGraph) {
    this.#compilation = compilation;
    this.#graph = graph;
  }

  #fragments(): string | undefined {
    return outcomeOf(() => this.#compilation.fragments().hash);
  }

  compile(id: string, code: string, warn: (message: string) => void, pass: Pass): Compiled | undefined {
    const [key, file] = [`${pass} ${id}`, withoutQuery(id)];
    const fragments = this.#fragments();
    try {
      const result = this.#compilation.compile(file, code, warn, pass);
      if (result?.fragmentHash) this.#files.set(key, { file, pass, code, outcome: result.code, fragments });
      else this.#files.delete(key);
      return result;
    } catch (error) {
      this.#files.set(key, { file, pass, code, outcome: String(error), fragments });
      throw error;
    }
  }

  /** Only modules whose output now differs, so that editing a fragment leaves unrelated queries alone. */
  invalidateStale(): void {
    const fragments = this.#fragments();
    for (const [key, served] of this.#files) {
      if (served.fragments === fragments) continue;
      const { file, code, pass } = served;
      const outcome = outcomeOf(() => this.#compilation.compile(file, code, () => {}, pass)?.code);
      this.#files.set(key, { ...served, outcome, fragments });
      if (outcome === served.outcome) continue;
      for (const module of this.#graph.getModulesByFile(file) ?? []) {
        this.#graph.invalidateModule(module);
        this.#invalidated.add(module);
      }
    }
  }

  /** The modules invalidated since the last call, which the browser has yet to hear of. */
  takeInvalidated(): EnvironmentModuleNode[] {
    const modules = [...this.#invalidated];
    this.#invalidated.clear();
    return modules;
  }
}
