// Where the late pass stands among Vite's plugins: after every auto-importer, whatever order the app lists them in.
import type { Plugin } from "vite";

type Transform = Extract<Plugin["transform"], { handler: unknown }>;

const IN_SERVER = "gql-aot:auto-imported-serve";

export const autoImportedPlugins = (transform: Transform): Plugin[] => [
  {
    name: "gql-aot:auto-imported",
    apply: "build",
    enforce: "post",
    transform: { ...transform, order: "post" },
  },
  {
    name: IN_SERVER,
    apply: "serve",
    enforce: "post",
    // Here `order: "post"` would be too late: it comes after Vite has turned the names in imports into URLs.
    configResolved(config) {
      const plugins = config.plugins as Plugin[];
      const own = plugins.findIndex(({ name }) => name === IN_SERVER);
      const analysis = plugins.findIndex(({ name }) => name === "vite:import-analysis");
      if (own >= 0 && own < analysis) plugins.splice(analysis - 1, 0, ...plugins.splice(own, 1));
    },
    transform,
  },
];
