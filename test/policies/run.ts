import { afterEach } from "vitest";
import policies from "../../cli/policies/index.js";
import { runCommandLine } from "../../cli/run.js";
import { createProject } from "../support/project.js";

const projects = [];
afterEach(() => projects.splice(0).forEach((project) => project.remove()));

/** A scratch app, and `gql-aot policies --schema schema.graphql` in it. */
export function appWith(schema, files = {}) {
  const project = createProject({ "schema.graphql": schema, ...files });
  projects.push(project);
  const run = (...args) =>
    runCommandLine([policies], ["policies", "--schema", "schema.graphql", ...args], project.root);
  return { project, run };
}

/** The printed policy of each `Type.field`. */
export function policiesIn(module) {
  const found = {};
  let type;
  for (const line of module.split("\n")) {
    type = /^ {2}(\w+):/.exec(line)?.[1] ?? type;
    const [, field, call] = /^ {6}(\w+): (.*),$/.exec(line) ?? [];
    if (field) found[`${type}.${field}`] = call;
  }
  return found;
}
