import type { InstanceCalendar, Order } from "../../model/instance.js";
import { NO_DEADLINE } from "../../model/order.js";
import { deliveryTimes, pickupTimes } from "../../model/windows.js";
import { clock } from "../../text/clock.js";

/** When one end of an order is due, or its windows as far as its other times leave them open. Empty if it has neither. `day` is the sheet's. */
export function describeTimes(
  order: Order,
  side: "load" | "unload",
  calendar: InstanceCalendar | undefined,
  day: number,
): string {
  const at = (time: number): string => clock(time, calendar, day);
  const { release, deadline, gaps, countsAt } = side === "load" ? pickupTimes(order) : deliveryTimes(order);
  const starts = [release, ...gaps.map(([, to]) => Math.max(release, to))];
  const windows = starts
    .map((from, index) => [from, Math.min(deadline, (gaps[index]?.[0] ?? Infinity) - 1)])
    .filter(([from, to]) => from <= to);
  if (countsAt === "door" && windows.length > 0)
    return `at door ${windows.map((ends) => ends.map(at).join("–")).join(" or ")}`;
  if (side === "unload" && release > 0 && release <= deadline)
    return deadline < NO_DEADLINE ? `slot ${at(release)}–${at(deadline)}` : `not before ${at(release)}`;
  return deadline < NO_DEADLINE ? `due ${at(deadline)}` : "";
}
