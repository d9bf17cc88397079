import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

const STEPS = [
  {
    script: "build:kernel",
    inputs: ["assembly", "asconfig.json", "scripts/build-kernel.ts", "package-lock.json"],
    lastOutput: "dist/kernel/portable.js",
  },
  {
    script: "build:source",
    inputs: ["src", "tsconfig.json", "scripts", "package-lock.json"],
    lastOutput: "dist/cli/dispatch.js",
  },
  { script: "build:report", inputs: ["src", "scripts", "package-lock.json"], lastOutput: "dist/report/page.js" },
];

/** A folder's own time counts too, as only that shows a file moved or deleted. */
function lastChangeMs(path: string): number {
  const stats = statSync(path, { throwIfNoEntry: false });
  const inside = stats?.isDirectory() ? readdirSync(path).map((name) => lastChangeMs(join(path, name))) : [];
  return Math.max(stats?.mtimeMs ?? -Infinity, ...inside);
}

/** The npm scripts whose output is missing or older than their input, in the order of the build. */
export function staleSteps(root: string): string[] {
  return STEPS.filter(({ inputs, lastOutput }) =>
    inputs.some((input) => lastChangeMs(join(root, input)) > lastChangeMs(join(root, lastOutput))),
  ).map(({ script }) => script);
}

export function rebuildIfStale(root: string): void {
  for (const script of staleSteps(root)) execSync(`npm run ${script}`, { cwd: root, stdio: ["ignore", 2, 2] });
}
