// A priced plan as a finished run, and any finished run as rows.

import { withEngine } from "../../engine/kernel-pool.js";
import type { FinishedRun } from "../../formats/finished-run.js";
import type { PlanRow } from "../../model/plan-rows.js";
import { handlesNothing } from "../../model/state.js";
import type { Day } from "../../simulate/simulate.js";
import { BUILDS } from "../create-policy.js";
import { plannedRoutes } from "../live/planned-routes.js";
import { onlyEpoch, type Solved } from "../solve/solve-day.js";
import type { Frame } from "./frame.js";
import type { PricedPlan } from "./priced-plan.js";
import type { Replanned } from "./replan/replan.js";
import { fullRowsOf, rowsOf } from "./rows.js";

/** With more, a second copy of the network in a kernel costs more than rows with few times are worth. */
const MOST_SITES_TO_THIN_TIMES = 2000;

type Making = Pick<Solved, "settings" | "wallSeconds"> &
  Partial<Pick<Replanned, "start" | "notices" | "unsearched" | "profile">>;

export function solvedOf({ frame, plan, visits, totals, breaches, locks }: PricedPlan, making: Making): Solved {
  const { settings, wallSeconds, start, notices, unsearched = false, profile = [] } = making;
  const { instance, state } = frame;
  return {
    instance,
    settings,
    day: { ...totals, visits, epochs: [onlyEpoch(state, plan, wallSeconds)] },
    vehiclesUsed: visits.filter((route) => !route.every(handlesNothing)).length,
    routes: plannedRoutes(state, visits),
    unsearched,
    profile,
    epochsCutShort: 0,
    wallSeconds,
    given: { breaches, notices, locks, start },
  };
}

/** A day that was dispatched epoch by epoch has times that no one would compute, so it states them all. */
export async function rowsOfRun(
  {
    day,
    goals,
    given,
    settings,
  }: Pick<FinishedRun, "goals" | "given"> & { day: Omit<Day, "epochs">; settings: { engine?: string } },
  frame: Frame,
): Promise<PlanRow[]> {
  const { network } = frame.instance;
  const written = {
    frame,
    visits: day.visits,
    handedOver: new Set(day.subcontracted.map(({ id }) => id)),
    locks: given?.locks ?? new Set<string>(),
  };
  if (!goals || network.factories.length > MOST_SITES_TO_THIN_TIMES)
    return fullRowsOf({ ...written, ...frame.instance, factories: network.factories });
  return withEngine(BUILDS[settings.engine === "ts" ? "ts" : "wasm"], (engine) =>
    rowsOf(engine, written, given?.start),
  );
}
