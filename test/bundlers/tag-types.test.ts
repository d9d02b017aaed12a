// ts-loader checks the types of what the plugin has made of a module.
import ts from "typescript";
import { expect, test } from "vitest";
import { transform } from "../../bundlers/core/transform.js";
import { checkOptions } from "../../compiler/options.js";
import { packageRoot } from "../support/project.js";
import { scratchProject } from "./scratch.js";

const TAG = `
  import type { DocumentNode } from "graphql/language/ast.js";
  export interface Typed<Data> extends DocumentNode { data?: Data }
  export declare function gql<Data = unknown>(text: TemplateStringsArray | string, ...holes: unknown[]): Typed<Data>;`;

const SOURCE = `
  import { gql, type Typed } from "./tag";
  import * as all from "./tag";
  import { FRAGMENT } from "./fragment";
  interface Me { id: string }
  const ID = "id", NAME = "name";
  const tagged = gql<Me>\`query Me { me { \${ID} \${"full" + NAME} } } \${FRAGMENT}\`;
  const called = all.gql<{
    count: number; // of all
  }>("{ count }");
  const annotated: Typed<Me> = gql\`{ me { id } }\`;
  export const values: [string?, number?, string?] = [tagged.data?.id, called.data?.count, annotated.data?.id];
  export const wrong: number | undefined = tagged.data?.id;`;

test("compiled tags keep their types, and leave no type or constant unused", () => {
  const outputs = [false, true].map((strict) => {
    const { code } = transform("a.ts", SOURCE, {
      ...checkOptions({ strict, sources: ["./tag"] }),
      warn() {},
    })!;
    expect(code).not.toContain("`");
    return code;
  });
  const modules = { "source.ts": SOURCE, "lenient.ts": outputs[0]!, "strict.ts": outputs[1]! };
  const project = scratchProject({
    ...modules,
    "tag.d.ts": TAG,
    "fragment.d.ts": "export const FRAGMENT: object;",
  });
  const program = ts.createProgram(Object.keys(modules).map(project.path), {
    strict: true,
    noUnusedLocals: true,
    types: [],
    lib: ["lib.es2020.d.ts"],
    module: ts.ModuleKind.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    paths: { "gql-aot/runtime": [`${packageRoot}/runtime/compiled.ts`] },
  });
  for (const name of Object.keys(modules)) {
    const file = program.getSourceFile(project.path(name))!;
    const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)].map(
      ({ start, messageText }) => [
        file.getLineAndCharacterOfPosition(start!).line,
        ts.flattenDiagnosticMessageText(messageText, " "),
      ],
    );
    expect(errors, name).toEqual([
      [12, expect.stringContaining("'string' is not assignable to type 'number'")],
    ]);
  }
});
