// The client preset's `graphql()`, under any name, only looks its argument up:
//
//   const documents = { "query Tasks { ... }": types.TasksDocument };
//   export function graphql(source) { return documents[source] ?? {}; }
import { child, children, field, nameOf, type Node, optionalChild, unwrap } from "../module/syntax.js";
import { plainKey } from "./plain-data.js";
import { walk } from "./walk.js";

const MAP_NAME = "documents";

export interface Lookup {
  functionName: string;
  /** The `source` in `documents[source]`. */
  argument: Node;
  /** Each key of the map, and its text. */
  keys: [node: Node, text: string][];
}

const isNamed = (node: Node | undefined, name: string): boolean =>
  node?.type === "Identifier" && nameOf(node) === name;

/** An app without documents gets an empty array. */
function keysOf(map: Node): Lookup["keys"] | undefined {
  if (map.type === "ArrayExpression") return children(map, "elements").length === 0 ? [] : undefined;
  if (map.type !== "ObjectExpression") return undefined;
  const properties = children(map, "properties");
  const isPlain = properties.every(
    (property) => plainKey(property) !== undefined && !field(property, "shorthand"),
  );
  return isPlain ? properties.map((property) => [child(property, "key"), plainKey(property)!]) : undefined;
}

/** How often a name stands in code that runs. */
function usesOf(name: string, root: Node): number {
  let count = 0;
  walk(root, (node) => {
    if (isNamed(node, name)) count++;
    return !/^TS(TypeAnnotation|TypeQuery|DeclareFunction|TypeAliasDeclaration)$/.test(node.type);
  });
  return count;
}

function argumentIn(declaration: Node): Node | undefined {
  const [parameter, another] = children(declaration, "params");
  const body = optionalChild(declaration, "body");
  if (!body || another || parameter?.type !== "Identifier" || usesOf(nameOf(parameter), body) !== 1)
    return undefined;
  let argument: Node | undefined;
  walk(body, (node) => {
    if (node.type !== "MemberExpression" || !field(node, "computed")) return;
    const property = child(node, "property");
    if (isNamed(unwrap(child(node, "object")), MAP_NAME) && isNamed(property, nameOf(parameter)))
      argument = property;
  });
  return argument;
}

/** Nothing unless that one function is all that reads the map, and does nothing else with its argument. */
export function findLookup(program: Node): Lookup | undefined {
  const statements = children(program, "body");
  const map = statements
    .flatMap((statement) =>
      statement.type === "VariableDeclaration" ? children(statement, "declarations") : [],
    )
    .find((declarator) => isNamed(child(declarator, "id"), MAP_NAME));
  const init = map && optionalChild(map, "init");
  const keys = init && keysOf(unwrap(init));
  if (!keys || usesOf(MAP_NAME, program) !== 2) return undefined;
  for (const statement of statements) {
    const declaration = optionalChild(statement, "declaration") ?? statement;
    const argument =
      declaration.type === "FunctionDeclaration" &&
      optionalChild(declaration, "id") &&
      argumentIn(declaration);
    if (argument) return { functionName: nameOf(child(declaration, "id")), argument, keys };
  }
  return undefined;
}
