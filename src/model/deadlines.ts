// An order's due time where none is given: the end of its last window, or no deadline at all.
import type { Period } from "./field-kinds.js";
import { HOUR_SECONDS } from "./limits.js";
import { NO_DEADLINE, type Order } from "./order.js";
import { deliveryTimes, pickupTimes } from "./windows.js";

/** An order without a deadline is given as much time as the competition gives its orders. */
const PROMPT_SECONDS = 4 * HOUR_SECONDS;

export function hasDeadline({ dueAt }: Order): boolean {
  return dueAt < NO_DEADLINE;
}

/** When its delivery becomes late, if ever. */
export function dueTimeOf(order: Order): number | undefined {
  const { deadline } = deliveryTimes(order);
  return deadline < NO_DEADLINE ? deadline : undefined;
}

/** Its due time, or what stands for that so that no one puts it off for ever. It is not late for missing this. */
export function wantedBy(order: Order): number {
  if (hasDeadline(order)) return order.dueAt;
  return Math.max(order.createdAt, pickupTimes(order).release, deliveryTimes(order).release) + PROMPT_SECONDS;
}

/** No plan may leave such an order out. */
export function isOverdue(order: Order, now: number): boolean {
  return wantedBy(order) < now;
}

/** From the start of the first to the end of the last. Without windows, that is all time. */
export function spanOf(windows: readonly Period[] | undefined): Period {
  if (!windows?.length) return [-Infinity, Infinity];
  return [Math.min(...windows.map(([from]) => from)), Math.max(...windows.map(([, to]) => to))];
}

/** So that whatever reads `dueAt` need know nothing of windows. */
export function dueWithin(dueAt: number, deliveryWindows: readonly Period[] | undefined): number {
  return Math.min(dueAt, spanOf(deliveryWindows)[1]);
}

/** For an order that has no other start. Goods that have only a window for their delivery are in stock. */
export function readyByWindows({ pickupWindows, deliveryWindows }: Partial<Order>): number | undefined {
  if (pickupWindows?.length) return spanOf(pickupWindows)[0];
  return deliveryWindows?.length ? 0 : undefined;
}
