import type { FinishedRun } from "../../dist/formats/finished-run.js";
import { resolveSolveSettings } from "../../dist/planners/solve/settings.js";
import { solveDay } from "../../dist/planners/solve/solve-day.js";
import { withPrices } from "../haulier/support.js";
import { aimlessRun, heedlessRun } from "./aimless-policy.js";
import { randomTourDay } from "./tour-days.js";

async function solvedTourDay(seed: number): Promise<FinishedRun> {
  const { instance, rules } = randomTourDay(seed);
  const settings = resolveSolveSettings({ effort: 0.01, threads: 1, parameters: rules });
  const solved = await solveDay(withPrices(instance, seed), settings);
  return { ...solved, settings: { policy: "solve", parameters: { ...rules } } };
}

/** By turns: a day with mixed loads, one with calendars, several days of drivers' hours, and one of tours, jobs and a haulier. */
export async function randomFinishedRun(seed: number): Promise<FinishedRun> {
  if (seed % 4 === 0) return aimlessRun(seed, { mixedLoads: true });
  if (seed % 4 === 1) return aimlessRun(seed, { calendars: true });
  return seed % 4 === 2 ? heedlessRun(seed, true) : solvedTourDay(seed);
}
