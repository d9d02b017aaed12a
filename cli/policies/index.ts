import type { GraphQLSchema } from "graphql";
import { readApp } from "../app.js";
import type { Command, Invocation, Outcome } from "../command.js";
import { findingText, placeText } from "../findings.js";
import { loadSchema } from "../schema.js";
import { pagingAdvice } from "./advice.js";
import { EARLIER_RUNTIME } from "./calls.js";
import { readOutFile, writeOutFile } from "./out-file.js";
import { planPolicies } from "./plan.js";
import { printModule } from "./print.js";
import { parseRule } from "./rules.js";
import { usedFields } from "./used-fields.js";

interface Flags {
  schema?: string[];
  type?: string[];
  field?: string[];
  out?: string;
  check?: boolean;
}

/** A document that goes unread would lose its policies without a word, so each is reported. */
function readUsage(
  schema: GraphQLSchema,
  { positionals, options, cwd, paint }: Invocation,
): { used: Set<string>; warnings: string[] } {
  const app = readApp(positionals, options, cwd);
  const findings = app.findings.map((finding) => findingText(finding, paint));
  if (app.findings.some(({ severity }) => severity === "error")) {
    throw new Error(`gql-aot: Some documents cannot be read.\n\n${findings.join("\n")}`);
  }
  const used = usedFields(schema, app);
  if (used.size === 0) {
    throw new Error(
      `gql-aot: No document in ${positionals.join(" ")} selects a field of the schema. Correct the globs, or name your gql with --source.`,
    );
  }
  const unread = app.documents
    .filter(({ contents }) => !contents.isParsed)
    .map(
      ({ place }) =>
        `${placeText(place)}: This document is known only at run time, so its fields do not count.`,
    );
  return { used, warnings: [...findings, ...unread] };
}

function run(invocation: Invocation): Outcome {
  const { schema: files, type = [], field = [], out, check } = invocation.flags as Flags;
  const { cwd, positionals } = invocation;
  if (!files) throw new Error("gql-aot: Name the schema: gql-aot policies --schema FILE");
  if (check && !out) throw new Error("gql-aot: --check needs the file to compare with: --out FILE");
  const rules = {
    types: type.map((value) => parseRule("type", value)),
    fields: field.map((value) => parseRule("field", value)),
  };
  const schema = loadSchema(files, cwd);
  const usage = positionals.length > 0 ? readUsage(schema, invocation) : undefined;
  const plan = planPolicies(schema, rules, usage?.used);
  const module = printModule(plan);

  const fields = plan.types.flatMap((each) => each.fields.map(({ name }) => `${each.name}.${name}`));
  const warnings = [
    ...(usage?.warnings ?? []),
    ...plan.skipped.map((reason) => `No policy: ${reason}`),
    ...pagingAdvice(plan),
  ];
  const notes = warnings.join("\n");
  if (!out) return { text: module, notes, json: { module, fields, warnings } };

  const written = readOutFile(out, cwd);
  const wasCurrent = written === module || written === printModule(plan, EARLIER_RUNTIME);
  const json = { file: out, wasCurrent, fields, warnings };
  if (wasCurrent) return { text: `${out} is up to date.`, notes, json };
  if (check)
    return {
      text: `${out} is out of date. Run the same command without --check.`,
      notes,
      json,
      failed: true,
    };
  writeOutFile(out, cwd, module);
  return {
    text: `Wrote ${out}, with policies for ${fields.length} field${fields.length === 1 ? "" : "s"}.`,
    notes,
    json,
  };
}

const policies: Command = {
  name: "policies",
  usage: "--schema FILE [globs]",
  summary: "Print typePolicies for the paginated fields, or for those that the globs' documents use",
  flags: {
    schema: { type: "string", multiple: true, value: "FILE", description: "SDL or introspection JSON" },
    type: {
      type: "string",
      multiple: true,
      value: "NAME=POLICY",
      description:
        "For fields that return this type, interface or *pattern*: relay, offset, apollo-relay, apollo-offset, none or MODULE#EXPORT",
    },
    field: {
      type: "string",
      multiple: true,
      value: "TYPE.FIELD=POLICY",
      description: "For one field; wins over --type",
    },
    out: { type: "string", value: "FILE", description: "Write the module to this .js or .ts file" },
    check: { type: "boolean", description: "Write nothing, and fail if the --out file is out of date" },
  },
  run,
};

export default policies;
