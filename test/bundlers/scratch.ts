import { onTestFinished } from "vitest";
import { createProject, type Project } from "../support/project.js";

/** A project that is removed when the test ends. */
export function scratchProject(files: Parameters<typeof createProject>[0] = {}): Project {
  const project = createProject(files);
  onTestFinished(() => project.remove());
  return project;
}
