import { relative, sep } from "node:path";
import type { PluginObj, PluginPass, types as Types } from "@babel/core";
import { CompileError } from "../compiler/diagnostic.js";
import {
  type GeneratedPlan,
  isGenerated,
  mayConcernGenerated,
  planGenerated,
} from "../compiler/generated/plan.js";
import { isBefore, warnUnsupported } from "../compiler/host-version.js";
import { planModule, type ModulePlan } from "../compiler/module/plan.js";
import { checkOptions, mentionsSource, type Options } from "../compiler/options.js";
import { type DependencyApi, registeredFragments } from "./fragments.js";
import { gainedSource, type Imports, importsOf, renamedSources } from "./renamed-sources.js";
import { splice } from "./splice.js";
import { spliceGenerated } from "./splice-generated.js";

export type { Options };

export interface BabelApi extends DependencyApi {
  types: typeof Types;
}

/** Metro, and some other set-ups, run the app's Babel config on its dependencies too. */
const isInstalled = (file: string, cwd: string): boolean =>
  relative(cwd, file).split(sep).includes("node_modules");

export default function gqlAot(api: BabelApi, options?: Options): PluginObj {
  if (isBefore(api.version, 7, 20)) warnUnsupported(`Babel ${api.version}`, "Babel 7.20 or later");
  const checked = checkOptions(options);
  const fragmentsIn = registeredFragments(api, options ?? {}, checked);
  /** Only for the files that may hold a tag. */
  const writtenImports = new WeakMap<PluginPass["file"], Imports>();
  /** Only for the generator's own output. */
  const earlyPlans = new WeakMap<PluginPass["file"], GeneratedPlan | undefined>();

  function compileGenerated({ file, cwd, filename = "unknown file" }: PluginPass): GeneratedPlan | undefined {
    const { code = "", ast } = file;
    const where = { ...checked, cwd };
    const mayConcern = code ? mayConcernGenerated(filename, code, where) : checked.generatedGlobs.length > 0;
    if (!mayConcern) return undefined;
    const plan = planGenerated(filename, { program: ast.program, comments: ast.comments ?? [], code }, where);
    spliceGenerated(api.types, file.path, plan);
    return plan;
  }

  return {
    name: "gql-aot",
    // Babel calls every plugin's `pre` before any plugin's visitor.
    pre(file) {
      if (!file.code || mentionsSource(file.code, checked))
        writtenImports.set(file, importsOf(api.types, file.ast.program));
      // An earlier plugin, such as Istanbul's, would change the map beyond recognition, while calls still got their hashes.
      // Calls wait for the visitor, where an earlier plugin may have resolved the alias that they are imported by.
      const { cwd, filename } = this;
      if (filename && isGenerated(filename, { ...checked, cwd }))
        earlyPlans.set(file, compileGenerated(this));
    },
    visitor: {
      // On entering the program, before other plugins lower templates and imports.
      Program(program, pass) {
        const { file, cwd, filename = "unknown file" } = pass;
        // A tree that was passed without its text has to be searched.
        const { code = "", ast } = file;
        const module = { program: program.node, comments: ast.comments ?? [], code };
        const generated = earlyPlans.has(file) ? earlyPlans.get(file) : compileGenerated(pass);
        const written = writtenImports.get(file);
        if (!written && !gainedSource(program.node, code, checked.sources)) return;
        const renamed = renamedSources(
          written ?? new Map(),
          importsOf(api.types, program.node),
          checked.sources,
        );
        const table = fragmentsIn(cwd);
        const isForeign = isInstalled(filename, cwd);
        let plan: ModulePlan;
        try {
          plan = planModule(
            filename,
            module,
            {
              ...checked,
              cwd,
              sources: new Map([...checked.sources, ...renamed]),
              isLenient: ({ module: source }) => !written || renamed.has(source),
              strict: checked.strict && !isForeign,
              get fragmentTable() {
                return table();
              },
            },
            undefined,
            new Set(generated?.calls.map(({ call }) => call)),
          );
        } catch (error) {
          // The user cannot mend this file, which keeps its tags and acts as it was published.
          if (isForeign && error instanceof CompileError && error.file === filename) return;
          throw error;
        }
        if (plan.replacements.length > 0) splice(api.types, program, plan);
      },
    },
  };
}
