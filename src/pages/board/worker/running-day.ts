// A plan on its day: what has begun by some time, and what each driver has yet to be told.
import type { Notice } from "../../../formats/solution/solution.js";
import { priceGiven } from "../../../planners/given/given-plan.js";
import { carriersOf } from "../../../planners/given/priced-plan.js";
import { noticesOf, orderChanges } from "../../../planners/given/replan/changes.js";
import { rowsOf } from "../../../planners/given/rows.js";
import type { BoardDocument, BoardPlan } from "../document.js";
import { type Pricing, withPricing } from "./pricing.js";

/** The stops that are begun by then get their times, so that they stay as they were. */
export function planAt(document: BoardDocument, start: number): Promise<BoardPlan> {
  return withPricing(document, ({ engine, priced, plan }) => ({ ...plan, rows: rowsOf(engine, priced, start), start }));
}

export function noticesFor(document: BoardDocument): Promise<Notice[]> {
  return withPricing(document, (pricing) => noticesIn(pricing, document.told));
}

export function noticesIn({ engine, instance, settings, plan, priced }: Pricing, toldPlan: BoardPlan | null): Notice[] {
  if (
    !toldPlan ||
    (toldPlan.rows === plan.rows && toldPlan.earlier === plan.earlier && toldPlan.events === plan.events)
  )
    return [];
  const told = priceGiven(engine, instance, settings, toldPlan);
  const carriers = carriersOf(told);
  const { goneOrders = [] } = told.frame.instance;
  const gone = new Map(goneOrders.map((id) => [id, carriers.get(id) ?? []]));
  return noticesOf(told, priced, orderChanges(told, priced, gone), plan.start ?? 0);
}
