import { onTestFinished } from "vitest";
import { createProject, type Project } from "../support/project.js";

/** A project that is removed when the test ends. A concurrent test passes its own hook. */
export function scratchProject(
  files: Parameters<typeof createProject>[0],
  onFinished = onTestFinished,
): Project {
  const project = createProject(files);
  onFinished(() => project.remove());
  return project;
}
