// What every bundler plugin and the loader do to a file: its text in, text and a source map out.
import MagicString, { type SourceMap } from "magic-string";
import { CompileError } from "../../compiler/diagnostic.js";
import {
  changesNothing,
  type GeneratedOptions,
  mayConcernGenerated,
  planGenerated,
} from "../../compiler/generated/plan.js";
import { planModule, type PlanOptions } from "../../compiler/module/plan.js";
import { mentionsSource } from "../../compiler/options.js";
import { languageOf, parseModule } from "../../compiler/parse-module.js";
import { isComponentFile, scriptBlocks } from "../../compiler/script-blocks.js";
import { transformAutoImported } from "./auto-imported.js";
import { refuseChangedLookup } from "./changed-lookup.js";
import { declareInComponent, parseComponent, removalsOfRepeats } from "./component.js";
import { INSTALLED } from "./files.js";
import { registeredFunctions, splice } from "./splice.js";
import { spliceGenerated } from "./splice-generated.js";
import { typeArgumentsOf } from "./tag-types.js";

export interface Transformed {
  code: string;
  /** Made on demand, as most production builds want none. A GraphQL file has no code to map. */
  map?(): SourceMap;
  /** Other files that the output rests on, apart from those of the registered fragments. */
  dependencies?: readonly string[];
}

/** In a host that shows us a script twice: before other plugins, and after auto-importers. */
export type Pass = "first" | "late";

export interface TransformOptions extends PlanOptions, Partial<GeneratedOptions> {
  /** Absent if the host shows us the script only once. */
  pass?: Pass;
  /** Told of a file that cannot be parsed, and so keeps its tags. Under `strict` that is an error instead. */
  warn(message: string): void;
}

const UNPARSED_REMEDY =
  "Its tags cannot be compiled. If it is written in Flow or another dialect, use gql-aot/babel for it.";

/** `undefined` if the file stays as it is. Throws a `CompileError` for the first tag that fails the build. */
export function transform(file: string, code: string, options: TransformOptions): Transformed | undefined {
  if (options.pass === "late") return transformAutoImported(file, code, options);
  const { generatedGlobs = [], cwd, aliases } = options;
  const generated = mayConcernGenerated(file, code, { generatedGlobs, cwd })
    ? { generatedGlobs, cwd, aliases }
    : undefined;
  if (!generated && !mentionsSource(code, options)) return undefined;
  try {
    return compileModule(file, code, options, generated);
  } catch (error) {
    // The user cannot mend an installed file, which keeps its tags and acts as it was published.
    if (!(error instanceof CompileError && error.file === file && INSTALLED.test(file))) throw error;
    options.warn(`${error.message}\n\nThe file is installed, so it is left as it is.`);
    return undefined;
  }
}

function compileModule(
  file: string,
  code: string,
  options: TransformOptions,
  generated: GeneratedOptions | undefined,
): Transformed | undefined {
  const blocks = isComponentFile(file) ? scriptBlocks(code) : undefined;
  const component = blocks && parseComponent(file, code, blocks);
  const language = languageOf(file) ?? "tsx";
  const module = component ?? parseModule(code, language);
  const mayHoldTags = !generated || mentionsSource(code, options);
  if (module.failure) {
    // Its calls work as they are.
    if (!mayHoldTags) return undefined;
    const error = new CompileError(file, code, { ...module.failure, remedy: UNPARSED_REMEDY });
    if (options.strict) throw error;
    options.warn(error.message);
    return undefined;
  }

  const text = new MagicString(code);
  const generatedPlan = generated && planGenerated(file, module, generated);
  if (generated && !generatedPlan?.lookupArgument) refuseChangedLookup(file, code, generated);
  if (generatedPlan) spliceGenerated(text, module.program, generatedPlan);
  const taken = new Set(generatedPlan?.calls.map(({ call }) => call));
  const plan = mayHoldTags
    ? planModule(file, module, options, (tag) => !!typeArgumentsOf(tag), taken)
    : undefined;
  if (plan?.replacements.length) {
    if (component) plan.removals.push(...removalsOfRepeats(component, plan.removals));
    const isTypeScript = blocks
      ? blocks.some((block) => block.language.startsWith("ts"))
      : language.startsWith("ts");
    splice(text, module.program, plan, isTypeScript);
    if (plan.registered.length > 0) {
      if (blocks) declareInComponent(text, file, blocks, registeredFunctions(plan));
      else text.append(`\n${registeredFunctions(plan)}\n`);
    }
  } else if (!generatedPlan || changesNothing(generatedPlan)) {
    return undefined;
  }
  return {
    code: text.toString(),
    map: () => text.generateMap({ source: file, includeContent: true, hires: "boundary" }),
    dependencies: generatedPlan?.dependencies,
  };
}
