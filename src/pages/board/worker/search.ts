// A search for a document's plan: afresh if it has none, and otherwise from its rows, with their locks.
import { withEngine } from "../../../engine/kernel-pool.js";
import type { PlanRow } from "../../../model/plan-rows.js";
import { BUILDS } from "../../../planners/create-policy.js";
import type { PricedPlan } from "../../../planners/given/priced-plan.js";
import { type Replanned, replan } from "../../../planners/given/replan/replan.js";
import { fullRowsOf, rowsOf } from "../../../planners/given/rows.js";
import type { BoardDocument, BoardPlan } from "../document.js";
import { dayOf } from "./day.js";
import { freshRows } from "./fresh-plan.js";
import { type Searching, watching } from "./watching.js";

export interface SearchWish {
  /** As for `solve --from`. With 0, only what is locked or begun is kept. */
  readonly changeCost?: number;
}

/** `changes` and `notices` are present if it went on from a plan. */
export interface Found extends Partial<Pick<Replanned, "changes" | "notices" | "warnings">> {
  /** Its events have moved to `earlier`, with their times settled. */
  readonly plan: BoardPlan;
}

export async function search(document: BoardDocument, wish: SearchWish, searching: Searching): Promise<Found> {
  const { instance, settings } = await dayOf(document);
  const { plan } = document;
  if (isFree(plan, wish)) return { plan: { rows: await freshRows(instance, settings, searching) } };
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
