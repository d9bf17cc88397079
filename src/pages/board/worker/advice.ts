// What else could be done with an order.

import type { Explanation } from "../../../planners/given/explain/explain.js";
import { optionsFor, type VehicleOption } from "../../../planners/given/explain/options.js";
import { explainIn } from "../../../planners/given/given-plan.js";
import { afterMove } from "./edit.js";
import { ordersIn, type Pricing } from "./pricing.js";

/** One for each vehicle. */
export function optionsOf(pricing: Pricing, orderIds: readonly string[]): VehicleOption[] {
  const { engine, priced, plan } = pricing;
  // As a drop would leave their route.
  const isPlanned = plan.rows.some(({ orderId = "" }) => orderIds.includes(orderId));
  const without = isPlanned ? afterMove(pricing, { kind: "take off", orderIds }) : pricing;
  const saving = priced.totals.score - without.priced.totals.score;
  const orders = ordersIn(without, orderIds);
  return optionsFor(engine, without.priced, without.plan.rows, orders, { start: plan.start }).map(
    ({ vehicleId, rule, penalty, extraCost = 0 }): VehicleOption => {
      if (plan.lockedRoutes?.includes(vehicleId)) return { vehicleId, rule: "its route is locked" };
      return rule ? { vehicleId, rule } : { vehicleId, penalty, extraCost: extraCost - saving };
    },
  );
}

export function explanationOf(pricing: Pricing, orderId: string): Explanation {
  return explainIn(pricing.engine, pricing.priced, pricing.plan, orderId);
}
