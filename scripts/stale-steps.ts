import { execSync } from "node:child_process";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";

interface Step {
  readonly script: string;
  readonly inputs: readonly string[];
  readonly lastOutput: string;
  /** Only the tests and benchmarks need it. */
  readonly isLeftOutOfPackage?: true;
}

const KERNEL_INPUTS = ["assembly", "asconfig.json", "scripts/build-kernel.ts", "package-lock.json"];
const SOURCE_INPUTS = ["src", "scripts", "package.json", "package-lock.json"];

const STEPS: readonly Step[] = [
  { script: "build:kernel", inputs: KERNEL_INPUTS, lastOutput: "dist/kernel/portable.js" },
  { script: "build:source", inputs: [...SOURCE_INPUTS, "tsconfig.json"], lastOutput: "dist/dispatch-bundle.js" },
  { script: "build:report", inputs: SOURCE_INPUTS, lastOutput: "dist/pages/report/page.js" },
  {
    script: "build:embedded",
    inputs: ["dist/kernel/portable.js", "dist/dispatch-bundle.js"],
    lastOutput: "dist/embedded/worker.js",
  },
  {
    script: "build:board",
    inputs: [...SOURCE_INPUTS, "dist/embedded/worker.js"],
    lastOutput: "dist/pages/board/page.js",
  },
  {
    script: "build:test-kernels",
    inputs: KERNEL_INPUTS,
    lastOutput: "dist/kernel/checked.wasm",
    isLeftOutOfPackage: true,
  },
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

export function rebuildIfStale(root: string, which: "all" | "shipped" = "all"): void {
  for (const { script, isLeftOutOfPackage } of STEPS) {
    if (isLeftOutOfPackage && which === "shipped") continue;
    // Asked anew each time, as a step can make a later one stale.
    if (staleSteps(root).includes(script)) execSync(`npm run ${script}`, { cwd: root, stdio: ["ignore", 2, 2] });
  }
}
