// What it would cost to give an order, or a few, to each vehicle.

import { costOfLateSeconds } from "../../../compile/features/feature.js";
import type { Engine } from "../../../engine/engine.js";
import { NONE, plainRoute, type Route } from "../../../engine/problem.js";
import { finalBreakdowns } from "../../../model/events.js";
import type { Order } from "../../../model/order.js";
import type { PlanRow } from "../../../model/plan-rows.js";
import { afterChange } from "../after-change.js";
import { editableRows } from "../editable-rows.js";
import { vehiclesTouched, withoutOrder } from "../edits.js";
import type { Lot } from "../lots.js";
import { type Circumstances, layOutRows } from "../price-rows.js";
import type { PricedPlan } from "../priced-plan.js";
import { nodesIn } from "../steps.js";
import { Alone } from "./alone.js";

export interface VehicleOption {
  readonly vehicleId: string;
  /** In points, for the whole plan, at the best place that was found in its route. It is an estimate. */
  readonly extraCost?: number;
  /** What that place adds that the score penalises, so that its cost is not all money. */
  readonly penalty?: "late" | "overtime";
  /** Present in place of the cost. It says so if it is not certain. */
  readonly rule?: string;
}

/** In points. Less may be rounding. */
const LEAST_PENALTY = 1;
const NO_PLACE = "no place was found in its route that keeps the rules; there may still be one";

/** One for each vehicle. `priced` is the plan of the rows. */
export function optionsFor(
  engine: Engine,
  priced: PricedPlan,
  rows: readonly PlanRow[],
  orders: readonly Order[],
  circumstances: Circumstances = {},
): VehicleOption[] {
  const { frame } = priced;
  const { vehicles, events = [] } = frame.instance;
  const { start } = circumstances;
  const orderIds = orders.map(({ id }) => id);
  const { rows: others, priced: without } = rows.some(({ orderId = "" }) => orderIds.includes(orderId))
    ? afterChange({ engine, priced, plan: { rows, start } }, vehiclesTouched(rows, orderIds), (old) =>
        orderIds.reduce((left, id) => withoutOrder(left, id, start), old),
      )
    : { rows, priced };
  const saving = priced.totals.score - without.totals.score;
  const spare = orders.map(
    (order): Lot => ({ order, items: [...(frame.items.get(order) ?? [])], vehicle: NONE, origin: order.pickup }),
  );
  // On a day under way, each route must state its past, so that nothing is put into that.
  const stated =
    start === undefined
      ? others
      : editableRows(
          { engine, priced: without, plan: { rows: others, start } },
          vehicles.map(({ id }) => id),
        );
  const { lots, routes, epoch } = layOutRows(engine, frame, stated, { ...circumstances, events }, spare);
  const given = routes.map((steps) => plainRoute(nodesIn(steps)));
  const isLegal = given.map((route, vehicle) => engine.allows(vehicle, route));
  engine.setRoutes(given);
  const { cost } = engine;
  const alone = new Alone(frame);
  const lost = finalBreakdowns(events);
  const overtime = sumOf(engine.overtimeSeconds());
  const places = new Map<number, { route: Route; rise: number; hasOvertime: boolean }>();
  const options = vehicles.map((vehicle, index): VehicleOption => {
    const { id: vehicleId } = vehicle;
    const rule = lost.has(vehicleId)
      ? "it has broken down"
      : orders.map((order) => alone.ruleAgainst(vehicle, order)).find(Boolean);
    if (rule) return { vehicleId, rule };
    if (!isLegal[index]) return { vehicleId, rule: "its route breaks a rule as it is" };
    const refused = orders.find((_, nth) => !engine.insertInto(index, lots.length - orders.length + nth));
    const rise = engine.cost - cost;
    const extraCost = rise / epoch.facts.unitsPerPoint - saving;
    if (!refused)
      places.set(index, {
        route: engine.routes()[index],
        rise,
        hasOvertime: sumOf(engine.overtimeSeconds()) > overtime,
      });
    if (refused !== orders[0]) engine.tryRoute(index, given[index], Infinity);
    return refused ? { vehicleId, rule: alone.limitAgainst(index, refused) ?? NO_PLACE } : { vehicleId, extraCost };
  });
  // The kernel has one cost for a plan. If lateness counts double, a place costs more by the lateness that it adds.
  engine.reprice([["setLateness", 2 * costOfLateSeconds(epoch)]]);
  const dearerCost = engine.cost;
  return options.map((option, index): VehicleOption => {
    const place = places.get(index);
    if (!place) return option;
    const lateness = engine.appraise(index, place.route).cost - dearerCost - place.rise;
    if (lateness > LEAST_PENALTY * epoch.facts.unitsPerPoint) return { ...option, penalty: "late" };
    return place.hasOvertime ? { ...option, penalty: "overtime" } : option;
  });
}

function sumOf(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0);
}
