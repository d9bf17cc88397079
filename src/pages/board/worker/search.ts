// A search for a document's plan: afresh if it has none, and otherwise from its rows, with their locks.
import { withEngine } from "../../../engine/kernel-pool.js";
import { BUILDS } from "../../../planners/create-policy.js";
import { rowsOfRun } from "../../../planners/given/finished.js";
import { frameOf } from "../../../planners/given/frame.js";
import type { GivenPlan } from "../../../planners/given/given-plan.js";
import { type Replanned, replan } from "../../../planners/given/replan/replan.js";
import { rowsOf } from "../../../planners/given/rows.js";
import { rulesOfSolve } from "../../../planners/solve/settings.js";
import { asRun, type SolveProgress, solveDay } from "../../../planners/solve/solve-day.js";
import type { BoardDocument } from "../document.js";
import { dayOf } from "./day.js";

export interface SearchWish {
  /** As for `solve --from`. With 0, only what is locked or begun is kept. */
  readonly changeCost?: number;
}

export interface SearchProgress extends SolveProgress {
  /** The best so far, now and then. */
  readonly plan?: GivenPlan;
}

/** `changes` and `notices` are present if it went on from a plan. */
export interface Found extends Partial<Pick<Replanned, "changes" | "notices" | "warnings">> {
  /** Its events have moved to `earlier`, with their times settled. */
  readonly plan: GivenPlan;
}

export interface Searching {
  readonly signal: AbortSignal;
  readonly report: (progress: SearchProgress) => void;
}

export async function search(document: BoardDocument, wish: SearchWish, { signal, report }: Searching): Promise<Found> {
  const { instance, settings } = await dayOf(document);
  const { plan } = document;
  const options = { signal, onProgress: report };
  if (plan.rows.length === 0 && plan.start === undefined && !plan.events?.length && !plan.earlier) {
    const run = asRun(await solveDay(instance, settings, options));
    return { plan: { rows: await rowsOfRun(run, frameOf(run.instance, rulesOfSolve(settings), settings)) } };
  }
  const { priced, start, changes, notices, warnings } = await replan(instance, settings, { ...plan, ...wish }, options);
  const rows = await withEngine(BUILDS.wasm, (engine) => rowsOf(engine, priced, start));
  const { events = [], goneOrders = [], orders, startsAt } = priced.frame.instance;
  const earlier = { events, goneOrders, orders: orders.filter(({ id }) => goneOrders.includes(id)), startsAt };
  const hasStart = plan.start !== undefined || events.length > 0;
  return { plan: { rows, earlier, ...(hasStart && { start }) }, changes, notices, warnings };
}
