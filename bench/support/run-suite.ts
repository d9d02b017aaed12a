import type { Suite } from "./figure.js";
import { report } from "./report.js";

const [name, slow] = process.argv.slice(2);
const { default: suite } = (await import(`../suites/${name}.js`)) as { default: Suite };
console.log(
  suite.slow && !slow
    ? `## ${suite.title}\n\nSkipped, as it takes minutes: npm run bench -- ${name}\n`
    : report(suite, await suite.run()),
);
