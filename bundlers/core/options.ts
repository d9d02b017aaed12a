// The options that only a bundler can act on, as it alone chooses the files and sees the whole output.
import { type CheckedOptions, checkOptions, type Options } from "../../compiler/options.js";

export interface BundlerOptions extends Options {
  /** Installed packages whose tags are compiled too, by name. */
  packages?: readonly string[];
  /** What a production build does if it holds graphql's parser. By default it warns under `strict`, and only then. */
  keptParser?: "warn" | "error" | "ignore";
  /** Prints how many tags a build compiled, and how many it left to run time. */
  summary?: boolean;
}

export interface CheckedBundlerOptions
  extends CheckedOptions, Required<Pick<BundlerOptions, "packages" | "keptParser" | "summary">> {}

const PACKAGE_NAME = /^(@[\w.-]+\/)?\w[\w.-]*$/;

function invalid(option: string, expected: string): never {
  throw new Error(`gql-aot: The option "${option}" must be ${expected}.`);
}

/** @param hostOptions Names of further options, which the host reads itself. */
export function checkBundlerOptions(
  options: BundlerOptions = {},
  hostOptions: readonly string[] = [],
): CheckedBundlerOptions {
  const checked = checkOptions(options, ["packages", "keptParser", "summary", ...hostOptions]);
  const { packages = [], keptParser = checked.strict ? "warn" : "ignore", summary = false } = options;
  if (
    !Array.isArray(packages) ||
    !packages.every((name) => typeof name === "string" && PACKAGE_NAME.test(name))
  ) {
    invalid("packages", 'a list of package names, such as ["@acme/cart"], without paths or wildcards');
  }
  if (!["warn", "error", "ignore"].includes(keptParser)) invalid("keptParser", '"warn", "error" or "ignore"');
  if (typeof summary !== "boolean") invalid("summary", "true or false");
  return { ...checked, packages, keptParser, summary };
}

/** What is left for the loader and the fragment index, which know none of the above. */
export function compilerOptions(options: BundlerOptions = {}): Options {
  const { packages: _packages, keptParser: _keptParser, summary: _summary, ...rest } = options;
  return rest;
}

export const wantsReport = ({ keptParser, summary }: CheckedBundlerOptions): boolean =>
  summary || keptParser !== "ignore";
