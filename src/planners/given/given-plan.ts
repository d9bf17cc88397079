// A plan as it is given, with its news, priced on a day.

import type { Engine } from "../../engine/engine.js";
import { type EarlierDay, withEarlierEvents, withGoneOrders } from "../../formats/plan/earlier-day.js";
import type { EventRow } from "../../model/events.js";
import type { Instance } from "../../model/instance.js";
import type { PlanRow } from "../../model/plan-rows.js";
import { rulesOfSolve, type SolveSettings } from "../solve/settings.js";
import { type Explanation, explainOrder } from "./explain/explain.js";
import { frameOf, idFinder } from "./frame.js";
import { priceRows } from "./price-rows.js";
import type { PricedPlan } from "./priced-plan.js";

export interface GivenPlan {
  readonly rows: readonly PlanRow[];
  /**
   * What the plan began before then has happened, and nothing else begins sooner. Where a search goes on from the plan, it
   * is by default the last event's time.
   */
  readonly start?: number;
  readonly events?: readonly EventRow[];
  /** What was known when the plan was made. */
  readonly earlier?: EarlierDay;
  /** The plan on the drivers' sheets, if the rows have been edited since. */
  readonly handedOut?: readonly PlanRow[];
}

/** Throws `InputError` for a row or an event that does not fit the day. */
export function priceGiven(
  engine: Engine,
  given: Instance,
  settings: SolveSettings,
  { rows, start, events = [], earlier }: GivenPlan,
): PricedPlan {
  const named = new Set(rows.map(({ orderId }) => orderId));
  const instance = withGoneOrders(
    given,
    earlier && { ...earlier, goneOrders: earlier.goneOrders.filter((id) => named.has(id)) },
  );
  const hasPast = rows.some(({ setsOutAt = Infinity }) => setsOutAt < (start ?? 0));
  const startsAt = (hasPast ? undefined : start) ?? instance.startsAt ?? earlier?.startsAt;
  const frame = frameOf({ ...instance, startsAt }, rulesOfSolve(settings), settings);
  return priceRows(engine, frame, rows, { start, events: withEarlierEvents(earlier, events) });
}

/** `priced` is what `priceGiven` made of the plan. */
export function explainIn(engine: Engine, priced: PricedPlan, plan: GivenPlan, orderId: string): Explanation {
  const { orders } = priced.frame.instance;
  const order = orders[idFinder("order", orders)(orderId, "explain")];
  return explainOrder(engine, priced, plan.rows, order, { start: plan.start ?? plan.earlier?.wentOnAt });
}
