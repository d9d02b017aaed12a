import type { PluginObj, types as Types } from "@babel/core";
import { planModule } from "../compiler/module/plan.js";
import { checkOptions, mentionsSource, type Options } from "../compiler/options.js";
import { type DependencyApi, registeredFragments } from "./fragments.js";
import { splice } from "./splice.js";

export type { Options };

export interface BabelApi extends DependencyApi {
  types: typeof Types;
}

export default function gqlAot(api: BabelApi, options?: Options): PluginObj {
  const checked = checkOptions(options);
  const fragmentsIn = registeredFragments(api, options ?? {}, checked);
  return {
    name: "gql-aot",
    visitor: {
      // On entering the program, before other plugins lower templates and imports.
      Program(program, { file, cwd, filename = "unknown file" }) {
        // A tree that was passed without its text has to be searched.
        const { code = "", ast } = file;
        if (code && !mentionsSource(code, checked)) return;
        const module = { program: program.node, comments: ast.comments ?? [], code };
        const table = fragmentsIn(cwd);
        const plan = planModule(filename, module, {
          ...checked,
          get fragmentTable() {
            return table();
          },
        });
        if (plan.replacements.length > 0) splice(api.types, program, plan);
      },
    },
  };
}
