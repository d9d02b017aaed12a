// Which of a dev server's modules a change to the registered fragments leaves stale.
import type { EnvironmentModuleGraph, EnvironmentModuleNode } from "vite";
import type { Compilation, Compiled } from "../core/compilation.js";

export type ModuleGraph = Pick<EnvironmentModuleGraph, "getModulesByFile" | "invalidateModule">;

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
  readonly #files = new Map<string, { code: string; outcome?: string; fragments?: string }>();
  readonly #invalidated = new Set<EnvironmentModuleNode>();

  constructor(compilation: Compilation, graph: ModuleGraph) {
    this.#compilation = compilation;
    this.#graph = graph;
  }

  #fragments(): string | undefined {
    return outcomeOf(() => this.#compilation.fragments().hash);
  }

  compile(file: string, code: string, warn: (message: string) => void): Compiled | undefined {
    const fragments = this.#fragments();
    try {
      const result = this.#compilation.compile(file, code, warn);
      if (result?.fragmentHash) this.#files.set(file, { code, outcome: result.code, fragments });
      else this.#files.delete(file);
      return result;
    } catch (error) {
      this.#files.set(file, { code, outcome: String(error), fragments });
      throw error;
    }
  }

  /** Only modules whose output now differs, so that editing a fragment leaves unrelated queries alone. */
  invalidateStale(): void {
    const fragments = this.#fragments();
    for (const [file, served] of this.#files) {
      if (served.fragments === fragments) continue;
      const outcome = outcomeOf(() => this.#compilation.compile(file, served.code, () => {})?.code);
      this.#files.set(file, { code: served.code, outcome, fragments });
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
