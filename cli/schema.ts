// A schema from SDL or introspection JSON, with each fault told by file, line and column.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import {
  buildASTSchema,
  concatAST,
  GraphQLError,
  isExecutableDefinitionNode,
  isTypeDefinitionNode,
  isTypeExtensionNode,
  Kind,
  KnownTypeNamesRule,
  LoneSchemaDefinitionRule,
  parse,
  PossibleTypeExtensionsRule,
  Source,
  UniqueFieldDefinitionNamesRule,
  UniqueTypeNamesRule,
  type DefinitionNode,
  type DocumentNode,
  type GraphQLSchema,
} from "graphql";
import { validateSDL } from "graphql/validation/validate.js";
import { CompileError } from "../compiler/diagnostic.js";
import { decodeText } from "../compiler/graphql-file.js";
import { schemaFromIntrospection } from "./introspection.js";
import { checkTypeKinds } from "./schema-kinds.js";

/** Directives go unchecked: federation, AppSync and others use theirs without declaring them. */
const RULES = [
  LoneSchemaDefinitionRule,
  UniqueTypeNamesRule,
  UniqueFieldDefinitionNamesRule,
  KnownTypeNamesRule,
  PossibleTypeExtensionsRule,
];

function readSource(file: string, cwd: string): Source {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(resolve(cwd, file));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const reason = code === "ENOENT" ? "there is no such file" : code === "EISDIR" ? "it is a folder" : code;
    throw new Error(
      `gql-aot: Cannot read the schema ${file}: ${reason}. Name a file of SDL or introspection JSON.`,
      { cause: error },
    );
  }
  return new Source(decodeText(file, bytes), file);
}

/** No SDL starts with a brace or a bracket. */
const isJson = ({ body }: Source): boolean => /^\s*[{[]/.test(body);

/** A subgraph may extend a type that only another subgraph defines. */
function defineExtendedTypes(document: DocumentNode): DocumentNode {
  const defined = new Set(document.definitions.filter(isTypeDefinitionNode).map(({ name }) => name.value));
  const definitions = document.definitions.map((node): DefinitionNode => {
    if (
      !isTypeExtensionNode(node) ||
      node.kind !== Kind.OBJECT_TYPE_EXTENSION ||
      defined.has(node.name.value)
    )
      return node;
    defined.add(node.name.value);
    return { ...node, kind: Kind.OBJECT_TYPE_DEFINITION };
  });
  return { ...document, definitions };
}

function schemaFromSdl(sources: readonly Source[]): GraphQLSchema {
  const document = defineExtendedTypes(concatAST(sources.map((source) => parse(source))));
  const operation = document.definitions.find(isExecutableDefinitionNode);
  if (operation)
    throw new GraphQLError("This is an operation or a fragment, not a type.", { nodes: operation });
  const [fault] = validateSDL(document, undefined, RULES);
  if (fault) throw fault;
  checkTypeKinds(document);
  return buildASTSchema(document, { assumeValidSDL: true });
}

/** Several files of SDL make one schema. */
export function loadSchema(files: string | readonly string[], cwd: string): GraphQLSchema {
  const sources = [files].flat().map((file) => readSource(file, cwd));
  const json = sources.find(isJson);
  if (json && sources.length > 1) {
    throw new Error(`gql-aot: ${json.name} is introspection JSON, which is a whole schema. Give it alone.`);
  }
  if (json) return schemaFromIntrospection(json);
  try {
    return schemaFromSdl(sources);
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    // Of two clashing definitions, the later is the one to look at.
    const place = error.nodes?.at(-1)?.loc;
    const { name, body } = place?.source ?? error.source ?? sources[0]!;
    const offset = place?.start ?? error.positions?.[0] ?? 0;
    throw new CompileError(name, body, {
      offset,
      message: error.message,
      remedy: "Correct the schema, or download it again.",
    });
  }
}
