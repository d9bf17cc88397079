import { totalsIn } from "../../formats/finished-run.js";
import { checkCall } from "../../formats/json/check-call.js";
import type { Instance } from "../../model/instance.js";
import type { Day } from "../../simulate/simulate.js";
import { expectBoundedWork } from "../run-day.js";
import { resolveSolveSettings, rulesOfSolve, type SolveSettings } from "./settings.js";
import { type Solved, type SolveOptions, solveDay } from "./solve-day.js";

/** It has one route for each vehicle, in fleet order, and its settings have every default filled in. */
export interface SolveResult
  extends Omit<Day, "epochs">,
    Pick<Solved, "vehiclesUsed" | "routes" | "unsearched" | "settings" | "wallSeconds"> {}

/** Plans a day whose orders are all known in advance, as `dockroute solve` does. */
export async function solve(
  instance: Instance,
  given: Partial<SolveSettings> = {},
  options: SolveOptions = {},
): Promise<SolveResult> {
  checkCall("solve", instance, options);
  const settings = resolveSolveSettings(given);
  expectBoundedWork(instance, rulesOfSolve(settings));
  const { day, vehiclesUsed, routes, unsearched, wallSeconds } = await solveDay(instance, settings, options);
  return { ...totalsIn(day), visits: day.visits, vehiclesUsed, routes, unsearched, settings, wallSeconds };
}
