// `solve --from`.

import { existsSync } from "node:fs";
import { isFolder } from "../files/path-kinds.js";
import { prepareSolutionFolder, solutionOutput } from "../formats/solution/solution-folder.js";
import { solvedOf } from "../planners/given/finished.js";
import { replan } from "../planners/given/replan/replan.js";
import { resolveSolveSettings, rulesOfSolve } from "../planners/solve/settings.js";
import type { SolveProgress } from "../planners/solve/solve-day.js";
import { declaredIn } from "../settings/declared.js";
import { printable } from "../text/render.js";
import { untilInterrupted } from "./interrupt.js";
import { editedPlansBeside, readPlanInput } from "./plan-input.js";
import { describeBreaches, describeChanges } from "./plan-summary.js";
import { withProgressBar } from "./progress-bar.js";
import { showSolved } from "./show-solved.js";
import { barOf, type SolveFlags, withGoalsOf } from "./solve-parts.js";

export async function solveFromAction(folder: string, from: string, flags: SolveFlags): Promise<void> {
  const { changeCost, ...parameters } = flags.set ?? {};
  const given = resolveSolveSettings({ ...declaredIn("solve", flags), parameters });
  const table = solutionOutput(from, "plan").path;
  const path = isFolder(from) && existsSync(table) ? table : from;
  if (isFolder(from))
    for (const edited of editedPlansBeside(from).filter((one) => one !== table))
      console.error(`warning: ${edited} was edited, but ${path} is taken; name the workbook to use its edits`);
  const { instance, file, plan } = await readPlanInput(folder, path, flags, rulesOfSolve(given));
  const settings = withGoalsOf(file, folder, given, flags);
  if (flags.out !== undefined) prepareSolutionFolder(flags.out);
  await untilInterrupted(async (signal) => {
    const startedAt = performance.now();
    const replanned = await withProgressBar(
      (latest?: SolveProgress) => barOf(latest, file?.kmPerUnit),
      (onProgress) => replan(instance, settings, { ...plan, changeCost }, { signal, onProgress }),
    );
    const { priced, changes, notices, warnings } = replanned;
    const solved = solvedOf(priced, { ...replanned, settings, wallSeconds: (performance.now() - startedAt) / 1000 });
    for (const warning of warnings) console.error(`warning: ${printable(warning)}`);
    if (priced.breaches.length > 0) process.exitCode = 1;
    const more = {
      json: { changes, notices, violations: priced.breaches },
      lines: [...describeChanges(replanned), ...describeBreaches(priced.breaches)],
    };
    await showSolved(solved, file, flags, signal.aborted, more);
  });
}
