import { cpSync, mkdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fetchPackage } from "../support/packages.js";
import { createProject, packageRoot } from "../support/project.js";

const APOLLO_FOLDERS = { 3: "apollo-client-3", 4: "@apollo/client" };

/** An app whose `@apollo/client` has this major version, or this release. It holds a copy of our runtime, as a link would see ours. */
export function appOn(version, files) {
  const project = createProject(files);
  rmSync(project.path("node_modules/gql-aot"));
  for (const path of ["package.json", "dist"]) {
    cpSync(join(packageRoot, path), project.path(`node_modules/gql-aot/${path}`), { recursive: true });
  }
  mkdirSync(project.path("node_modules/@apollo"));
  const folder = APOLLO_FOLDERS[version];
  const apollo = folder
    ? join(packageRoot, "node_modules", folder)
    : fetchPackage(`@apollo/client@${version}`);
  symlinkSync(apollo, project.path("node_modules/@apollo/client"), "junction");
  return project;
}
