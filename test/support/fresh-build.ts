// The global setup. Tests import `dist/`, so without it they would pass or fail on code that is no longer there.
import type { TestProject } from "vitest/node";
import { rebuildIfStale } from "../../scripts/stale-steps.js";

export default function setup(project: TestProject): void {
  const rebuild = () => rebuildIfStale(project.config.root);
  rebuild();
  project.onTestsRerun(rebuild);
}
