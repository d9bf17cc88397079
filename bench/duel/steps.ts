// Counts the steps of ruin and recreate, which no profile does, in a copy of a build that has a counter added.
import { cpSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Side } from "./duel.js";

const STEP_STARTS = /function beginRemoving\(\) \{/;

/** They take most of the time, and other operators' steps are far smaller. Both engines take the same steps, and only the TypeScript one can be changed without a compiler. */
export function countingSteps({ root, settings }: Side, scratch: string): Side {
  const copy = mkdtempSync(join(scratch, "steps-"));
  cpSync(join(root, "dist"), join(copy, "dist"), { recursive: true });
  cpSync(join(root, "package.json"), join(copy, "package.json"));
  symlinkSync(join(root, "node_modules"), join(copy, "node_modules"));
  const kernel = join(copy, "dist/kernel/portable.js");
  const source = readFileSync(kernel, "utf8");
  if (!STEP_STARTS.test(source)) throw new Error(`the kernel of ${root} has no beginRemoving to count`);
  writeFileSync(kernel, source.replace(STEP_STARTS, "$& globalThis.stepsTaken++;"));
  return { root: copy, settings: { ...settings, engine: "ts", threads: 1 } };
}
