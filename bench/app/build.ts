// Production builds of the app, which holds five copies of peregrine's documents.
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { globSync } from "tinyglobby";
import { build } from "vite";
import { peregrine } from "../../test/support/corpus.js";
import { cacheFolder } from "../../test/support/packages.js";

const built = "gql-aot/vite";
const { default: gqlAot } = (await import(built)) as typeof import("../../bundlers/vite/index.js");

export type Variant = "peer" | "ours" | "strict";

const root = join(cacheFolder, "app");
const COPIES = ["a", "b", "c", "d", "e"];
const DOCUMENT_MODULES = "**/*.gql{,.ee,.ce}.js";

/** Queries that peregrine's shop runs on every page, as the module and its export. */
export const FIRST_SCREEN = [
  ["Header/storeSwitcher", "GET_STORE_CONFIG_DATA"],
  ["Header/storeSwitcher", "GET_AVAILABLE_STORES_DATA"],
  ["Header/currencySwitcher", "GET_CURRENCY"],
  ["MegaMenu/megaMenu", "GET_STORE_CONFIG_DATA"],
  ["MegaMenu/megaMenu", "GET_MEGA_MENU"],
  ["MiniCart/miniCart", "GET_STORE_CONFIG_DATA"],
  ["Navigation/navigation", "GET_CUSTOMER"],
  ["CategoryTree/categoryTree", "GET_CATEGORY_URL_SUFFIX"],
  ["Newsletter/newsletter", "GET_STORE_CONFIG_DATA"],
  ["Breadcrumbs/breadcrumbs", "GET_STORE_CONFIG_DATA"],
] as const;

function write(file: string, text: string): void {
  mkdirSync(dirname(join(root, file)), { recursive: true });
  writeFileSync(join(root, file), text);
}

/** graphql-tag parses a text only once, so each copy gets its own names for operations and fragments. */
const renamed = (code: string, copy: string): string =>
  code.replace(/gql`[^`]*`/g, (tag) =>
    tag.replace(/(?:^\s*(?:query|mutation|fragment) |\.\.\.(?!on\b))\w+/gm, `$&_${copy}`),
  );

function writeDocuments(): void {
  const lib = join(peregrine().root, "lib");
  for (const file of globSync([DOCUMENT_MODULES, "**/queries/*.js"], { cwd: lib })) {
    const code = readFileSync(join(lib, file), "utf8");
    for (const copy of COPIES) {
      const local = code.replaceAll("@magento/peregrine/lib/", `/shop/${copy}/`);
      write(`shop/${copy}/${file}`, renamed(local, copy));
      // The one import that is not GraphQL: browser storage, which a module opens as it loads.
      write(`shop/${copy}/util.js`, "export class BrowserPersistence { getItem() {} }");
    }
  }
}

const CACHES = {
  ours: `
    import { InMemoryCache } from "@apollo/client";
    import { accelerate } from "gql-aot/cache";
    const createCache = (config) => accelerate(new InMemoryCache(config));`,
  peer: `
    import { InMemoryCache } from "@apollo/client";
    import { cacheSizes } from "@apollo/client/utilities";
    for (const name of ["maybeBroadcastWatch", "executeSelectionSet", "executeSubSelectedArray"]) {
      cacheSizes["inMemoryCache." + name] = 10_000_000;
    }
    const createCache = (config) => new InMemoryCache(config);`,
};

const entry = (variant: Variant): string => `
  ${CACHES[variant === "peer" ? "peer" : "ours"]}
  import { start } from ${JSON.stringify(fileURLToPath(new URL("page.ts", import.meta.url)))};
  const modules = import.meta.glob("/shop/${DOCUMENT_MODULES}", { eager: true });
  const documentAt = ([module, name]) => modules["/shop/a/talons/" + module + ".gql.js"][name];
  // Held as an app's other screens would hold them.
  window.modules = modules;
  start({
    cache: createCache({ typePolicies: { StoreConfig: { keyFields: ["store_code"] } } }),
    firstScreen: ${JSON.stringify(FIRST_SCREEN)}.map(documentAt),
    category: documentAt(["RootComponents/Category/category", "GET_CATEGORY"]),
  });`;

// peregrine gives one name to several fragments, and printing graphql-tag's warnings would slow the peer.
const PAGE = `<!doctype html>
  <script>console.warn = () => {};</script>
  <div id="root"></div>
  <script type="module" src="/main.js"></script>`;

/** The folder that holds each variant's output, under its name. */
export async function buildApp(): Promise<string> {
  rmSync(root, { recursive: true, force: true });
  writeDocuments();
  write("index.html", PAGE);
  for (const variant of ["peer", "ours", "strict"] as const) {
    write("main.js", entry(variant));
    await build({
      root,
      base: `/${variant}/`,
      configFile: false,
      logLevel: "error",
      plugins: variant === "peer" ? [] : [gqlAot({ strict: variant === "strict" })],
      resolve: { alias: { "@apollo/client": "apollo-client-3" }, extensions: [".ee.js", ".js", ".mjs"] },
      define: { "globalThis.__DEV__": "false" },
      build: { outDir: `dist/${variant}` },
    });
  }
  write("dist/blank.html", "<!doctype html>");
  return join(root, "dist");
}
