// Loads oxc's parser: a native library, which a build that needs no parser should not pay for.
import { createRequire } from "node:module";
import type * as Oxc from "oxc-parser";

type ParseSync = typeof Oxc.parseSync;

interface Binding {
  parseSync(...args: Parameters<ParseSync>): Omit<Oxc.ParseResult, "program"> & { program: string };
}

const require = createRequire(import.meta.url);

/** oxc-parser installs one of its optional dependencies: the binding for this machine. */
function loadBinding(): Binding {
  const requireAsOxc = createRequire(require.resolve("oxc-parser/package.json"));
  const { optionalDependencies } = requireAsOxc("./package.json") as { optionalDependencies: object };
  for (const name of Object.keys(optionalDependencies)) {
    try {
      return requireAsOxc(name) as Binding;
    } catch {
      // It is for another machine.
    }
  }
  throw new Error(
    `gql-aot: oxc-parser has no binding for ${process.platform}-${process.arch}. Install again.`,
  );
}

/** Yarn Plug'n'Play cannot `require` an ES module, which the JavaScript around the binding is. */
function parserWithoutEsm(): ParseSync {
  const binding = loadBinding();
  return (...args) => {
    const { program, module, comments, errors } = binding.parseSync(...args);
    // JSON holds no value for a big integer or a regular expression, and the compiler reads neither.
    return { program: (JSON.parse(program) as { node: Oxc.Program }).node, module, comments, errors };
  };
}

let parser: ParseSync | undefined;

export const parseSync: ParseSync = (...args) => {
  parser ??= process.versions.pnp ? parserWithoutEsm() : (require("oxc-parser") as typeof Oxc).parseSync;
  return parser(...args);
};
