// A search for a document's plan: afresh if it has none, and otherwise from its rows, with their locks.
import { withEngine } from "../../../engine/kernel-pool.js";
import { leftToHaulier } from "../../../model/haulier.js";
import type { PlanRow } from "../../../model/plan-rows.js";
import type { Plan, State } from "../../../model/state.js";
import { BUILDS } from "../../../planners/create-policy.js";
import { rowsOfRun } from "../../../planners/given/finished.js";
import { frameOf } from "../../../planners/given/frame.js";
import type { PricedPlan } from "../../../planners/given/priced-plan.js";
import { type Replanned, replan } from "../../../planners/given/replan/replan.js";
import { fullRowsOf, rowsOf } from "../../../planners/given/rows.js";
import { rulesOfSolve } from "../../../planners/solve/settings.js";
import {
  asRun,
  type SolveOptions,
  type SolveProgress,
  solveDay,
  type Watching,
} from "../../../planners/solve/solve-day.js";
import { scheduleLastPlan } from "../../../simulate/schedule.js";
import type { BoardDocument, BoardPlan } from "../document.js";
import { dayOf } from "./day.js";

export interface SearchWish {
  /** As for `solve --from`. With 0, only what is locked or begun is kept. */
  readonly changeCost?: number;
}

export interface SearchProgress extends SolveProgress {
  /** The best so far, now and then. */
  readonly plan?: BoardPlan;
}

/** `changes` and `notices` are present if it went on from a plan. */
export interface Found extends Partial<Pick<Replanned, "changes" | "notices" | "warnings">> {
  /** Its events have moved to `earlier`, with their times settled. */
  readonly plan: BoardPlan;
}

export interface Searching {
  readonly signal: AbortSignal;
  readonly report: (progress: SearchProgress) => void;
}

/** Between two plans on the screen, and as a multiple of the time that it took to write the last. */
const LEAST_MILLISECONDS_UNSEEN = 700;
const SEARCHING_PER_WRITING = 20;

export async function search(document: BoardDocument, wish: SearchWish, searching: Searching): Promise<Found> {
  const { instance, settings } = await dayOf(document);
  const { plan } = document;
  if (isFree(plan, wish)) {
    const options = watching(searching, (best: { state: State; plan: Plan }) => ({
      rows: rowsOfPlan(best.state, best.plan),
    }));
    const run = asRun(await solveDay(instance, settings, options));
    return { plan: { rows: await rowsOfRun(run, frameOf(run.instance, rulesOfSolve(settings), settings)) } };
  }
  const options = watching(searching, (best: PricedPlan) => {
    const { vehicles, network } = best.frame.instance;
    return planAfter(plan, best, fullRowsOf({ ...best, vehicles, network, factories: network.factories }));
  });
  const { priced, start, changes, notices, warnings } = await replan(instance, settings, { ...plan, ...wish }, options);
  const rows = await withEngine(BUILDS.wasm, (engine) => rowsOf(engine, priced, start));
  const after = planAfter(plan, priced, rows);
  return { plan: after.earlier?.events.length ? { ...after, start } : after, changes, notices, warnings };
}

/** Nothing of it need be kept. */
function isFree(
  { rows, start, events = [], earlier, lockedRoutes = [] }: BoardPlan,
  { changeCost }: SearchWish,
): boolean {
  const isKept = changeCost === 0 ? rows.some(({ locked }) => locked) : rows.length > 0;
  const news = [events, earlier?.events, earlier?.goneOrders, lockedRoutes].some((list) => list?.length);
  return !isKept && !news && (start ?? earlier?.startsAt) === undefined;
}

function planAfter({ start, lockedRoutes }: BoardPlan, { frame }: PricedPlan, rows: readonly PlanRow[]): BoardPlan {
  const { events = [], goneOrders = [], orders, startsAt } = frame.instance;
  const earlier = { events, goneOrders, orders: orders.filter(({ id }) => goneOrders.includes(id)), startsAt };
  return { rows, earlier, ...(start !== undefined && { start }), ...(lockedRoutes && { lockedRoutes }) };
}

function rowsOfPlan(state: State, plan: Plan): PlanRow[] {
  const { network } = state;
  return fullRowsOf({
    vehicles: state.vehicles.map(({ vehicle }) => vehicle),
    network,
    factories: network.factories,
    visits: scheduleLastPlan(state, plan),
    handedOver: new Set(leftToHaulier(state, plan).map(({ id }) => id)),
    locks: new Set(),
  });
}

function watching<Best>(
  { signal, report }: Searching,
  planOf: (best: Best) => BoardPlan,
): SolveOptions & Watching<Best> {
  let latest: SolveProgress;
  let shown: SolveProgress | undefined;
  let nextAt = 0;
  return {
    signal,
    onProgress: (progress) => {
      latest = progress;
      report(progress);
    },
    onBest: (best) => {
      const startedAt = performance.now();
      if (startedAt < nextAt || (latest.score === shown?.score && latest.leftOut === shown.leftOut)) return;
      shown = latest;
      report({ ...latest, plan: planOf(best()) });
      nextAt = startedAt + Math.max(LEAST_MILLISECONDS_UNSEEN, SEARCHING_PER_WRITING * (performance.now() - startedAt));
    },
  };
}
