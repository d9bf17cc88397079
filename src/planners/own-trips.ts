// The kernel and the simulator each look for a legal time for an order in their own way. Where only the simulator finds
// one, the plan gets that trip, so that an order is either served or out of reach.

import { checkRoute } from "../model/check-routes.js";
import type { RuleName } from "../model/errors.js";
import { takenOnAt } from "../model/items.js";
import type { Order } from "../model/order.js";
import type { Plan, State } from "../model/state.js";
import { overdueLeftOut } from "../simulate/check-plan.js";
import { isLimited, limitViolations } from "../simulate/limits.js";
import { legalTrips, type Trip } from "../simulate/reach.js";
import { scheduleLastPlan } from "../simulate/schedule.js";

/** The earliest trip is taken, as one that is chosen anew in each epoch might else be put off for ever. */
export function withOverdueTrips(state: State, given: Plan): Plan {
  if (!isLimited(state)) return given;
  for (let plan = given; ; ) {
    let trips: Trip[] = [];
    for (const order of overdueLeftOut(state, plan)) if (trips.length === 0) trips = legalTrips(state, plan, order);
    if (trips.length === 0) return plan;
    const plans = trips.sort((a, b) => deliveryOf(a) - deliveryOf(b)).map((trip) => withTrip(plan, trip));
    plan = plans.find((one) => keepsLimits(state, one)) ?? plans[0];
  }
}

/** The cheapest plan that serves all of the order as well and keeps the limits with its queues, or else the one given. */
export function withTripsFor(state: State, given: Plan, order: Order, scoreOf: (plan: Plan) => number): Plan {
  const itemsIn = (plan: Plan): number =>
    plan
      .flat()
      .flatMap(takenOnAt)
      .filter((item) => item.order === order).length;
  const openCount = state.openItems.filter((item) => item.order === order).length;
  let plan = given;
  while (itemsIn(plan) < openCount) {
    const [best] = legalTrips(state, plan, order)
      .filter((trip) => keepsRouteRules(state, trip))
      .map((trip) => withTrip(plan, trip))
      .filter((one) => keepsLimits(state, one))
      .map((one) => ({ plan: one, score: scoreOf(one) }))
      .sort((a, b) => a.score - b.score);
    if (!best) return given;
    plan = best.plan;
  }
  return plan;
}

/** Jobs may have left no room for it, or none at the route's end. */
function keepsRouteRules(state: State, { vehicle, stops }: Trip): boolean {
  const broken: RuleName[] = [];
  checkRoute(state, state.vehicles[vehicle], stops, (rule) => broken.push(rule), true);
  return broken.length === 0;
}

function deliveryOf({ visits }: Trip): number {
  return visits.findLast(({ unload }) => unload.length > 0)?.startsAt ?? Infinity;
}

function withTrip(plan: Plan, { vehicle, stops }: Trip): Plan {
  return plan.with(vehicle, stops);
}

function keepsLimits(state: State, plan: Plan): boolean {
  return limitViolations(state, scheduleLastPlan(state, plan)).length === 0;
}
