// The documents that a generator has written as syntax trees: `{ kind: "Document", definitions: [...] }`.
import { child, children, dottedName, field, type Node, staticKey, unwrap } from "../module/syntax.js";
import { emittedDefinition } from "./definition.js";
import { dataOf, NotData, objectOf, plainKey, textOf } from "./plain-data.js";
import { walk } from "./walk.js";

export interface Literal {
  node: Node;
  /** Each definition as it is emitted, or for `...Other.definitions` the expression `Other`. */
  items: (string | Node)[];
  /** The literal as JSON text with 0 for its definitions, if it holds anything else or is in another order. */
  outline: string | undefined;
}

export interface Literals {
  found: Literal[];
  /** Where each literal that has to stay stops being plain data. */
  notData: Node[];
}

const USUAL_OUTLINE = '{"kind":"Document","definitions":0}';

const isDocument = (node: Node): boolean =>
  node.type === "ObjectExpression" &&
  children(node, "properties").some(
    (property) => plainKey(property) === "kind" && textOf(unwrap(child(property, "value"))) === "Document",
  );

function spreadDocument(spread: Node): Node {
  const list = unwrap(child(spread, "argument"));
  const isDefinitions = list.type === "MemberExpression" && staticKey(list, "property") === "definitions";
  if (!isDefinitions || dottedName(child(list, "object")) === undefined) throw new NotData(spread);
  return child(list, "object");
}

export function findLiterals(program: Node): Literals {
  const literals: Literals = { found: [], notData: [] };
  /** A fragment stands in every document that reaches it, and is encoded once. */
  const emittedByJson = new Map<string, string>();

  function itemOf(element: Node | null, list: Node): string | Node {
    if (element?.type === "SpreadElement") return spreadDocument(element);
    if (!element || unwrap(element).type !== "ObjectExpression") throw new NotData(element ?? list);
    const definition = dataOf(element);
    const json = JSON.stringify(definition);
    if (!emittedByJson.has(json)) emittedByJson.set(json, emittedDefinition(definition, json));
    return emittedByJson.get(json)!;
  }

  function literalOf(node: Node): Literal {
    let items: Literal["items"] | undefined;
    const rest = objectOf(node, (key, value) => {
      if (key !== "definitions") return dataOf(value);
      const list = unwrap(value);
      if (list.type !== "ArrayExpression") throw new NotData(list);
      items = field<(Node | null)[]>(list, "elements").map((element) => itemOf(element, list));
      return 0;
    });
    if (!items) throw new NotData(node);
    const outline = JSON.stringify(rest);
    return { node, items, outline: outline === USUAL_OUTLINE ? undefined : outline };
  }

  walk(program, (node) => {
    if (!isDocument(node)) return true;
    try {
      literals.found.push(literalOf(node));
    } catch (error) {
      if (!(error instanceof NotData)) throw error;
      literals.notData.push(error.node);
    }
    return false;
  });
  return literals;
}
