import { checkCall } from "../../experiments/runs/check-call.js";
import { expectBoundedWork } from "../../experiments/runs/run-day.js";
import type { Instance } from "../../model/instance.js";
import type { Day } from "../../simulate/simulate.js";
import type { PlannedRoute } from "../live/snapshot.js";
import { resolveSolveSettings, rulesOfSolve, type SolveSettings } from "./settings.js";
import { type SolveOptions, solveDay } from "./solve-day.js";

export interface SolveResult extends Omit<Day, "epochs"> {
  readonly vehiclesUsed: number;
  /** One for each vehicle, in fleet order. */
  readonly routes: readonly PlannedRoute[];
  /** With every default filled in. */
  readonly settings: SolveSettings;
  readonly wallSeconds: number;
}

/** Plans a day whose orders are all known in advance, as `dockroute solve` does. */
export async function solve(
  instance: Instance,
  given: Partial<SolveSettings> = {},
  options: SolveOptions = {},
): Promise<SolveResult> {
  checkCall("solve", instance, options);
  const settings = resolveSolveSettings(given);
  expectBoundedWork(instance, rulesOfSolve(settings));
  const { day, vehiclesUsed, routes, wallSeconds } = await solveDay(instance, settings, options);
  const { epochs: _epochs, ...totals } = day;
  return { ...totals, vehiclesUsed, routes, settings, wallSeconds };
}
