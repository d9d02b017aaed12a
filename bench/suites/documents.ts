import { babelFigures } from "../documents/babel-time.js";
import { bundleFigures } from "../documents/bundle.js";
import { compareFigure } from "../documents/compare.js";
import { babelWith, ourPlugin } from "../support/babel.js";
import { assertSameDocuments, peregrine, saleor } from "../../test/support/corpus.js";
import type { Figure, Suite } from "../support/figure.js";

const suite: Suite = {
  title: "Compiled documents",
  method:
    "The `*.gql.js` modules of @magento/peregrine 15.7.3, compiled by Babel under `strict`, bundled and minified by " +
    "esbuild, and gzipped at level 9. graphql-tag's bundle holds the parser and no more of graphql or Apollo Client; " +
    "babel-plugin-graphql-tag runs with `strip`. Load is the time to compile and run the bundle, as the median of 15 " +
    "fresh processes. Other times are medians of 15 alternating rounds after 5 to warm up. The documents of " +
    "@saleor/sdk 0.7.0 are checked too.",
  async run() {
    const checks: Figure[] = [];
    for (const corpus of [peregrine(), saleor()]) {
      const count = await assertSameDocuments(corpus, babelWith([ourPlugin({ strict: true })]));
      checks.push({
        measure: `${corpus.name}'s exported documents`,
        ours: `${count}`,
        peer: `${count}`,
        result: "all equal",
      });
    }
    return [
      ...checks,
      ...(await bundleFigures(peregrine())),
      await compareFigure(),
      ...(await babelFigures(peregrine())),
    ];
  },
};

export default suite;
