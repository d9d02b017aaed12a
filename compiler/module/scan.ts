// One walk over a module, which finds its bindings, their uses, and every expression that might be a tag.
import { field, nameOf, type Node, NOT_CHILDREN, optionalChild, staticKey, unwrap } from "./syntax.js";

export interface Scope {
  parent?: Scope;
  /** Where `var` declares: the body of the nearest function, or the module. */
  varScope: Scope;
  bindings: Map<string, Binding>;
}

export interface Binding {
  scope: Scope;
  /** What holds the name where it is declared: a declarator, a function, a class. */
  declaredBy: Node;
  /** Absent where the value cannot be told from the declaration: parameters, functions, nested patterns. */
  origin?: ImportOrigin | VariableOrigin;
  references: number;
  isReassigned: boolean;
}

export interface ImportOrigin {
  kind: "import";
  declaration: Node;
  specifier: Node;
}

export interface VariableOrigin {
  kind: "variable";
  declaration: Node;
  declarator: Node;
  /** Set for `{ key: name } = init`. */
  property?: Node;
  /** Where the initialiser is evaluated. */
  scope: Scope;
  /** What holds the declaration. */
  parent: Node;
}

export interface Candidate {
  /** A tagged template or a call. */
  node: Node;
  scope: Scope;
  /** The innermost statement, with its `export`, or the property that holds it. */
  statement: Node;
}

export interface ScannedModule {
  scope: Scope;
  candidates: Candidate[];
  assignments: Candidate[];
  /** Every name that is declared or used. */
  names: Set<string>;
}

export function resolve(scope: Scope | undefined, name: string): Binding | undefined {
  while (scope && !scope.bindings.has(name)) scope = scope.parent;
  return scope?.bindings.get(name);
}

function createScope(parent: Scope | undefined, holdsVars: boolean): Scope {
  const scope = { parent, bindings: new Map() } as Scope;
  scope.varScope = holdsVars ? scope : parent!.varScope;
  return scope;
}

const FUNCTIONS = new Set([
  "FunctionDeclaration",
  "FunctionExpression",
  "ArrowFunctionExpression",
  "ObjectMethod",
  "ClassMethod",
  "ClassPrivateMethod",
]);
const BLOCKS = new Set([
  "BlockStatement",
  "ForStatement",
  "ForInStatement",
  "ForOfStatement",
  "SwitchStatement",
  "CatchClause",
  "ClassDeclaration",
  "ClassExpression",
]);
const STATEMENT = /(Statement|Declaration|Property|PropertyDefinition)$/;
/** An identifier under one of these keys is no variable, unless the node is `computed`. */
const NAME_KEYS = new Set(["key", "property", "label", "exported", "imported", "meta"]);

interface Visit {
  node: Node;
  parent: Node;
  scope: Scope;
  statement: Node;
  role: Role;
}

/** What an identifier means here: it is read, assigned to, or declared in a scope. */
type Role = "read" | "write" | { declaresIn: Scope; origin?: Binding["origin"] };

const PATTERN_KEYS: Record<string, string | undefined> = {
  ObjectPattern: "properties",
  ArrayPattern: "elements",
  Property: "value",
  ObjectProperty: "value",
  AssignmentPattern: "left",
  RestElement: "argument",
  TSParameterProperty: "parameter",
};

/** The role of what stands under `key` in a pattern that has `role`. */
function roleInPattern(node: Node, key: string, role: Role): Role {
  if (role === "read" || (PATTERN_KEYS[node.type] !== key && unwrap(node) === node)) return "read";
  if (role === "write") return role;
  const { declaresIn, origin } = role;
  if (origin?.kind !== "variable" || origin.property) return { declaresIn };
  if (node.type === "ObjectPattern") return role;
  const isPlain = key === "value" && staticKey(node, "key") !== undefined;
  return { declaresIn, origin: isPlain ? { ...origin, property: node } : undefined };
}

/** The role of what stands under `key` in `node`. `inner` is the scope that `node` opens, if it opens one. */
function roleOf({ node, parent, scope, role }: Visit, key: string, inner: Scope, owner: Node): Role {
  switch (node.type) {
    case "VariableDeclarator": {
      if (key !== "id") return "read";
      const declaresIn = field<string>(parent, "kind") === "var" ? scope.varScope : scope;
      return {
        declaresIn,
        origin: { kind: "variable", declaration: parent, declarator: node, scope, parent: owner },
      };
    }
    case "ImportSpecifier":
    case "ImportDefaultSpecifier":
    case "ImportNamespaceSpecifier":
      return { declaresIn: scope, origin: { kind: "import", declaration: parent, specifier: node } };
    case "TSImportEqualsDeclaration":
      return key === "id"
        ? { declaresIn: scope, origin: { kind: "import", declaration: node, specifier: node } }
        : "read";
    case "FunctionDeclaration":
    case "ClassDeclaration":
    case "TSEnumDeclaration":
    case "TSModuleDeclaration":
      if (key === "id") return { declaresIn: scope };
      break;
    case "AssignmentExpression":
    case "ForInStatement":
    case "ForOfStatement":
      return key === "left" ? "write" : "read";
    case "UpdateExpression":
      return "write";
  }
  if (inner !== scope && (key === "id" || key === "params" || key === "param")) return { declaresIn: inner };
  return roleInPattern(node, key, role);
}

function scopeOpenedBy(node: Node, parent: Node, scope: Scope): Scope {
  // A function's body is a scope apart from its parameters, whose defaults cannot see the body's variables.
  const isBody = node.type === "BlockStatement" && FUNCTIONS.has(parent.type);
  if (isBody || node.type === "StaticBlock" || node.type === "TSModuleBlock" || FUNCTIONS.has(node.type)) {
    return createScope(scope, true);
  }
  return BLOCKS.has(node.type) ? createScope(scope, false) : scope;
}

/** Whether what stands under `key` is evaluated before the scope that its node opens. */
const isOutside = (key: string): boolean => key === "discriminant" || key === "key" || key === "decorators";

export function scanModule(program: Node): ScannedModule {
  const top = createScope(undefined, true);
  const candidates: Candidate[] = [];
  const assignments: Candidate[] = [];
  const names = new Set<string>();
  const uses: Visit[] = [];
  const owners = new Map<Node, Node>();

  function declare(name: string, declaredBy: Node, { declaresIn, origin }: Exclude<Role, string>): void {
    const earlier = declaresIn.bindings.get(name);
    if (earlier) earlier.isReassigned = true;
    else
      declaresIn.bindings.set(name, {
        scope: declaresIn,
        declaredBy,
        origin,
        references: 0,
        isReassigned: false,
      });
  }

  // A stack, not recursion: generated code can chain many thousands of operators.
  const pending: Visit[] = [{ node: program, parent: program, scope: top, statement: program, role: "read" }];
  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    const { node, parent, scope, role } = visit;
    if (node.type === "Identifier" || node.type === "JSXIdentifier") {
      names.add(nameOf(node));
      if (typeof role === "object") declare(nameOf(node), parent, role);
      else uses.push(visit);
    }
    if (node.type === "ExportAllDeclaration") continue;
    if (node.type === "ExportNamedDeclaration" && optionalChild(node, "source")) continue;
    if (node.type === "VariableDeclaration") owners.set(node, parent);

    const statement = STATEMENT.test(node.type) && !parent.type.startsWith("Export") ? node : visit.statement;
    if (node.type === "TaggedTemplateExpression" || node.type === "CallExpression") {
      candidates.push({ node, scope, statement });
    }
    if (node.type === "AssignmentExpression") assignments.push({ node, scope, statement });

    const inner = scopeOpenedBy(node, parent, scope);
    for (const key of Object.keys(node)) {
      const value = field<Node | (Node | null)[] | null>(node, key);
      if (typeof value !== "object" || value === null || NOT_CHILDREN.has(key)) continue;
      if (NAME_KEYS.has(key) && !field<boolean>(node, "computed")) continue;
      const childRole = roleOf(visit, key, inner, owners.get(parent) ?? parent);
      for (const item of Array.isArray(value) ? value : [value]) {
        if (typeof item?.type !== "string") continue;
        pending.push({
          node: item,
          parent: node,
          scope: isOutside(key) ? scope : inner,
          statement,
          role: childRole,
        });
      }
    }
  }

  for (const { node, scope, role } of uses) {
    const binding = resolve(scope, nameOf(node));
    if (!binding) continue;
    binding.references++;
    if (role === "write") binding.isReassigned = true;
  }
  return { scope: top, candidates, assignments, names };
}

/** The expression that a name is bound to for good, and the scope to read it in. */
export function constantOf(identifier: Node, scope: Scope): (VariableOrigin & { init: Node }) | undefined {
  const origin = resolve(scope, nameOf(identifier))?.origin;
  if (origin?.kind !== "variable" || origin.property) return undefined;
  const init = optionalChild(origin.declarator, "init");
  return init && field<string>(origin.declaration, "kind") === "const" ? { ...origin, init } : undefined;
}
