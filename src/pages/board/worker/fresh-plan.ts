// A plan from nothing. A long search comes to its good plans only near its end, and a planner may stop it at any moment,
// so a short one goes first.
import { leftToHaulier } from "../../../model/haulier.js";
import type { Instance } from "../../../model/instance.js";
import type { PlanRow } from "../../../model/plan-rows.js";
import type { Plan, State } from "../../../model/state.js";
import { rowsOfRun } from "../../../planners/given/finished.js";
import { frameOf } from "../../../planners/given/frame.js";
import { fullRowsOf } from "../../../planners/given/rows.js";
import type { Standing } from "../../../planners/solve/planner.js";
import { rulesOfSolve, type SolveSettings } from "../../../planners/solve/settings.js";
import { asRun, type Solved, solveDay } from "../../../planners/solve/solve-day.js";
import { scheduleLastPlan } from "../../../simulate/schedule.js";
import type { BoardPlan } from "../document.js";
import { type Searching, watching } from "./watching.js";

/** Of the whole search. */
const SHORT_SHARE = 0.1;
/** With less, a search is short itself. */
const LONG = { effort: 0.5, seconds: 5 };

export async function freshRows(instance: Instance, settings: SolveSettings, searching: Searching): Promise<PlanRow[]> {
  const { effort, seconds } = settings;
  const isBetter = (one: Standing, other: Standing): boolean =>
    (one.leftOut - other.leftOut ||
      (settings.fewestVehicles && one.vehiclesUsed - other.vehiclesUsed) ||
      one.score - other.score) < 0;
  const rowsOf = (solved: Solved): Promise<PlanRow[]> =>
    rowsOfRun(asRun(solved), frameOf(solved.instance, rulesOfSolve(settings), settings));
  const within = (from: number, to: number): Searching => ({
    ...searching,
    report: (progress) => searching.report({ ...progress, share: from + (to - from) * progress.share }),
  });
  if ((effort ?? Infinity) < LONG.effort || (seconds ?? Infinity) < LONG.seconds)
    return rowsOf(await solveDay(instance, settings, watching(searching, planOf)));

  const brief = { ...settings, effort: effort && effort * SHORT_SHARE, seconds: seconds && seconds * SHORT_SHARE };
  let reached: Standing | undefined;
  const watched = watching(within(0, SHORT_SHARE), planOf);
  const first = await solveDay(instance, brief, {
    ...watched,
    onProgress: (progress) => {
      reached = progress;
      watched.onProgress?.(progress);
    },
  });
  const rows = await rowsOf(first);
  if (searching.signal.aborted) return rows;
  const toBeat = { ...standingOf(first), leftOut: reached?.leftOut ?? 0 };
  searching.report({ ...toBeat, share: SHORT_SHARE, plan: { rows } });
  const rest = { ...settings, seconds: seconds && Math.max(0, seconds - first.wallSeconds) };
  const second = await solveDay(
    instance,
    rest,
    watching(within(SHORT_SHARE, 1), planOf, (now) => isBetter(now, toBeat)),
  );
  return isBetter(standingOf(first), standingOf(second)) ? rows : rowsOf(second);
}

function standingOf({ day, vehiclesUsed }: Solved): Standing {
  return { score: day.score, vehiclesUsed, leftOut: day.unassigned.length };
}

function planOf({ state, plan }: { readonly state: State; readonly plan: Plan }): BoardPlan {
  const { network } = state;
  const rows = fullRowsOf({
    vehicles: state.vehicles.map(({ vehicle }) => vehicle),
    network,
    factories: network.factories,
    visits: scheduleLastPlan(state, plan),
    handedOver: new Set(leftToHaulier(state, plan).map(({ id }) => id)),
    locks: new Set(),
  });
  return { rows };
}
