// Every rule of a plan, with those that only its times can tell.

import { violationsOf } from "../model/check-routes.js";
import { followsCompetition } from "../model/competition-day.js";
import { hasDeadline, isOverdue } from "../model/deadlines.js";
import type { Violation } from "../model/errors.js";
import { leftToHaulier } from "../model/haulier.js";
import type { Order } from "../model/instance.js";
import { type Item, takenOnAt } from "../model/items.js";
import type { Plan, State } from "../model/state.js";
import { limitViolations, mayBreakLimits } from "./limits.js";
import { reasonOutOfReach } from "./reach.js";
import { scheduleLastPlan } from "./schedule.js";

/** Every rule that `plan` breaks in `state`. Items are compared by identity: a plan uses the state's own. */
export function checkPlan(state: State, plan: Plan): Violation[] {
  const violations = violationsOf(state, plan, !followsCompetition(state));
  const isTimed = mayBreakLimits(state) && canBeTimed(violations);
  const breaches = isTimed ? limitViolations(state, scheduleLastPlan(state, plan)) : [];
  return [...violations, ...overdueViolations(state, plan, isTimed), ...breaches];
}

/** Whether a plan with these violations can still be simulated. */
export function canBeTimed(violations: readonly Violation[]): boolean {
  return !violations.some(({ rule }) => rule === "fleet" || rule === "route" || rule === "destination");
}

/** If it `heedsLimits`, an order that no vehicle can reach within them may be left out. */
export function overdueViolations(state: State, plan: Plan, heedsLimits: boolean): Violation[] {
  if (plan.length !== state.vehicles.length) return [];
  return overdueLeftOut(state, plan)
    .filter((order) => !heedsLimits || reasonOutOfReach(state, plan, order) === undefined)
    .map((order) => {
      const since = hasDeadline(order) ? `was due at ${order.dueAt} s` : "has waited for hours";
      return { rule: "overdue", message: `order ${order.id} ${since} and is left out` };
    });
}

/** But for those that the plan hands over. */
export function overdueLeftOut(state: State, plan: Plan): Order[] {
  const { openItems, now } = state;
  const overdue = new Set<Item>(openItems.filter(({ order }) => isOverdue(order, now)));
  if (overdue.size > 0) for (const item of plan.flat().flatMap(takenOnAt)) overdue.delete(item);
  const orders = new Set([...overdue].map(({ order }) => order));
  if (orders.size > 0) for (const order of leftToHaulier(state, plan)) orders.delete(order);
  return [...orders];
}
