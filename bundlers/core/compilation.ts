// What one plugin instance knows: its options, and the registered fragments as they now stand.
import { resolveFragments, type ResolvedFragments } from "../../compiler/fragments/index.js";
import type { Alias } from "../../compiler/generated/follow.js";
import { isGraphqlFile } from "../../compiler/graphql-file.js";
import type { Options } from "../../compiler/options.js";
import { isForFirstPass } from "./auto-imported.js";
import { type Dependencies, fragmentDependencies } from "./dependencies.js";
import { graphqlModule, untouchedGraphql } from "./graphql-module.js";
import {
  type BundlerOptions,
  type CheckedBundlerOptions,
  checkBundlerOptions,
  compilerOptions,
} from "./options.js";
import { type Pass, transform, type Transformed, type TransformOptions } from "./transform.js";

export interface Compiled extends Transformed {
  /** Absent if the output does not depend on the registered fragments. */
  fragmentHash?: string;
}

export class Compilation {
  readonly checked: CheckedBundlerOptions;
  /** Whether the host gives `require` a GraphQL file's "module.exports", a name that is too new for many targets. */
  supportsRequire = false;
  /** The host's own, by which a module may import the client preset's function. */
  aliases: readonly Alias[] = [];
  readonly #options: Options;
  /** Until this is replaced, the disk is not looked at again. */
  #build: { fragments?: ResolvedFragments } = {};

  constructor(options: BundlerOptions = {}) {
    this.checked = checkBundlerOptions(options);
    this.#options = compilerOptions(options);
  }

  /** For the start of a build, and whenever a file may have changed. */
  refresh(): void {
    this.#build = {};
  }

  dependencies(): Dependencies {
    return fragmentDependencies(this.#options, process.cwd(), this.#build);
  }

  fragments(): ResolvedFragments {
    return (this.#build.fragments ??= resolveFragments(this.#options, process.cwd(), this.#build));
  }

  /** `undefined` if the file stays as it is. */
  compile(file: string, code: string, warn: (message: string) => void, pass?: Pass): Compiled | undefined {
    let fragments: ResolvedFragments | undefined;
    const loadFragments = (): ResolvedFragments => (fragments ??= this.fragments());
    const options: TransformOptions = {
      ...this.checked,
      aliases: this.aliases,
      get fragmentTable() {
        return loadFragments().table;
      },
      warn,
      pass,
      selects: pass === "first" ? isForFirstPass : undefined,
    };
    const result = isGraphqlFile(file)
      ? this.#compileGraphql(file, code, options)
      : transform(file, code, options);
    return result && { ...result, fragmentHash: fragments?.hash };
  }

  #compileGraphql(file: string, code: string, options: TransformOptions): Transformed | undefined {
    const text = untouchedGraphql(file, code);
    const format = this.supportsRequire ? "module" : "portable-module";
    return text === undefined ? undefined : { code: graphqlModule(file, text, options, format) };
  }
}
