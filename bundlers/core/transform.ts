// What every bundler plugin and the loader do to a file: its text in, text and a source map out.
import MagicString, { type SourceMap } from "magic-string";
import { CompileError } from "../../compiler/diagnostic.js";
import { planModule, type PlanOptions } from "../../compiler/module/plan.js";
import { mentionsSource } from "../../compiler/options.js";
import { languageOf, parseModule } from "../../compiler/parse-module.js";
import { isComponentFile, scriptBlocks } from "../../compiler/script-blocks.js";
import { declareInComponent, parseComponent, removalsOfRepeats } from "./component.js";
import { INSTALLED } from "./files.js";
import { registeredFunctions, splice } from "./splice.js";
import { typeArgumentsOf } from "./tag-types.js";

export interface Transformed {
  code: string;
  /** Made on demand, as most production builds want none. A GraphQL file has no code to map. */
  map?(): SourceMap;
}

export interface TransformOptions extends PlanOptions {
  /** Told of a file that cannot be parsed, and so keeps its tags. Under `strict` that is an error instead. */
  warn(message: string): void;
}

const UNPARSED_REMEDY =
  "Its tags cannot be compiled. If it is written in Flow or another dialect, use gql-aot/babel for it.";

/** `undefined` if the file stays as it is. Throws a `CompileError` for the first tag that fails the build. */
export function transform(file: string, code: string, options: TransformOptions): Transformed | undefined {
  if (!mentionsSource(code, options)) return undefined;
  try {
    return compileTags(file, code, options);
  } catch (error) {
    // The user cannot mend an installed file, which keeps its tags and acts as it was published.
    if (!(error instanceof CompileError && error.file === file && INSTALLED.test(file))) throw error;
    options.warn(`${error.message}\n\nThe file is installed, so it is left as it is.`);
    return undefined;
  }
}

function compileTags(file: string, code: string, options: TransformOptions): Transformed | undefined {
  const blocks = isComponentFile(file) ? scriptBlocks(code) : undefined;
  const component = blocks && parseComponent(file, code, blocks);
  const language = languageOf(file) ?? "tsx";
  const module = component ?? parseModule(code, language);
  if (module.failure) {
    const error = new CompileError(file, code, { ...module.failure, remedy: UNPARSED_REMEDY });
    if (options.strict) throw error;
    options.warn(error.message);
    return undefined;
  }

  const plan = planModule(file, module, options, (tag) => !!typeArgumentsOf(tag));
  if (plan.replacements.length === 0) return undefined;
  if (component) plan.removals.push(...removalsOfRepeats(component, plan.removals));
  const isTypeScript = blocks
    ? blocks.some((block) => block.language.startsWith("ts"))
    : language.startsWith("ts");
  const text = new MagicString(code);
  splice(text, module.program, plan, isTypeScript);
  if (plan.registered.length > 0) {
    if (blocks) declareInComponent(text, file, blocks, registeredFunctions(plan));
    else text.append(`\n${registeredFunctions(plan)}\n`);
  }
  return {
    code: text.toString(),
    map: () => text.generateMap({ source: file, includeContent: true, hires: "boundary" }),
  };
}
