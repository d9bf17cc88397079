// What happens to a plan on its day. Vehicles and factories go by their ids.

import type { Instance } from "./instance.js";

export const EVENT_KINDS = ["delay", "breakdown", "closed", "arrived", "left"] as const;
export type EventKind = (typeof EVENT_KINDS)[number];

/**
 * - `delay`: the vehicle loses `seconds` on the leg or at the stop where it is.
 * - `breakdown`: it stands still `until` then. Without that it is lost for the plan, and its cargo waits at the factory.
 * - `closed`: so many `ports` of the factory, or all, are out of use `until` then.
 * - `arrived` and `left`: the real times of the vehicle's stop at the factory, or for the order.
 */
export interface DayEvent {
  readonly kind: EventKind;
  readonly at: number;
  readonly vehicleId?: string;
  readonly factoryId?: string;
  readonly orderId?: string;
  readonly until?: number;
  readonly seconds?: number;
  readonly ports?: number;
  /** Of a real time: how many stops with work the vehicle has made before that one. */
  readonly stopsBefore?: number;
}

/** The day of a plan that was given, or went on from one. */
export interface EventfulInstance extends Instance {
  readonly events?: readonly DayEvent[];
  /** The ids of the orders that the tables no longer have, but that were loaded before the plan was changed. */
  readonly goneOrders?: readonly string[];
}

/** An event as a planner reports it. Without a time it happens at the start. */
export interface EventRow extends Omit<DayEvent, "at" | "stopsBefore"> {
  readonly at?: number;
  /** Where it was written, for messages. */
  readonly source?: string;
}

export function isFinalBreakdown({ kind, until }: Pick<DayEvent, "kind" | "until">): boolean {
  return kind === "breakdown" && until === undefined;
}

/** By vehicle id, the earliest first. */
export function finalBreakdowns(events: readonly DayEvent[] = []): Map<string | undefined, DayEvent> {
  const breakdowns = new Map<string | undefined, DayEvent>();
  for (const event of events.filter(isFinalBreakdown).sort((a, b) => a.at - b.at))
    if (!breakdowns.has(event.vehicleId)) breakdowns.set(event.vehicleId, event);
  return breakdowns;
}
