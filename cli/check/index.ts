import { inlinable, type Registry } from "../../compiler/fragments/registry.js";
import { type App, readApp } from "../app.js";
import type { Command, Invocation } from "../command.js";
import { type Finding, inOrder, readingFindings } from "../findings.js";
import { CLIENT_DIRECTIVE_FLAG } from "../help.js";
import { loadSchema } from "../schema.js";
import { duplicateNames } from "./duplicates.js";
import { FragmentSet } from "./fragment-set.js";
import { cycles, undefinedSpreads, unfollowedRegistrations, unlinkedSpreads } from "./fragments.js";
import { atTheirSources } from "./generator/findings.js";
import { readGenerator } from "./generator/index.js";
import { syntaxTreeOutputs } from "./generator/syntax-trees.js";
import { hiddenIds } from "./hidden-ids.js";
import { ModuleGraph } from "./modules/graph.js";
import { undefinedHoles } from "./modules/import-cycles.js";
import { FIRST_FEW, type Report, reportText } from "./report.js";
import { countTags, dynamicCalls, tagFindings } from "./tags.js";
import { validateDocuments } from "./validate.js";

function readLimit(text: unknown): number {
  if (text === undefined) return Infinity;
  if (/^\d+$/.test(String(text))) return Number(text);
  throw new Error(`gql-aot: --max-warnings takes a whole number, such as 0, and not "${text}".`);
}

const unlessEmpty = <T>(items: T[]): T[] | undefined => (items.length > 0 ? items : undefined);

function countRegistered(registry: Registry): Report["registered"] {
  const { bodies, doubtful } = registry;
  return {
    total: new Set([...bodies.keys(), ...doubtful]).size,
    inlinable: inlinable(registry).length,
    ambiguous: unlessEmpty([...bodies.keys()].filter((name) => bodies.get(name)!.length > 1).sort()),
  };
}

function reportOn({ flags, positionals, options, cwd, track }: Invocation): Report {
  const schema = flags.schema ? loadSchema(flags.schema as string[], cwd) : undefined;
  const clientDirectives = (flags["client-directive"] ?? []) as string[];
  /** What a build compiles. */
  const built = readApp(positionals, options, cwd, { track });
  const graph = new ModuleGraph(built);
  const generator = readGenerator(built, graph, track);
  const app: App = { ...built, documents: [...built.documents, ...generator.calls] };
  const fragments = new FragmentSet(app, generator);
  const validation =
    schema && validateDocuments({ app, generator, fragments, schema, clientDirectives, track });
  const found = [
    ...built.findings,
    ...readingFindings({ ...app, summaries: [], documents: generator.calls }),
    ...tagFindings(built, !!options.strict),
    ...undefinedHoles(built, graph, track),
    ...undefinedSpreads(app, fragments),
    ...unlinkedSpreads(app, fragments, generator),
    ...duplicateNames(app, fragments),
    ...cycles(app, fragments),
    ...unfollowedRegistrations(app),
    ...hiddenIds(app, fragments, schema),
    ...(validation?.findings ?? []),
  ];
  const findings = inOrder(atTheirSources(inOrder(found), app.documents, generator));
  const count = (severity: Finding["severity"]): number =>
    findings.filter((item) => item.severity === severity).length;
  return {
    files: app.files.length,
    tags: countTags(built),
    dynamic: unlessEmpty(dynamicCalls(built)),
    generatorInputs: [...generator.inputs].filter(({ tag }) => !tag.isFile).length || undefined,
    generated: unlessEmpty(syntaxTreeOutputs(built, graph)),
    registered: countRegistered(app.registry),
    operations: validation && { validated: validation.validated, skipped: validation.skipped },
    errors: count("error"),
    warnings: count("warning"),
    findings,
  };
}

const check: Command = {
  name: "check",
  usage: "[globs]",
  summary: "Report which tags compile, and faults in documents and registrations",
  flags: {
    schema: {
      type: "string",
      multiple: true,
      value: "FILE",
      description: "SDL or introspection JSON to validate each complete operation against",
    },
    "client-directive": CLIENT_DIRECTIVE_FLAG,
    "max-warnings": {
      type: "string",
      value: "COUNT",
      description: "Fail if there are more warnings than this",
    },
    all: { type: "boolean", description: `List every finding, not only the first ${FIRST_FEW} of each rule` },
  },
  run(invocation) {
    const maxWarnings = readLimit(invocation.flags["max-warnings"]);
    const report = reportOn(invocation);
    const failed = report.errors > 0 || report.warnings > maxWarnings;
    return { text: reportText(report, failed, invocation), json: report, failed };
  },
};

export default check;
