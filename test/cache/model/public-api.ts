// Apollo's public methods and their options, as its type declarations give them.
import { join } from "node:path";
import ts from "typescript";

const CLASSES = ["ApolloClient", "ObservableQuery", "InMemoryCache"];

/** The names that Apollo gives to a parameter that holds options. */
const OPTIONS = /option|config|^_+\d|^watch$|^query$|^args$/i;

/** Names such as `InMemoryCache.evict`, `InMemoryCache.evict.args` and `new InMemoryCache.typePolicies`. */
export function publicApi(packageName: string): string[] {
  const entry = join(import.meta.dirname, "../../../node_modules", packageName, "core/index.d.ts");
  const program = ts.createProgram([entry], {
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    module: ts.ModuleKind.ESNext,
    lib: ["lib.es2020.d.ts"],
    types: [],
    strict: true,
  });
  const checker = program.getTypeChecker();
  const exports = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)!)!);

  function keysOf(declared: ts.Type): string[] {
    const type = checker.getBaseConstraintOfType(declared) ?? declared;
    if (type.isUnion()) return type.types.flatMap(keysOf);
    if (checker.isTupleType(type)) return checker.getTypeArguments(type as ts.TypeReference).flatMap(keysOf);
    const isRecord =
      type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection) && !checker.isArrayType(type);
    return isRecord ? type.getProperties().map(({ name }) => name) : [];
  }

  const optionsOf = (name: string, signatures: readonly ts.Signature[]) =>
    signatures
      .flatMap(({ parameters }) => parameters.filter((parameter) => OPTIONS.test(parameter.name)))
      .flatMap((parameter) => keysOf(checker.getTypeOfSymbol(parameter)))
      .map((option) => `${name}.${option}`);

  const isPublic = (member: ts.Symbol) =>
    !(
      ts.getCombinedModifierFlags(member.declarations![0]!) & ts.ModifierFlags.NonPublicAccessibilityModifier
    ) && !member.getJsDocTags().some(({ name }) => name === "internal");

  const names = CLASSES.flatMap((className) => {
    const symbol = checker.getAliasedSymbol(exports.find(({ name }) => name === className)!);
    const methods = checker.getDeclaredTypeOfSymbol(symbol).getProperties().filter(isPublic);
    return [
      ...optionsOf(`new ${className}`, checker.getTypeOfSymbol(symbol).getConstructSignatures()),
      ...methods.flatMap((method) => {
        const signatures = checker.getNonNullableType(checker.getTypeOfSymbol(method)).getCallSignatures();
        const name = `${className}.${method.name}`;
        return signatures.length > 0 ? [name, ...optionsOf(name, signatures)] : [];
      }),
    ];
  });
  // Symbols are named with an `@`.
  return [...new Set(names)].filter((name) => !name.includes("@"));
}
