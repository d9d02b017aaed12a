// The `transform` hooks of the plugins for Vite and Rollup.
import type { SourceMap } from "magic-string";
import type { CheckedOptions } from "../../compiler/options.js";
import type { Compiled } from "./compilation.js";
import { COMPONENT_FILE, GRAPHQL_FILE, installedExcept, SCRIPT_FILE, STYLE_PART } from "./files.js";
import type { CheckedBundlerOptions } from "./options.js";
import type { Pass } from "./transform.js";

export interface HookResult {
  code: string;
  map: SourceMap | { mappings: "" };
  /** Tells `shouldTransformCachedModule` which fragments the module was compiled with. */
  meta?: { gqlAotFragments: string };
}

type Handler<Context> = (this: Context, code: string, id: string) => HookResult | undefined;
type Compile<Context> = (this: Context, code: string, id: string, pass: Pass) => HookResult | undefined;

interface Filter {
  id: { include: RegExp[]; exclude: RegExp[] };
  code?: string[];
}

export interface TransformHook<Context> {
  filter: Filter;
  handler: Handler<Context>;
}

/** Modules that are not a file's own code: virtual ones, and its text or address. */
const NOT_CODE = [/^\0/, /[?&](raw|url)(&|$)/];
/** Those, and the parts of a component, which the first pass has seen in the whole. */
const DERIVED = [...NOT_CODE, /\.(vue|svelte)\?(vue|svelte)&/];

/** A file that holds a tag has one of these in it. Vite and Rollup test that without calling the plugin. */
const telltales = ({ sources }: CheckedOptions): string[] => [
  ...new Set([...sources].flatMap(([module, exports]) => (exports.has("default") ? [module] : [...exports]))),
];

export const hookResult = (result: Compiled | undefined, wantsMap: boolean): HookResult | undefined =>
  result && {
    code: result.code,
    map: (wantsMap && result.map?.()) || { mappings: "" },
    ...(result.fragmentHash && { meta: { gqlAotFragments: result.fragmentHash } }),
  };

/** Hosts older than Vite 6.3 and Rollup 4.38 ignore `filter`, so the handler tests the path again. */
function filtered<Context>(
  filter: Filter,
  handler: Compile<Context>,
  pass: Pass = "first",
): TransformHook<Context> {
  return {
    filter,
    handler(code, id) {
      const matches = (pattern: RegExp): boolean => pattern.test(id);
      if (!filter.id.include.some(matches) || filter.id.exclude.some(matches)) return undefined;
      return handler.call(this, code, id, pass);
    },
  };
}

/**
 * Scripts are to go first, while positions are still those of the file, and again last, for auto-imported tags. GraphQL
 * files go last, if nothing else took them.
 */
export function transformHooks<Context>(
  checked: CheckedBundlerOptions,
  handler: Compile<Context>,
): Record<"scripts" | "autoImported" | "graphqlFiles", TransformHook<Context>> {
  const scripts = {
    include: [SCRIPT_FILE, COMPONENT_FILE],
    exclude: [installedExcept(checked.packages), ...DERIVED],
  };
  return {
    scripts: filtered(
      { id: scripts, code: checked.generatedGlobs.length > 0 ? undefined : telltales(checked) },
      handler,
    ),
    autoImported: filtered(
      {
        id: { ...scripts, exclude: [installedExcept(checked.packages), ...NOT_CODE, STYLE_PART] },
        code: telltales(checked),
      },
      handler,
      "late",
    ),
    graphqlFiles: filtered({ id: { include: [GRAPHQL_FILE], exclude: DERIVED } }, handler),
  };
}
