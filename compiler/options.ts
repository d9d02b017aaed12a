/** A module that provides graphql-tag's `gql`. A bare name stands for its `gql` and `default` exports. */
export type TagSource = string | { module: string; exports: readonly string[] };

/** The GraphQL text of each registered fragment, by name. */
export type FragmentTable = Readonly<Record<string, string>>;

export interface Options {
  /** No parser in the bundle: a tag that cannot be compiled fails the build. */
  strict?: boolean;
  /** Globs of the files that register fragments, or the table that `resolveFragments` made of them. */
  fragments?: string | readonly string[] | FragmentTable;
  /** Further modules that provide graphql-tag's `gql`, spelled as they are imported. */
  sources?: readonly TagSource[];
  /** The folders, files or globs that GraphQL Code Generator writes its documents to. */
  generated?: string | readonly string[];
}

export interface CheckedOptions {
  strict: boolean;
  /** The exports that are `gql`, by module, defaults included. */
  sources: ReadonlyMap<string, ReadonlySet<string>>;
  /** At most one of these two is not empty. */
  fragmentGlobs: readonly string[];
  fragmentTable: FragmentTable;
  generatedGlobs: readonly string[];
}

const OPTION_NAMES = ["strict", "fragments", "sources", "generated"];

const APOLLO_SOURCES = [
  "@apollo/client",
  "@apollo/client/core",
  // How an ES module in Node has to name Apollo Client 3.
  "@apollo/client/index.js",
  "@apollo/client/core/index.js",
  "apollo-angular",
  "apollo-boost",
  "react-apollo",
];

const DEFAULT_SOURCES: readonly TagSource[] = [
  "graphql-tag",
  ...APOLLO_SOURCES.map((module) => ({ module, exports: ["gql"] })),
];

export const isDefaultSource = (module: string): boolean =>
  module === "graphql-tag" || APOLLO_SOURCES.includes(module);

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j]! + 1, row[j + 1]! + 1, row[j]! + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length]!;
}

/** The first of `known` that is fewest edits away from `name`. */
export const nearest = (name: string, known: readonly string[]): string =>
  known.reduce((best, next) => (editDistance(name, next) < editDistance(name, best) ? next : best));

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isText = (value: unknown): value is string => typeof value === "string" && value !== "";
const isTextList = (value: unknown): value is string[] => Array.isArray(value) && value.every(isText);
const isSource = (value: unknown): value is TagSource =>
  isText(value) ||
  (isRecord(value) && Object.keys(value).length === 2 && isText(value.module) && isTextList(value.exports));

function invalid(option: string, expected: string): never {
  throw new Error(`gql-aot: The option "${option}" must be ${expected}.`);
}

/** @param hostOptions Names of further options, which the host reads itself. */
export function checkOptions(options: unknown = {}, hostOptions: readonly string[] = []): CheckedOptions {
  if (!isRecord(options))
    throw new Error("gql-aot: The options must be an object, such as { strict: true }.");
  const known = [...OPTION_NAMES, ...hostOptions];
  for (const name of Object.keys(options)) {
    if (!known.includes(name)) {
      throw new Error(`gql-aot: Unknown option "${name}". Did you mean "${nearest(name, known)}"?`);
    }
  }

  const { strict = false, fragments = [], sources = [], generated = [] } = options;
  if (typeof strict !== "boolean") invalid("strict", "true or false");
  if (!Array.isArray(sources) || !sources.every(isSource)) {
    invalid("sources", 'a list of module names, or of objects such as { module: "./api", exports: ["gql"] }');
  }
  const globs = isText(fragments) ? [fragments] : fragments;
  if (!isTextList(globs) && !(isRecord(globs) && Object.values(globs).every(isText))) {
    invalid("fragments", "a list of globs, or the table that resolveFragments returns");
  }
  const generatedGlobs = isText(generated) ? [generated] : generated;
  if (!isTextList(generatedGlobs))
    invalid("generated", 'a path or a glob, such as "src/gql", or a list of them');

  const exportsByModule = new Map<string, Set<string>>();
  for (const source of [...DEFAULT_SOURCES, ...sources]) {
    const { module, exports } =
      typeof source === "string" ? { module: source, exports: ["gql", "default"] } : source;
    exportsByModule.set(module, new Set([...(exportsByModule.get(module) ?? []), ...exports]));
  }
  return {
    strict,
    sources: exportsByModule,
    fragmentGlobs: Array.isArray(globs) ? globs : [],
    fragmentTable: Array.isArray(globs) ? {} : (globs as FragmentTable),
    generatedGlobs,
  };
}

/** Whether `name` stands anywhere but in a path such as "./cart.gql.js". */
function mentionsExport(code: string, name: string): boolean {
  const restOfPath = /[\w.]*["']/y;
  for (let index = code.indexOf(name); index >= 0; index = code.indexOf(name, index + 1)) {
    restOfPath.lastIndex = index + name.length;
    if (code[index - 1] !== "." || !restOfPath.test(code)) return true;
  }
  return false;
}

/** False only for code that cannot hold a tag, which a host therefore need not parse. */
export function mentionsSource(code: string, { sources }: Pick<CheckedOptions, "sources">): boolean {
  for (const [module, exports] of sources) {
    if (!code.includes(module)) continue;
    for (const name of exports) if (name === "default" || mentionsExport(code, name)) return true;
  }
  return false;
}
