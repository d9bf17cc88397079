// `solve --from`.

import { SOLUTION_FILE } from "../formats/solution/solution.js";
import { prepareSolutionFolder } from "../formats/solution/solution-folder.js";
import { solvedOf } from "../planners/given/finished.js";
import { replan } from "../planners/given/replan/replan.js";
import { resolveSolveSettings, rulesOfSolve } from "../planners/solve/settings.js";
import type { SolveProgress } from "../planners/solve/solve-day.js";
import { declaredIn } from "../settings/declared.js";
import { printable } from "../text/render.js";
import { untilInterrupted } from "./interrupt.js";
import { planToGoOnFrom, readPlanInput } from "./plan-input.js";
import { describeBreaches, describeChanges, describeLateOrders } from "./plan-summary.js";
import { withProgressBar } from "./progress-bar.js";
import { showSolved } from "./show-solved.js";
import { barOf, type SolveFlags, withGoalsOf } from "./solve-parts.js";

export async function solveFromAction(folder: string, from: string, flags: SolveFlags): Promise<void> {
  const { changeCost, ...parameters } = flags.set ?? {};
  const given = resolveSolveSettings({ ...declaredIn("solve", flags), parameters });
  const { instance, file, plan } = await readPlanInput(folder, planToGoOnFrom(from), flags, rulesOfSolve(given));
  const settings = withGoalsOf(file, folder, given, flags);
  if (!plan.earlier && plan.rows.some(({ action, setsOutAt }) => action && setsOutAt !== undefined))
    console.error(`note: no ${SOLUTION_FILE} lies beside ${from}, so the drivers' news will not cover your own edits`);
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
      lines: [...describeLateOrders(priced), ...describeChanges(replanned), ...describeBreaches(priced.breaches)],
    };
    await showSolved(solved, file, flags, signal.aborted, more);
  });
}
