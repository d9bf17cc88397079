import { prepareSolutionFolder } from "../formats/solution/solution-folder.js";
import type { FinishedRun } from "../formats/solution/solution-pack.js";
import { resolveSolveSettings, rulesOfSolve } from "../planners/solve/settings.js";
import { type Solved, type SolveProgress, solveDay } from "../planners/solve/solve-day.js";
import type { Totals } from "../simulate/score.js";
import { counted, figure } from "../text/cells.js";
import { type DayInput, readDay } from "./day-input.js";
import { warnOfDay } from "./day-warnings.js";
import type { InputFlags } from "./input-flags.js";
import { untilInterrupted } from "./interrupt.js";
import type { PolicyFlags } from "./policy-flags.js";
import { ProgressBar } from "./progress-bar.js";
import { describeTotals } from "./summary.js";

export interface SolveFlags extends Omit<PolicyFlags, "policy" | "timeLimit">, InputFlags {
  readonly seconds?: number;
  readonly hard?: boolean;
  readonly fewestVehicles?: boolean;
  readonly json?: boolean;
  readonly out?: string;
}

export async function solveAction(path: string, flags: SolveFlags): Promise<void> {
  const { seconds, effort, hard, fewestVehicles, seed, engine, threads, set, json, out } = flags;
  const given = resolveSolveSettings({ seconds, effort, hard, fewestVehicles, seed, engine, threads, parameters: set });
  const { instance, units } = await readDay(path, flags, rulesOfSolve(given));
  const settings = units ? { ...given, hard: true, fewestVehicles: true } : given;
  if (out !== undefined) prepareSolutionFolder(out);
  if (out !== undefined && units && units.kmPerUnit !== 1) {
    console.error(`warning: in the files written, a unit of ${path} counts as ${units.kmPerUnit} km`);
  }
  await untilInterrupted(async (signal) => {
    const solved = await withSolveProgress(units, (onProgress) => solveDay(instance, settings, { signal, onProgress }));
    // Printed first, so that a disk that has filled up meanwhile does not lose the plan too.
    console.log(json ? solvedAsJson(solved, units, signal.aborted) : describeSolved(solved, units, signal.aborted));
    const run = asRun(solved);
    warnOfDay(run);
    if (out === undefined) return;
    (await import("./save-run.js")).saveRun(run, out);
    if (!json) console.log(`saved in  ${out}`);
  });
}

async function withSolveProgress(
  units: DayInput["units"],
  solve: (onProgress?: (progress: SolveProgress) => void) => Promise<Solved>,
): Promise<Solved> {
  if (!process.stderr.isTTY) return solve();
  let latest: SolveProgress | undefined;
  const bar = new ProgressBar(() => {
    if (!latest) return { share: 0, text: "making a first plan" };
    const { share, score, vehiclesUsed, leftOut } = latest;
    const best = `best ${figure(score / (units?.kmPerUnit ?? 1), 2)} on ${counted(vehiclesUsed, "vehicle")}`;
    return { share, text: `${Math.floor(100 * share)}%  ${best}${leftOut > 0 ? `, ${leftOut} left out` : ""}` };
  });
  bar.show();
  try {
    return await solve((progress) => {
      latest = progress;
    });
  } finally {
    bar.hide();
  }
}

function shownTotals({ day }: Solved, units: DayInput["units"]): Totals {
  const { visits: _visits, epochs: _epochs, ...totals } = day;
  const { kmPerUnit = 1 } = units ?? {};
  const scoreParts = { ...totals.scoreParts, distance: totals.scoreParts.distance / kmPerUnit };
  return { ...totals, score: totals.score / kmPerUnit, distanceKm: totals.distanceKm / kmPerUnit, scoreParts };
}

function describeSolved(solved: Solved, units: DayInput["units"], isInterrupted: boolean): string {
  const { instance, settings, vehiclesUsed, wallSeconds } = solved;
  const goals = `${settings.hard ? ", hard times" : ""}${settings.fewestVehicles ? ", fewest vehicles" : ""}`;
  const solver = `known in advance${goals}; ${settings.engine}, ${counted(settings.threads, "thread")}`;
  // A file's seconds are not real ones.
  const totals = { ...shownTotals(solved, units), ...(units && { waitingSeconds: 0 }) };
  return [
    `${instance.name}: ${counted(instance.orders.length, "order")}, ${solver}`,
    `vehicles  ${figure(vehiclesUsed, 0)} of ${figure(instance.vehicles.length, 0)} used`,
    describeTotals(totals, rulesOfSolve(settings)),
    `time      ${figure(wallSeconds, 1)} s${isInterrupted ? ", interrupted: this is the best plan so far" : ""}`,
  ].join("\n");
}

function solvedAsJson(solved: Solved, units: DayInput["units"], interrupted: boolean): string {
  const { instance, settings, vehiclesUsed, routes, wallSeconds } = solved;
  return JSON.stringify({
    instance: instance.name,
    ...shownTotals(solved, units),
    orders: instance.orders.length,
    vehicles: instance.vehicles.length,
    vehiclesUsed,
    settings,
    wallSeconds,
    threads: settings.threads,
    interrupted,
    secondsPerUnit: units?.secondsPerUnit,
    routes,
  });
}

function asRun({ instance, settings, day, profile, wallSeconds }: Solved): FinishedRun {
  const { seconds, hard, fewestVehicles, ...shared } = settings;
  const stored = { policy: "solve", ...shared, timeLimitSeconds: seconds };
  return { instance, settings: stored, goals: { hard, fewestVehicles }, day, profile, wallSeconds, epochsCutShort: 0 };
}
