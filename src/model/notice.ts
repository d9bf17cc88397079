// When an order becomes known, and how long it has. Without a creation time, that is `noticeSeconds` before it is ready.
import { wantedBy } from "./deadlines.js";
import type { Instance } from "./instance.js";
import { type Order, orderWith } from "./order.js";
import { COMPETITION_RULES, type Rules } from "./rules.js";

/** Never before the day begins. */
export function noticedAt(readyTime: number, { noticeSeconds = 0 }: Rules): number {
  return Math.max(0, Math.round(readyTime - noticeSeconds));
}

/** One instance may be played under many rules, as in a sweep. An order that does not change stays the same object. */
export function withNotice(instance: Instance, rules: Rules = COMPETITION_RULES): Instance {
  if (!instance.orders.some(({ isCreationInferred }) => isCreationInferred)) return instance;
  const orders = instance.orders.map((order): Order => {
    if (!order.isCreationInferred || order.readyTime === undefined) return order;
    const createdAt = noticedAt(order.readyTime, rules);
    return createdAt === order.createdAt ? order : orderWith(order, { createdAt });
  });
  return { ...instance, orders };
}

/** From creation until due. An order's lead time is shorter: `usableLeadSeconds` counts only open hours once it can be loaded. */
export function turnaroundSeconds(order: Order): number {
  return wantedBy(order) - order.createdAt;
}

/** From when it is known and ready until it is due, closed hours included. */
export function windowSeconds({ createdAt, readyTime = 0, dueAt }: Order): number {
  return dueAt - Math.max(createdAt, readyTime);
}
