// What `solve` does alike for every kind of input.

import type { SolveSettings } from "../planners/solve/settings.js";
import type { Solved, SolveProgress } from "../planners/solve/solve-day.js";
import type { Declared } from "../settings/declared.js";
import { counted, figure } from "../text/cells.js";
import { type DayInput, isVroomFile } from "./day-input.js";
import type { DayInputFlags } from "./input-flags.js";
import type { PolicyFlags } from "./policy-flags.js";
import type { BarState } from "./progress-bar.js";

export interface SolveFlags extends Partial<Declared<"solve">>, Pick<PolicyFlags, "set">, DayInputFlags {
  readonly json?: boolean;
  readonly out?: string;
  readonly from?: string;
  readonly events?: string;
}

export const EVENTS_FLAG = ["--events <file>", "a table of delays, breakdowns, closed doors and real times"] as const;

/** A benchmark file and VROOM's JSON have goals of their own. */
export function withGoalsOf(
  file: DayInput["file"],
  path: string,
  given: SolveSettings,
  flags: SolveFlags,
): SolveSettings {
  if (!file) return isVroomFile(path) ? { ...given, hard: true } : given;
  if (flags.out !== undefined && file.kmPerUnit !== 1)
    console.error(`warning: in the files written, a unit of ${path} counts as ${file.kmPerUnit} km`);
  return { ...given, hard: true, fewestVehicles: flags.fewestVehicles ?? file.fewestVehicles };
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
