// An app of the client preset, from the documents of Vendure's admin UI and the schema of its server.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  buildSchema,
  type ExecutableDefinitionNode,
  FieldsOnCorrectTypeRule,
  type GraphQLSchema,
  Kind,
  KnownFragmentNamesRule,
  KnownTypeNamesRule,
  parse,
  validate,
  ValuesOfCorrectTypeRule,
} from "graphql";
import { globSync } from "tinyglobby";
import { generate } from "../../test/generated/generator.js";
import { fetchPackage } from "../../test/support/packages.js";
import { createProject, type Project } from "../../test/support/project.js";

const readAll = (spec: string, glob: string): string[] =>
  globSync(glob, { cwd: fetchPackage(spec) })
    .sort()
    .map((file) => readFileSync(join(fetchPackage(spec), file), "utf8"));

/** As it starts, the server merges the types that several files declare, and fills the empty enums. */
function schemaText(): string {
  const declared = new Set<string>();
  const extendIfDeclared = (start: string): string => {
    if (declared.has(start)) return `extend ${start}`;
    declared.add(start);
    return start;
  };
  return readAll("@vendure/core@3.7.3", "dist/api/schema/{common,admin-api}/*.graphql")
    .join("\n")
    .replace(/^type \w+/gm, extendIfDeclared)
    .replace(/^enum \w+$/gm, "$& { UNKNOWN }");
}

const nameOf = (text: string): string => (parse(text).definitions[0] as ExecutableDefinitionNode).name!.value;

/** The text of each tag by its name, without the holes: the generator finds fragments itself. */
function textsOfTags(): Map<string, string> {
  const texts = readAll("@vendure/admin-ui@3.7.3", "fesm2022/*.mjs").flatMap((code) =>
    [...code.matchAll(/\bgql ?`([^`]*)`/g)].map(([, text]) => text!.replace(/\s*\$\{\w+\}/g, "")),
  );
  return new Map(texts.filter((text) => /^\s*\w+ \w/.test(text)).map((text) => [nameOf(text), text]));
}

/** Leaves out those that need the UI's local schema or what the server adds as it starts, and those that spread one. */
function fitting(texts: Map<string, string>, schema: GraphQLSchema): Map<string, string> {
  const definitions = [...texts.values()].flatMap((text) => parse(text).definitions);
  const rules = [
    FieldsOnCorrectTypeRule,
    KnownTypeNamesRule,
    KnownFragmentNamesRule,
    ValuesOfCorrectTypeRule,
  ];
  const errors = validate(schema, { kind: Kind.DOCUMENT, definitions }, rules, { maxErrors: Infinity });
  const unfit = new Set(errors.map(({ source }) => source!.body));
  return unfit.size > 0 ? fitting(new Map([...texts].filter(([, text]) => !unfit.has(text))), schema) : texts;
}

/** src/main.ts exports the result of a `graphql()` call for each text. */
export async function vendureApp(): Promise<Project> {
  const schema = schemaText();
  const texts = fitting(textsOfTags(), buildSchema(schema, { assumeValid: true }));
  const calls = [...texts.values()].map((text) => `graphql(\`${text}\`)`);
  const app = createProject({
    "tsconfig.json": "{}",
    "schema.graphql": schema,
    "src/main.ts": `import { graphql } from "./gql"; export const documents = [${calls.join(",\n")}];`,
  });
  await generate(app);
  return app;
}
