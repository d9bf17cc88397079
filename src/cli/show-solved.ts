// What `solve` prints and saves of a plan.

import { totalsIn } from "../formats/finished-run.js";
import { rulesOfSolve } from "../planners/solve/settings.js";
import { asRun, type Solved } from "../planners/solve/solve-day.js";
import { moneyOfDay } from "../simulate/money/money.js";
import type { Totals } from "../simulate/score.js";
import { counted, figure } from "../text/cells.js";
import type { DayInput } from "./day-input.js";
import { warnOfDay } from "./day-warnings.js";
import { describeTime, type SolveFlags, warnIfUnsearched } from "./solve-parts.js";
import { describeTotals, summaryOf } from "./summary.js";

const LIFO_ADDED = "loading   LIFO was added, which the file's own problem does not have; --loading any leaves it out";

/** What a plan that went on from another adds. */
export interface More {
  readonly json: object;
  readonly lines: readonly string[];
}

export async function showSolved(
  solved: Solved,
  file: DayInput["file"],
  { json, out }: SolveFlags,
  isInterrupted: boolean,
  more?: More,
): Promise<void> {
  // Printed first, so that a disk that has filled up meanwhile does not lose the plan too.
  console.log(
    json ? solvedAsJson(solved, file, isInterrupted, more) : describeSolved(solved, file, isInterrupted, more),
  );
  const run = asRun(solved);
  warnIfUnsearched(solved, isInterrupted);
  warnOfDay(run);
  if (out === undefined) return;
  await (await import("./save-run.js")).saveRun(run, out);
  if (!json) console.log(`saved in  ${out}`);
}

function shownTotals({ day }: Solved, file: DayInput["file"]): Totals {
  const totals = totalsIn(day);
  const { kmPerUnit = 1 } = file ?? {};
  const scoreParts = { ...totals.scoreParts, distance: totals.scoreParts.distance / kmPerUnit };
  return { ...totals, score: totals.score / kmPerUnit, distanceKm: totals.distanceKm / kmPerUnit, scoreParts };
}

function describeSolved(solved: Solved, file: DayInput["file"], isInterrupted: boolean, more?: More): string {
  const { instance, settings, day, vehiclesUsed } = solved;
  const rules = rulesOfSolve(settings);
  const goals = `${settings.hard ? ", hard times" : ""}${settings.fewestVehicles ? ", fewest vehicles" : ""}`;
  const solver = `known in advance${goals}; ${settings.engine}, ${counted(settings.threads, "thread")}`;
  // A file's seconds are not real ones.
  const totals = { ...shownTotals(solved, file), ...(file && { waitingSeconds: 0 }) };
  return [
    `${instance.name}: ${counted(instance.orders.length, "order")}, ${solver}`,
    `vehicles  ${figure(vehiclesUsed, 0)} of ${figure(instance.vehicles.length, 0)} used`,
    ...(file?.loading === "lifo" ? [LIFO_ADDED] : []),
    describeTotals(totals, rules, moneyOfDay(instance, rules, day, day.visits)),
    ...(more?.lines ?? []),
    describeTime(solved, isInterrupted),
  ].join("\n");
}

function solvedAsJson(solved: Solved, file: DayInput["file"], interrupted: boolean, more?: More): string {
  const { vehiclesUsed, unsearched, routes } = solved;
  const summary = summaryOf(solved, shownTotals(solved, file));
  const { secondsPerUnit, loading } = file ?? {};
  return JSON.stringify({
    ...summary,
    vehiclesUsed,
    interrupted,
    unsearched,
    secondsPerUnit,
    loading,
    ...more?.json,
    routes,
  });
}
