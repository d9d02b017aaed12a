// Vue and Svelte components, built by their real compilers and rendered.
import { svelte } from "@sveltejs/vite-plugin-svelte";
import vue from "@vitejs/plugin-vue";
import { VueLoaderPlugin } from "vue-loader";
import { expect, test } from "vitest";
import { outputOf, PARSER, rspackHost, runOutput, viteHost, webpackHost } from "../bundlers/hosts.js";
import { scratchProject } from "../bundlers/scratch.js";

const fragments = { Likes: "fragment Likes on Post { likes }" };
const NAMES = "export default (document) => document.definitions.map(({ name }) => name.value).join('+');";

const vueApp = (lang: string) => ({
  "src/names.js": NAMES,
  "src/main.js": `import { createSSRApp } from "vue"; import { renderToString } from "vue/server-renderer";
    import App from "./App.vue";
    renderToString(createSSRApp(App)).then((html) => console.log(JSON.stringify(html.replace(/<.*?>/g, " "))));`,
  // Both blocks import gql, and each has its own FIELD.
  "src/Card.vue": `<template><p>{{ names(own) }} {{ own.definitions[0].selectionSet.selections.length }}</p></template>
    <script setup${lang}>
    import { gql } from "graphql-tag"
    import names from "./names.js"
    const FIELD = "a b"
    const own = gql\`query Own { \${FIELD} \${SHARED} ...Card } \${CARD}\`
    </script>
    <script${lang}>
    import { gql } from "graphql-tag"
    const FIELD = "title", SHARED = "c"
    export const CARD = gql\`fragment Card on Post { \${FIELD} ...Likes }\` // exported</script>`,
  "src/App.vue": `<script setup${lang}>
    import gql from "graphql-tag";
    import Card, { CARD } from "./Card.vue";
    import names from "./names.js";
    defineProps({ fallback: { default: () => gql\`query Fallback { ...Likes a(b: "<\\/script>") }\` } });
    const FEED = gql\`query Feed { ...Card } \${CARD}\`;
    </script>
    <template><p>{{ names(FEED) }} {{ names(fallback) }}</p><Card /></template>`,
});

const SVELTE_APP = {
  "src/names.js": NAMES,
  "src/main.js": `import { render } from "svelte/server"; import App from "./App.svelte";
    console.log(JSON.stringify(render(App).body.replace(/<.*?>/g, " ")));`,
  "src/Card.svelte": `<script module lang="ts">
    import gql from "graphql-tag";
    const SHARED: string = "c";
    export const CARD = gql\`fragment Card on Post { title ...Likes }\`;
    </script>
    <script lang="ts">
    import names from "./names.js";
    const own = gql\`query Own { a b \${SHARED} ...Card } \${CARD}\`;
    </script>
    <p>{names(own)} {own.definitions[0].selectionSet.selections.length}</p>`,
  "src/App.svelte": `<script>
    import { gql } from "graphql-tag";
    import Card, { CARD } from "./Card.svelte";
    import names from "./names.js";
    let { fallback = gql\`query Fallback { ...Likes a(b: "<\\/script>") }\` } = $props();
    const feed = $derived(gql\`query Feed { ...Card } \${CARD}\`);
    </script>
    <p>{names(feed)} {names(fallback)}</p><Card />`,
};

const VUE_MODULES = ["vue", "vue/server-renderer"];
const withVitePlugin = () => ({ plugins: [vue()], build: { rolldownOptions: { external: VUE_MODULES } } });
const withVueLoader = () => ({
  plugins: [new VueLoaderPlugin()],
  externals: VUE_MODULES.map((name) => ({ [name]: `commonjs ${name}` })),
  module: { rules: [{ test: /\.vue$/, loader: "vue-loader" }] },
});
const withSvelte = () => ({
  plugins: [svelte({ configFile: false })],
  ssr: { noExternal: true },
  build: { ssr: true, rolldownOptions: { output: { entryFileNames: "main.cjs" } } },
});

const rendered = (project) => runOutput(project).trim().split(/ +/);

test.for([
  { name: "Vue in Vite", bundler: viteHost, files: vueApp(""), config: withVitePlugin },
  {
    name: "Vue with TypeScript in Vite",
    bundler: viteHost,
    files: vueApp(' lang="ts"'),
    config: withVitePlugin,
  },
  { name: "Vue in webpack", bundler: webpackHost, files: vueApp(""), config: withVueLoader },
  { name: "Vue in Rspack", bundler: rspackHost, files: vueApp(""), config: withVueLoader },
  { name: "Svelte in Vite", bundler: viteHost, files: SVELTE_APP, config: withSvelte },
])("$name", async ({ bundler, files, config }) => {
  const project = scratchProject(files);
  await bundler.build(project, { options: { strict: true, fragments }, config: config() });
  expect(rendered(project)).toEqual(["Feed+Card+Likes", "Fallback+Likes", "Own+Card+Likes", "4"]);
  expect(outputOf(project).includes(PARSER)).toBe(false);
});

test("keeps an import of gql that only the template uses after compiling", async () => {
  const project = scratchProject({
    ...vueApp(""),
    "src/App.vue": `<script setup>
      import gql from "graphql-tag";
      import names from "./names.js";
      const inScript = gql\`query InScript { a }\`;
      </script>
      <template>{{ names(inScript) }} {{ names(gql("query InTemplate { a }")) }}</template>`,
  });
  await viteHost.build(project, { options: {}, config: withVitePlugin() });
  expect(rendered(project)).toEqual(["InScript", "InTemplate"]);
});

test("reports an error at its place in the component", async () => {
  const project = scratchProject({
    ...vueApp(""),
    "src/App.vue":
      '<template>é</template>\n<script setup>\nimport gql from "graphql-tag";\nconst a = gql`{ b( }`;\n</script>',
  });
  await expect(viteHost.build(project, { options: {}, config: withVitePlugin() })).rejects.toThrow(
    "App.vue:4:20: gql-aot: Syntax Error",
  );
});
