// When an order may be loaded and unloaded, and when it is late.

import type { Period } from "./field-kinds.js";
import type { Order } from "./order.js";
import { hasOwnStops } from "./own-stops.js";
import type { Rules } from "./rules.js";

/** One end of an order. */
export interface Times {
  /** Its service starts no sooner. */
  readonly release: number;
  /** Infinity if it has none. */
  readonly deadline: number;
  /** The moment of a stop that the deadline is for. */
  readonly countsAt: "arrival" | "queue" | "door" | "unloaded";
  /** The periods between its windows, in which its service does not start. They exclude their ends. */
  readonly gaps: readonly Period[];
}

const NO_GAPS: readonly Period[] = [];

export function pickupTimes(order: Order): Times {
  const { readyTime = 0, latestPickupTime = Infinity, pickupWindows } = order;
  const countsAt = hasOwnStops(order) ? "door" : "arrival";
  const times: Times = { release: readyTime, deadline: latestPickupTime, countsAt, gaps: NO_GAPS };
  return pickupWindows?.length ? within(pickupWindows, times) : times;
}

export function deliveryTimes(order: Order, rules?: Rules): Times {
  const { earliestDeliveryTime = 0, dueAt, deliveryWindows } = order;
  const byRules = rules?.lateUntilUnloaded ? "unloaded" : rules?.lateUntilDocked ? "door" : "queue";
  const countsAt = hasOwnStops(order) ? "door" : byRules;
  const times: Times = { release: earliestDeliveryTime, deadline: dueAt, countsAt, gaps: NO_GAPS };
  return deliveryWindows?.length ? within(deliveryWindows, times) : times;
}

/** A window includes both its ends. They may come in any order, and overlap. */
function within(windows: readonly Period[], { release, deadline }: Times): Times {
  const sorted = windows.toSorted(([a], [b]) => a - b);
  const gaps: Period[] = [];
  let [[opensAt, closesAt]] = sorted;
  for (const [from, to] of sorted) {
    if (from > closesAt + 1) gaps.push([closesAt + 1, from]);
    closesAt = Math.max(closesAt, to);
  }
  return { release: Math.max(release, opensAt), deadline: Math.min(deadline, closesAt), countsAt: "door", gaps };
}

/** The first moment from `time` on at which its service may start. */
export function firstAllowed({ release, gaps }: Times, time: number): number {
  const released = Math.max(time, release);
  return gaps.find(([from, to]) => from <= released && released < to)?.[1] ?? released;
}
