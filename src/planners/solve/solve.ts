import { checkCall } from "../../formats/json/check-call.js";
import type { PlannedRoute } from "../../formats/json/snapshot.js";
import type { Instance } from "../../model/instance.js";
import type { Day } from "../../simulate/simulate.js";
import { expectBoundedWork } from "../run-day.js";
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
