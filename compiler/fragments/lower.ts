// A script's syntax to expressions. Whatever would have to run to be known becomes `unknown`.
import { MAX_CONSTANT_DEPTH } from "../limits.js";
import { fold } from "../module/fold.js";
import {
  type Binding,
  resolve,
  type ScannedModule,
  type Scope,
  type VariableOrigin,
} from "../module/scan.js";
import {
  child,
  children,
  field,
  literalValue,
  nameOf,
  type Node,
  optionalChild,
  startOf,
  staticKey,
} from "../module/syntax.js";
import { bare, isGlobal, readCall } from "./calls.js";
import {
  anyOf,
  type Change,
  type Entry,
  type Expression,
  type ModuleReference,
  type Site,
  type SourceFile,
  type Tag,
  unknown,
} from "./expression.js";
import { findMutations, MODULE, type Mutation, type Owner } from "./mutations.js";

const COMPUTED = "is computed at run time";

export class Lowering {
  readonly #file: SourceFile;
  readonly #tags: ReadonlyMap<Node, Tag>;
  readonly #mutations: Map<Owner, Mutation[]>;
  readonly #variables = new Map<Binding, Expression>();
  /** For each callback of `forEach` or `map`, the list that it is called with. */
  readonly #iterated = new Map<Node, { list: Node; scope: Scope }>();
  #depth = 0;

  constructor(file: SourceFile, scanned: ScannedModule, tags: ReadonlyMap<Node, Tag>) {
    this.#file = file;
    this.#tags = tags;
    this.#mutations = findMutations(scanned);
    for (const candidate of scanned.candidates) {
      const { object, name, args = [] } = readCall(candidate) ?? {};
      if (object && args[0] && (name === "forEach" || name === "map"))
        this.#iterated.set(bare(args[0]), { list: object, scope: candidate.scope });
    }
  }

  site(node: Node): Site {
    return { file: this.#file, offset: startOf(node) };
  }

  module(literal: Node): ModuleReference {
    return { kind: "module", specifier: String(literalValue(literal)), site: this.site(literal) };
  }

  /** The value of `module.exports`, if the file assigns to it. */
  commonJs(program: Node): Expression | undefined {
    if (!this.#mutations.has(MODULE)) return undefined;
    const module = this.#mutated(MODULE, {
      kind: "object",
      entries: [{ key: "exports", value: { kind: "object", entries: [] } }],
    });
    return { kind: "member", object: module, key: "exports", site: this.site(program) };
  }

  lower(expression: Node, scope: Scope): Expression {
    const node = bare(expression);
    if (this.#depth > MAX_CONSTANT_DEPTH) return unknown(this.site(node), "is nested too deeply");
    this.#depth++;
    const lowered = this.#tags.get(node) ?? this.#lowerBare(node, scope);
    this.#depth--;
    return lowered;
  }

  #lowerBare(node: Node, scope: Scope): Expression {
    const site = this.site(node);
    const part = (key: string): Expression => this.lower(child(node, key), scope);
    switch (node.type) {
      case "Identifier": {
        const binding = resolve(scope, nameOf(node));
        return binding ? this.variable(binding, nameOf(node)) : unknown(site, "is not declared in its file");
      }
      case "MemberExpression": {
        const key = staticKey(node, "property");
        const object = part("object");
        return key === undefined ? { kind: "property", object, site } : { kind: "member", object, key, site };
      }
      case "ArrayExpression":
        return this.#list(children(node, "elements").filter(Boolean), scope);
      case "SpreadElement":
        return { kind: "item", list: part("argument"), site };
      case "ObjectExpression":
        return {
          kind: "object",
          entries: children(node, "properties").map((item) => this.#entry(item, scope)),
        };
      case "ClassDeclaration":
      case "ClassExpression": {
        const statics = children(child(node, "body"), "body").filter(
          (item) => field<boolean>(item, "static") && optionalChild(item, "value"),
        );
        const inherited = optionalChild(node, "superClass") ? [{ value: part("superClass") }] : [];
        return {
          kind: "object",
          entries: [...inherited, ...statics.map((item) => this.#entry(item, scope))],
        };
      }
      case "ConditionalExpression":
        return anyOf([part("consequent"), part("alternate")]);
      case "LogicalExpression":
        return field(node, "operator") === "&&" ? part("right") : anyOf([part("left"), part("right")]);
      case "AssignmentExpression":
        return field(node, "operator") === "=" ? part("right") : unknown(site, COMPUTED);
      case "CallExpression":
        return this.#call(node, scope) ?? unknown(site, "is the result of a call");
      case "TaggedTemplateExpression":
        return unknown(site, 'has a tag that comes from none of the "sources"');
      default: {
        const text = fold(node, scope);
        return text ? { kind: "text", text: text.value } : unknown(site, COMPUTED);
      }
    }
  }

  #list(items: Node[], scope: Scope): Expression {
    return { kind: "list", items: items.map((item) => this.lower(item, scope)) };
  }

  #entry(property: Node, scope: Scope): Entry {
    if (property.type === "SpreadElement") return { value: this.lower(child(property, "argument"), scope) };
    const key = staticKey(property, "key");
    if (key === undefined) return { value: unknown(this.site(property), "has a computed key") };
    return { key, value: this.lower(child(property, "value"), scope) };
  }

  #call(node: Node, scope: Scope): Expression | undefined {
    const { object, name, args } = readCall({ node, scope })!;
    const site = this.site(node);
    const [first] = args;
    if (name === "createFragmentRegistry") return { kind: "registry", site };
    if (name === "defineComponent" && first) return this.lower(first, scope);
    if (isGlobal(bare(child(node, "callee")), "require", scope))
      return first && typeof literalValue(first) === "string" ? this.module(first) : undefined;
    if (!object) return undefined;
    if (first && isGlobal(object, "Object", scope)) {
      if (name === "freeze") return this.lower(first, scope);
      if (name === "values")
        return { kind: "list", items: [{ kind: "property", object: this.lower(first, scope), site }] };
      if (name === "assign")
        return { kind: "object", entries: args.map((source) => ({ value: this.lower(source, scope) })) };
    }
    // `register` returns its registry. A filter is a condition, and so is not evaluated.
    if (name === "register" || name === "filter") return this.lower(object, scope);
    if (name !== "concat" && name !== "flat") return undefined;
    const own: Expression = { kind: "item", list: this.lower(object, scope), site };
    const parts = name === "flat" ? [own] : args.map((argument) => this.lower(argument, scope));
    const flattened = parts.map((list): Expression => ({ kind: "flattened", list }));
    return { kind: "list", items: name === "flat" ? flattened : [own, ...flattened] };
  }

  variable(binding: Binding, name: string): Expression {
    const known = this.#variables.get(binding);
    if (known) return known;
    // Listed before it is filled, as its value may mention it.
    const options: Expression[] = [];
    const variable = anyOf(options);
    this.#variables.set(binding, variable);
    options.push(this.#mutated(binding, this.#declared(binding, name)));
    return variable;
  }

  #declared({ origin, declaredBy, isReassigned, scope }: Binding, name: string): Expression {
    const site = this.site(declaredBy);
    if (isReassigned) return unknown(site, "is assigned more than once");
    if (origin?.kind === "variable") return this.#initial(origin);
    if (origin) return this.#imported(origin.declaration, origin.specifier);
    if (declaredBy.type.startsWith("Class")) return this.lower(declaredBy, scope);
    const iterated = this.#iterated.get(declaredBy);
    const [parameter] = children(declaredBy, "params");
    if (!iterated || !parameter || nameOf(parameter) !== name)
      return unknown(site, "is known only at run time");
    return { kind: "item", list: this.lower(iterated.list, iterated.scope), site };
  }

  #imported(declaration: Node, specifier: Node): Expression {
    if (declaration.type === "TSImportEqualsDeclaration") {
      const target = optionalChild(child(declaration, "moduleReference"), "expression");
      return target ? this.module(target) : unknown(this.site(declaration), "is a TypeScript namespace");
    }
    const module = this.module(child(declaration, "source"));
    if (specifier.type === "ImportNamespaceSpecifier") return module;
    const name = specifier.type === "ImportSpecifier" ? staticKey(specifier, "imported")! : "default";
    return { kind: "import", module, name };
  }

  #initial({ declarator, property, parent, scope }: VariableOrigin): Expression {
    const site = this.site(declarator);
    const init = optionalChild(declarator, "init");
    let value: Expression = init ? this.lower(init, scope) : unknown(site, "is known only at run time");
    if (parent.type === "ForOfStatement")
      value = { kind: "item", list: this.lower(child(parent, "right"), scope), site };
    return property ? { kind: "member", object: value, key: staticKey(property, "key")!, site } : value;
  }

  #mutated(owner: Owner, base: Expression): Expression {
    const changes = this.#mutations.get(owner)?.flatMap((mutation) => this.#changes(mutation));
    return changes ? { kind: "changed", base, changes } : base;
  }

  #changes({ kind, path: keys, value: node, scope }: Mutation): Change[] {
    const computed = keys.indexOf(undefined);
    const path = (computed < 0 ? keys : keys.slice(0, computed)) as string[];
    const value = kind === "add" ? this.#list([node], scope) : this.lower(node, scope);
    if (computed >= 0)
      return [{ path, value: unknown(this.site(node), "is stored under a computed key"), replaces: false }];
    if (kind !== "merge" || value.kind !== "object") return [{ path, value, replaces: kind === "set" }];
    return value.entries.map(({ key, value }) =>
      key === undefined ? { path, value, replaces: false } : { path: [...path, key], value, replaces: true },
    );
  }
}
