// The tag fixtures through each real bundler, which is stopped once the plugin has had the file.
import { afterAll } from "vitest";
import {
  type Bundler,
  esbuildHost,
  rollupHost,
  rspackHost,
  viteHost,
  webpackHost,
} from "../bundlers/hosts.js";
import { describeFixtures } from "../support/host-fixtures.js";
import { createProject } from "../support/project.js";

const project = createProject({
  "capture.cjs": 'module.exports = function (code) { this.getOptions().keep(code); return ""; };',
});
afterAll(() => project.remove());

function describeCaptured(bundler: Bundler, capture: (keep: (code: string) => void) => object) {
  describeFixtures({
    name: bundler.name,
    async compile(entry, _, options) {
      let output = "";
      await bundler.build(project, { entry, options, config: capture((code) => (output = code)) });
      return output;
    },
  });
}

/** It runs before Vite strips types. */
const capturingPlugin = (keep) => ({
  plugins: [
    { name: "capture", enforce: "pre", transform: (code, id) => (id[0] === "\0" ? null : (keep(code), "")) },
  ],
});
const capturingLoader = (keep) => ({
  mode: "none",
  experiments: { typescript: false },
  devtool: false,
  module: { rules: [{ loader: project.path("capture.cjs"), options: { keep } }] },
});

describeCaptured(viteHost, capturingPlugin);
describeCaptured(rollupHost, capturingPlugin);
describeCaptured(webpackHost, capturingLoader);
describeCaptured(rspackHost, capturingLoader);

describeFixtures({
  name: "esbuild",
  async compile(entry, _, options) {
    // Without template literals, a string is printed as a string.
    const syntax = { jsx: "preserve", supported: { "template-literal": false } };
    const config = { bundle: false, format: undefined, write: false, sourcemap: false, ...syntax };
    const { outputFiles } = await esbuildHost.build(project, { entry, options, config });
    return outputFiles![0]!.text;
  },
});
