// What `solve` does alike for every kind of input.
import type { FinishedRun } from "../formats/finished-run.js";
import type { Solved, SolveProgress } from "../planners/solve/solve-day.js";
import type { Declared } from "../settings/declared.js";
import { counted, figure } from "../text/cells.js";
import type { DayInputFlags } from "./input-flags.js";
import type { PolicyFlags } from "./policy-flags.js";
import type { BarState } from "./progress-bar.js";

export interface SolveFlags extends Partial<Declared<"solve">>, Pick<PolicyFlags, "set">, DayInputFlags {
  readonly json?: boolean;
  readonly out?: string;
}

/** The input's own unit of cost is so many points. */
export function barOf(latest: SolveProgress | undefined, pointsPerUnit = 1): BarState {
  if (!latest) return { share: 0, text: "making a first plan" };
  const { share, score, vehiclesUsed, leftOut } = latest;
  const best = `best ${figure(score / pointsPerUnit, 2)} on ${counted(vehiclesUsed, "vehicle")}`;
  return { share, text: `${Math.floor(100 * share)}%  ${best}${leftOut > 0 ? `, ${leftOut} left out` : ""}` };
}

export function describeTime({ wallSeconds }: Solved, isInterrupted: boolean): string {
  return `time      ${figure(wallSeconds, 1)} s${isInterrupted ? ", interrupted: this is the best plan so far" : ""}`;
}

export function warnIfUnsearched({ unsearched }: Solved, isInterrupted: boolean): void {
  if (!unsearched || isInterrupted) return;
  console.error("warning: the search had no time to improve the first plan; give it more --seconds or --effort");
}

export function asRun(solved: Solved): FinishedRun {
  const { seconds, hard, fewestVehicles, ...shared } = solved.settings;
  const settings = { policy: "solve", ...shared, timeLimitSeconds: seconds };
  return { ...solved, settings, goals: { hard, fewestVehicles } };
}
