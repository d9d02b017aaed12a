import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "@swc/core";
import { globSync } from "tinyglobby";
import { swcPlugin } from "../../swc-plugin/index.js";
import { babelWith, peerPlugin } from "../support/babel.js";
import { assertSameDocuments, type Compile, peregrine } from "../../test/support/corpus.js";
import { cost, size, speedup, type Suite } from "../support/figure.js";
import { cacheFolder } from "../../test/support/packages.js";
import { race } from "../support/timing.js";

const swcWith =
  (plugins: ReturnType<typeof swcPlugin>[]): Compile =>
  (filename, code) =>
    transformSync(code, {
      filename,
      swcrc: false,
      jsc: {
        target: "esnext",
        parser: { syntax: "ecmascript", jsx: true },
        experimental: { plugins, cacheRoot: join(cacheFolder, "swc") },
      },
    }).code;

function over(files: string[], compile: Compile): () => unknown {
  const sources = files.map((file) => [file, readFileSync(file, "utf8")] as const);
  return () => sources.map(([file, code]) => compile(file, code));
}

const suite: Suite = {
  title: "SWC plugin",
  method:
    "Modules of @magento/peregrine 15.7.3 through `transformSync`, as medians of 15 alternating rounds after 5 to warm " +
    "up. babel-plugin-graphql-tag runs with `strip`. The modules without tags are its first 60 hooks that import " +
    "React. To make the same Wasm decode them, `react` is named as a source; it still does not encode them again.",
  async run() {
    const corpus = peregrine();
    const plugin = swcPlugin();
    const ours = swcWith([plugin]);
    await assertSameDocuments(corpus, ours);
    const hooks = globSync("lib/talons/**/use*.js", {
      cwd: corpus.root,
      absolute: true,
      ignore: ["**/__*/**"],
    })
      .sort()
      .filter((file) => {
        const code = readFileSync(file, "utf8");
        return code.includes("from 'react'") && !code.includes("gql`");
      })
      .slice(0, 60);

    const tags = await race({
      ours: over(corpus.modules, ours),
      peer: over(corpus.modules, babelWith([peerPlugin()])),
    });
    const plain = await race({
      ours: over(hooks, ours),
      decoding: over(hooks, swcWith([swcPlugin({ sources: [{ module: "react", exports: ["default"] }] })])),
      none: over(hooks, swcWith([])),
    });
    const untagged = `@swc/core on ${hooks.length} modules without tags`;
    return [
      speedup(
        `@swc/core on ${corpus.modules.length} modules of tags, against Babel with babel-plugin-graphql-tag`,
        tags.ours,
        tags.peer,
        8,
      ),
      speedup(`${untagged}, against decoding each`, plain.ours, plain.decoding, 1.4),
      cost(`${untagged}, against no plugin`, plain.ours, plain.none),
      size("the Wasm file", statSync(plugin[0]).size, 1_200_000),
    ];
  },
};

export default suite;
