// The helpers that compilers put around `require` when they turn an `import` into CommonJS.
import { calleeName, child, children, type Node, unwrap } from "./syntax.js";

/** Of TypeScript, esbuild, Babel, SWC and Rollup, in lower case and letters only. */
const HELPERS = new Set([
  "importdefault",
  "importstar",
  "toesm",
  "interoprequiredefault",
  "interoprequirewildcard",
  "interopdefault",
  "interopdefaultcompat",
  "interopdefaultlegacy",
  "interopnamespace",
  "interopnamespacecompat",
  "interopnamespacedefault",
]);

/** The module that a call such as `__importDefault(module)` wraps. Its exports are the module's own. */
export function wrappedModule(call: Node): Node | undefined {
  const callee = unwrap(child(call, "callee"));
  // SWC's helpers are modules with one export, `_`.
  const isExport = callee.type === "MemberExpression" && calleeName(callee) === "_";
  const name = calleeName(isExport ? child(callee, "object") : callee) ?? "";
  return HELPERS.has(name.toLowerCase().replace(/[^a-z]/g, "")) ? children(call, "arguments")[0] : undefined;
}
