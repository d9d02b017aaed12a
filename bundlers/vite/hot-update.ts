// Brings a change to the registered fragments to each module graph of a dev server.
import type { Environment, ModuleNode, ViteDevServer } from "vite";
import type { Compilation } from "../core/compilation.js";
import { type ModuleGraph, ServedFiles } from "./served-files.js";

export class HotUpdates {
  readonly #server: ViteDevServer;
  /** Vite 5 has one graph and no environments, so its key is `undefined`. */
  readonly #served = new Map<Environment | undefined, ServedFiles>();

  constructor(compilation: Compilation, server: ViteDevServer) {
    this.#server = server;
    for (const environment of Object.values(server.environments ?? {})) {
      this.#served.set(environment, new ServedFiles(compilation, environment.moduleGraph));
    }
    if (this.#served.size === 0) {
      this.#served.set(undefined, new ServedFiles(compilation, server.moduleGraph as unknown as ModuleGraph));
    }
  }

  filesOf(environment: Environment | undefined): ServedFiles | undefined {
    return this.#served.get(environment);
  }

  invalidateStale(): void {
    for (const files of this.#served.values()) files.invalidateStale();
    // Vite 5 asks no plugin what to update when a file is added or deleted.
    for (const module of this.#served.get(undefined)?.takeInvalidated() ?? []) {
      void this.#server.reloadModule(module as unknown as ModuleNode);
    }
  }
}
