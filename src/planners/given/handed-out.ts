// Any finished run as the solution and the rows that are handed out.

import type { FinishedRun } from "../../formats/finished-run.js";
import type { Solution } from "../../formats/solution/solution.js";
import { solutionOf } from "../../formats/solution/solution-pack.js";
import type { PlanRow } from "../../model/plan-rows.js";
import { rulesOf } from "../../settings/settings.js";
import { causesOf } from "./explain/causes.js";
import { rowsOfRun } from "./finished.js";
import { frameOf } from "./frame.js";

export interface HandedOut {
  readonly solution: Solution;
  readonly rows: readonly PlanRow[];
}

export async function handedOutOf(run: FinishedRun): Promise<HandedOut> {
  const { day, goals = { hard: false, fewestVehicles: false }, given: { breaches = [], notices, start } = {} } = run;
  const frame = frameOf(run.instance, rulesOf(run.settings), goals);
  const causes = causesOf({ frame, visits: day.visits, totals: day });
  const remarks = {
    ...(breaches.length > 0 && { breaches }),
    ...(causes.length > 0 && { causes }),
    ...(notices && { notices }),
    ...(notices && start && { wentOnAt: start }),
  };
  return { solution: { ...solutionOf(run), ...remarks }, rows: await rowsOfRun(run, frame) };
}
