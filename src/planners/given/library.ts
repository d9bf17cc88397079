// The library's calls for a plan that is given as rows. They check all that comes in, and need nothing of Node.

import { withEngine } from "../../engine/kernel-pool.js";
import { callOptions, expectInstance } from "../../formats/json/check-call.js";
import { eventRowsSchema, planRowsSchema } from "../../formats/plan/plan-schemas.js";
import { checkShape } from "../../json/json-shape.js";
import { anyNumber, optional, strictObjectOf, text, wholeIn } from "../../json/schemas.js";
import type { Violation } from "../../model/errors.js";
import type { EventRow } from "../../model/events.js";
import type { Instance } from "../../model/instance.js";
import { LIMITS } from "../../model/limits.js";
import type { PlanRow } from "../../model/plan-rows.js";
import { BUILDS } from "../create-policy.js";
import { expectBoundedWork } from "../run-day.js";
import { resolveSolveSettings, rulesOfSolve, type SolveSettings } from "../solve/settings.js";
import type { SolveResult } from "../solve/solve.js";
import { asRun, type SolveOptions } from "../solve/solve-day.js";
import type { Explanation } from "./explain/explain.js";
import { rowsOfRun, solvedOf } from "./finished.js";
import { frameOf } from "./frame.js";
import { explainIn, priceGiven } from "./given-plan.js";
import type { PricedPlan } from "./priced-plan.js";
import { type Replanned, replan } from "./replan/replan.js";

export interface PlanNews {
  /** In seconds after the first midnight. What the plan began before then has happened. */
  readonly start?: number;
  readonly events?: readonly EventRow[];
}

export interface PricedRows extends Omit<SolveResult, "unsearched" | "wallSeconds"> {
  /** The rules that it breaks, in plain words. */
  readonly breaches: readonly Violation[];
  /** With all that was supplied. They give the same plan again. */
  readonly rows: readonly PlanRow[];
}

export interface ReplanOptions extends PlanNews, SolveOptions {
  /** The price of giving a load another vehicle, as a share of what a load costs on average. Default 1. */
  readonly changeCost?: number;
}

export interface ReplanResult extends PricedRows, Pick<Replanned, "changes" | "notices" | "warnings"> {}

const newsShape = { start: optional(wholeIn(0, LIMITS.horizonSeconds)), events: optional(eventRowsSchema) };
const newsSchema = strictObjectOf<PlanNews>(newsShape);
const replanSchema = strictObjectOf<ReplanOptions>({ ...newsShape, ...callOptions, changeCost: optional(anyNumber) });

function checked(instance: Instance, rows: readonly PlanRow[], given: Partial<SolveSettings>): SolveSettings {
  expectInstance(instance);
  checkShape("plan", rows, planRowsSchema);
  const settings = resolveSolveSettings(given);
  expectBoundedWork(instance, rulesOfSolve(settings));
  return settings;
}

async function resultOf(priced: PricedPlan, settings: SolveSettings, start: number | undefined): Promise<PricedRows> {
  const solved = solvedOf(priced, { settings, start, wallSeconds: 0 });
  const { vehiclesUsed, routes } = solved;
  const rows = await rowsOfRun(asRun(solved), priced.frame);
  return { ...priced.totals, visits: priced.visits, vehiclesUsed, routes, settings, breaches: priced.breaches, rows };
}

/** The rows of a result of `solve`, as `plan.csv` has them. */
export async function planRows(instance: Instance, result: SolveResult): Promise<PlanRow[]> {
  const settings = checked(instance, [], result?.settings);
  const frame = frameOf(instance, rulesOfSolve(settings), settings);
  return rowsOfRun({ day: result, goals: settings, settings }, frame);
}

/** Times and prices a plan whatever rules it breaks, as `dockroute check` does for a table. */
export async function pricePlan(
  instance: Instance,
  rows: readonly PlanRow[],
  given: Partial<SolveSettings> = {},
  news: PlanNews = {},
): Promise<PricedRows> {
  const settings = checked(instance, rows, given);
  const { start, events } = checkShape("news", news, newsSchema);
  const priced = await withEngine(BUILDS[settings.engine], (engine) =>
    priceGiven(engine, instance, settings, { rows, start, events }),
  );
  return resultOf(priced, settings, start);
}

/** Goes on from a plan, as `dockroute solve --from` does. */
export async function solveFrom(
  instance: Instance,
  rows: readonly PlanRow[],
  given: Partial<SolveSettings> = {},
  options: ReplanOptions = {},
): Promise<ReplanResult> {
  const settings = checked(instance, rows, given);
  const { signal, onProgress, ...news } = checkShape("options", options, replanSchema);
  const { priced, start, changes, notices, warnings } = await replan(
    instance,
    settings,
    { ...news, rows },
    { signal, onProgress },
  );
  return { ...(await resultOf(priced, settings, start)), changes, notices, warnings };
}

/** Says why an order is late, unassigned or on its vehicle, as `dockroute explain` does. */
export async function explain(
  instance: Instance,
  rows: readonly PlanRow[],
  orderId: string,
  given: Partial<SolveSettings> = {},
  news: PlanNews = {},
): Promise<Explanation> {
  const settings = checked(instance, rows, given);
  checkShape("orderId", orderId, text);
  const plan = { ...checkShape("news", news, newsSchema), rows };
  return withEngine(BUILDS[settings.engine], (engine) =>
    explainIn(engine, priceGiven(engine, instance, settings, plan), plan, orderId),
  );
}
