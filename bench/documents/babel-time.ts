import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { babelWith, ourPlugin, peerPlugin } from "../support/babel.js";
import type { Compile, Corpus } from "../../test/support/corpus.js";
import { cost, type Figure } from "../support/figure.js";
import { race, type RaceOptions } from "../support/timing.js";

const read = (files: string[]): [file: string, code: string][] =>
  files.map((file) => [file, readFileSync(file, "utf8")]);

export async function babelFigures({ root, modules }: Corpus, options?: RaceOptions): Promise<Figure[]> {
  const tagged = read(modules);
  // Hooks as they come: most import Apollo Client, so the plugin has to look through them.
  const untagged = read(
    globSync("lib/talons/**/use*.js", { cwd: root, absolute: true, ignore: ["**/__*/**"] }).sort(),
  )
    .filter(([, code]) => !code.includes("gql`"))
    .slice(0, 60);
  const over = (files: typeof tagged, compile: Compile) => () =>
    files.map(([file, code]) => compile(file, code));
  const ours = babelWith([ourPlugin()]);

  const tags = await race(
    { ours: over(tagged, ours), peer: over(tagged, babelWith([peerPlugin()])) },
    options,
  );
  const plain = await race({ ours: over(untagged, ours), none: over(untagged, babelWith([])) }, options);
  return [
    cost(
      `Babel on ${tagged.length} modules of tags, against babel-plugin-graphql-tag`,
      tags.ours,
      tags.peer,
      1,
    ),
    cost(`Babel on ${untagged.length} modules without tags, against no plugin`, plain.ours, plain.none, 1.05),
  ];
}
