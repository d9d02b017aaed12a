// The plugins for Vite, Rollup and esbuild, which hand each file to a `transform` hook.
import type { TransformResult, UnpluginBuildContext, UnpluginContext, UnpluginOptions } from "unplugin";
import type { CheckedOptions } from "../../compiler/options.js";
import type { Compilation, Compiled } from "./compilation.js";
import { COMPONENT_FILE, GRAPHQL_FILE, INSTALLED, SCRIPT_FILE, withoutQuery } from "./files.js";

export type HookContext = UnpluginBuildContext & UnpluginContext;

/** Modules that are not a file's own code: virtual ones, its text or address, and the parts of a component. */
const DERIVED = [/^\0/, /[?&](raw|url)(&|$)/, /\.(vue|svelte)\?(vue|svelte)&/];

/** A file that holds a tag has one of these in it. Vite and Rollup test that without calling the plugin. */
const telltales = ({ sources }: CheckedOptions): string[] => [
  ...new Set([...sources].flatMap(([module, exports]) => (exports.has("default") ? [module] : [...exports]))),
];

export const compileInHook = (
  compilation: Compilation,
  context: HookContext,
  code: string,
  id: string,
): Compiled | undefined => compilation.compile(withoutQuery(id), code, (message) => context.warn(message));

/** `meta` tells `shouldTransformCachedModule` which fragments the module was compiled with. */
export const hookResult = (result: Compiled | undefined, wantsMap: boolean): TransformResult =>
  result && {
    code: result.code,
    map: (wantsMap && result.map?.()) || { mappings: "" },
    ...(result.fragmentHash && { meta: { gqlAotFragments: result.fragmentHash } }),
  };

/** Scripts go first, while positions are still those of the file. GraphQL files go last, if nothing else took them. */
export function hookPlugins(
  { checked }: Compilation,
  handler: (this: HookContext, code: string, id: string) => TransformResult,
): [scripts: UnpluginOptions, graphqlFiles: UnpluginOptions] {
  const scripts = {
    id: { include: [SCRIPT_FILE, COMPONENT_FILE], exclude: [INSTALLED, ...DERIVED] },
    code: telltales(checked),
  };
  const graphqlFiles = { id: { include: GRAPHQL_FILE, exclude: DERIVED } };
  return [
    { name: "gql-aot", enforce: "pre", transform: { filter: scripts, handler } },
    { name: "gql-aot:graphql", enforce: "post", transform: { filter: graphqlFiles, handler } },
  ];
}
