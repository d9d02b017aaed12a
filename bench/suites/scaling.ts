import { createRequire } from "node:module";
import type { DocumentNode } from "graphql";
import type * as Runtime from "../../runtime/index.js";
import { babelWith, ourPlugin } from "../support/babel.js";
import { cost, type Figure, type Suite } from "../support/figure.js";
import { median } from "../support/timing.js";

const require = createRequire(import.meta.url);
const { equalByMask, printForServer } = require("gql-aot/runtime") as typeof Runtime;
const compile = babelWith([ourPlugin({ strict: true })]);

/** `id` makes each module's text new, so that no round finds the last one's documents. */
type Shape = (size: number, id: number) => string;

const FIELDS =
  "id title createdAt owner { id name avatar(size: 64) { url } } comments(first: 10) @nonreactive { id text } isOpen @client";
const range = (size: number): number[] => Array.from({ length: size }, (_, index) => index);
const moduleOf = (lines: string[]): string => ['const gql = require("graphql-tag");', ...lines].join("\n");

const oneTag: Shape = (size, id) =>
  moduleOf([
    `exports.out = gql\`query Q${id} { node { ${range(size)
      .map((index) => `...Fragment${index}`)
      .join(" ")} } }`,
    ...range(size).map((index) => `fragment Fragment${index} on SomeEntity { ${FIELDS} }`),
    "`;",
  ]);

const chain: Shape = (size, id) =>
  moduleOf([
    `const F${size} = gql\`fragment F${size} on T${id} { id }\`;`,
    ...range(size)
      .toReversed()
      .map((i) => `const F${i} = gql\`fragment F${i} on T { ${FIELDS} ...F${i + 1} } \${F${i + 1}}\`;`),
    "exports.out = gql`query Q { node { ...F0 } } ${F0}`;",
  ]);

const diamond: Shape = (size, id) =>
  moduleOf([
    `const F${size} = gql\`fragment F${size} on T${id} { id }\`;`,
    ...range(size)
      .toReversed()
      .flatMap((i) => [
        ...["L", "R"].map(
          (side) =>
            `const ${side}${i} = gql\`fragment ${side}${i} on T { ${FIELDS} ...F${i + 1} } \${F${i + 1}}\`;`,
        ),
        `const F${i} = gql\`fragment F${i} on T { ...L${i} ...R${i} } \${L${i}} \${R${i}}\`;`,
      ]),
    "exports.out = gql`query Q { node { ...F0 } } ${F0}`;",
  ]);

function heapUsed(): number {
  globalThis.gc!();
  return process.memoryUsage().heapUsed;
}

let serial = 0;

function measure(shape: Shape, size: number): { build: number; run: number; heap: number } {
  const source = shape(size, serial++);
  heapUsed();
  let start = performance.now();
  const code = compile("module.js", source);
  const build = performance.now() - start;

  const exports = {} as { out: DocumentNode };
  const before = heapUsed();
  start = performance.now();
  new Function("exports", "require", code)(exports, require);
  const works =
    equalByMask(exports.out, { node: { id: 1 } }, { node: { id: 1 } }) &&
    printForServer(exports.out) &&
    exports.out.loc!.source.body;
  const run = performance.now() - start;
  if (!works) throw new Error("The document did not load.");
  return { build, run, heap: heapUsed() - before };
}

const megabytes = (bytes: number): string => `${(bytes / 1e6).toFixed(2)} MB`;

function growth(name: string, shape: Shape, size: number): Figure[] {
  const rounds = range(6)
    .map(() => [measure(shape, size), measure(shape, 10 * size)] as const)
    .slice(1);
  const figure = (what: string, key: "build" | "run" | "heap", unit?: typeof megabytes): Figure =>
    cost(
      `${name}: ${what}`,
      median(rounds.map(([, large]) => large[key])),
      median(rounds.map(([small]) => small[key])),
      15,
      unit,
    );
  return [
    figure("build", "build"),
    figure("link, mask, strip and print", "run"),
    figure("heap kept", "heap", megabytes),
  ];
}

const suite: Suite = {
  title: "Growth with document size",
  method:
    "The peer is gql-aot itself on a tenth of the input, so linear growth is 10x; the target allows for noise and " +
    "garbage collection. 435 fragments make a tag of 77 KB, the largest seen in public apps. Build is Babel's whole " +
    "time. Medians of 5 rounds after 1 to warm up.",
  run: async () => [
    ...growth("one tag of 4,350 fragments", oneTag, 435),
    ...growth("a chain of 4,350 tags", chain, 435),
    ...growth("a diamond 300 deep", diamond, 30),
  ],
};

export default suite;
