import { buildClientSchema, type GraphQLSchema, type IntrospectionQuery, type Source } from "graphql";
import { parse, printParseErrorCode, type ParseError } from "jsonc-parser";
import { CompileError } from "../compiler/diagnostic.js";

const REMEDY = "Save the server's whole answer to the introspection query.";

function parseJson({ name, body }: Source): unknown {
  try {
    return JSON.parse(body);
  } catch {
    // JSON.parse does not always say where.
    const errors: ParseError[] = [];
    parse(body, errors, { disallowComments: true });
    const { offset = 0, error } = errors[0] ?? {};
    const reason = error
      ? `: ${printParseErrorCode(error)
          .replace(/\B[A-Z]/g, " $&")
          .toLowerCase()}`
      : "";
    throw new CompileError(name, body, {
      offset,
      message: `This is not valid JSON${reason}.`,
      remedy: REMEDY,
    });
  }
}

/** Takes the response with or without its `data` wrapper, or the value of `__schema` alone. */
export function schemaFromIntrospection(source: Source): GraphQLSchema {
  const json = parseJson(source) as { data?: object; errors?: { message?: string }[] };
  const data = (json.data ?? json) as { __schema?: { types?: unknown }; types?: unknown };
  const introspection = { __schema: data["__schema"] ?? data };
  const fault = (offset: number, message: string): Error =>
    new CompileError(source.name, source.body, { offset: Math.max(0, offset), message, remedy: REMEDY });

  if (!Array.isArray(introspection["__schema"].types)) {
    const refusal = json.errors?.[0]?.message;
    throw fault(
      0,
      refusal ? `This is an error response: ${JSON.stringify(refusal)}.` : 'This JSON has no "__schema".',
    );
  }
  try {
    return buildClientSchema(introspection as unknown as IntrospectionQuery, { assumeValid: true });
  } catch (error) {
    const { message } = error as Error;
    const culprit = /(?:unknown type: |name: ")(\w+)/.exec(message)?.[1];
    const offset = culprit ? source.body.search(new RegExp(`"name"\\s*:\\s*"${culprit}"`)) : 0;
    throw fault(offset, message.length > 300 ? `${message.slice(0, 300)}...` : message);
  }
}
