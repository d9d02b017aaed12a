import { inlinable } from "../../compiler/fragments/registry.js";
import { readApp } from "../app.js";
import type { Command } from "../command.js";
import { type Finding, findingText, inOrder } from "../findings.js";
import { CLIENT_DIRECTIVE_FLAG } from "../help.js";
import { loadSchema } from "../schema.js";
import { FragmentSet } from "./fragment-set.js";
import {
  cycles,
  duplicateNames,
  undefinedSpreads,
  unfollowedRegistrations,
  unlinkedSpreads,
} from "./fragments.js";
import { hiddenIds } from "./hidden-ids.js";
import { countTags, tagFindings } from "./tags.js";
import { validateOperations } from "./validate.js";

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

function readLimit(text: unknown): number {
  if (text === undefined) return Infinity;
  if (/^\d+$/.test(String(text))) return Number(text);
  throw new Error(`gql-aot: --max-warnings takes a whole number, such as 0, and not "${text}".`);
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
  },
  run({ flags, positionals, options, cwd, paint }) {
    const maxWarnings = readLimit(flags["max-warnings"]);
    const schema = flags.schema ? loadSchema(flags.schema as string[], cwd) : undefined;
    const app = readApp(positionals, options, cwd);
    const fragments = new FragmentSet(app);
    const validation =
      schema && validateOperations(app, schema, (flags["client-directive"] ?? []) as string[]);
    const findings = inOrder([
      ...app.findings,
      ...tagFindings(app, !!options.strict),
      ...undefinedSpreads(app, fragments),
      ...unlinkedSpreads(app, fragments),
      ...duplicateNames(app, fragments),
      ...cycles(app, fragments),
      ...unfollowedRegistrations(app),
      ...hiddenIds(app, fragments, schema),
      ...(validation?.findings ?? []),
    ]);

    const count = (severity: Finding["severity"]): number =>
      findings.filter((item) => item.severity === severity).length;
    const [errors, warnings] = [count("error"), count("warning")];
    const tags = countTags(app);
    const { bodies, doubtful } = app.registry;
    const registered = {
      total: new Set([...bodies.keys(), ...doubtful]).size,
      inlinable: inlinable(app.registry).length,
    };
    const operations = validation && { validated: validation.validated, skipped: validation.skipped };
    const failed = errors > 0 || warnings > maxWarnings;

    const rest = Object.entries({
      "left to run time": tags.left,
      ignored: tags.ignored,
      invalid: tags.invalid,
    })
      .filter(([, number]) => number > 0)
      .map(([label, number]) => `, ${number} ${label}`);
    const summary = [
      `${counted(tags.total, "tag")} in ${counted(app.fileCount, "file")}: ${tags.compiled} compiled${rest.join("")}.`,
      tags.total === 0 && "If gql comes from a module of your own, name it with --source.",
      registered.total > 0 &&
        `${counted(registered.total, "registered fragment")}: ${registered.inlinable} can be inlined.`,
      operations &&
        `${counted(operations.validated, "operation")} validated, ${operations.skipped} skipped as incomplete.`,
      paint(failed ? "red" : "green", `${counted(errors, "error")}, ${counted(warnings, "warning")}.`),
    ];
    return {
      text: [
        ...findings.map((finding) => findingText(finding, paint)),
        summary.filter(Boolean).join("\n"),
      ].join("\n\n"),
      json: { files: app.fileCount, tags, registered, operations, errors, warnings, findings },
      failed,
    };
  },
};

export default check;
