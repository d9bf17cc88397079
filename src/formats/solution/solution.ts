// The stored solution. Times are seconds after the day's first midnight; factories and orders are indexes.
// This file imports nothing from Node, so that a page can use it.

import type { SearchRecord } from "../../engine/profile.js";
import type { Pause } from "../../model/driver.js";
import type { Violation } from "../../model/errors.js";
import type { DayEvent } from "../../model/events.js";
import type { Factory } from "../../model/factory.js";
import type { Goals } from "../../model/foresight.js";
import type { InstanceCalendar, Traffic } from "../../model/instance.js";
import { type Item, itemsOf } from "../../model/items.js";
import type { Order } from "../../model/order.js";
import type { Rules } from "../../model/rules.js";
import type { Stop } from "../../model/state.js";
import type { Vehicle } from "../../model/vehicle.js";
import type { StoredSettings } from "../../settings/stored-settings.js";
import type { DrivenVisit } from "../../simulate/breaks.js";
import type { Totals } from "../../simulate/score.js";
import type { EpochRecord } from "../../simulate/simulate.js";

export const SOLUTION_FILE = "solution.json";
export const SOLUTION_FORMAT = "dockroute-solution";
export const SOLUTION_VERSION = 3;
/** The policy of a solution that a planner gave as a table. */
export const GIVEN_PLAN = "given";

/** The items of one order with the numbers `first` to `last`, which may count down. */
export type ItemRun = readonly [order: number, first: number, last: number];

export interface StoredStop {
  readonly factory: number;
  readonly unload: readonly ItemRun[];
  readonly load: readonly ItemRun[];
  readonly parksUntil?: number;
  readonly breaks?: number;
}

export interface StoredVisit extends Omit<StoredStop, "parksUntil" | "breaks"> {
  readonly arrivesAt: number;
  readonly queuesAt?: number;
  readonly startsAt: number;
  readonly leavesAt: number;
  /** Driven to get here. */
  readonly metres: number;
  readonly drivingSeconds: number;
  readonly pauses?: readonly Pause[];
}

export interface StoredEpoch extends Omit<EpochRecord, "plan"> {
  /** For each vehicle, indexes into `Solution.plannedStops`. */
  readonly plan: readonly (readonly number[])[];
}

export interface StoredInstance {
  readonly name: string;
  readonly fingerprint: string;
  readonly factories: readonly Factory[];
  readonly vehicles: readonly Vehicle[];
  readonly orders: readonly Order[];
  readonly startsAt?: number;
  readonly calendar?: InstanceCalendar;
  readonly traffic?: readonly Traffic[];
  readonly events?: readonly DayEvent[];
  /** See `EventfulInstance`. */
  readonly goneOrders?: readonly string[];
}

/** Why an order is late or unassigned. */
export interface Cause {
  readonly orderId: string;
  /** Whole sentences. One that is not certain says so. */
  readonly text: string;
}

/** What a driver must be told, who holds the sheet of the plan that this one replaces. */
export interface Notice {
  readonly vehicleId: string;
  /** Absent if it concerns the whole route. */
  readonly orderId?: string;
  readonly text: string;
  /** A time on each of the driver's working days that it concerns. Absent if it concerns them all. */
  readonly times?: readonly number[];
}

/** What a planner should know of a plan besides its stops. */
export interface Remarks {
  /** The rules that it breaks, in plain words. Only a plan that a planner made or locked has any. */
  readonly breaches?: readonly Violation[];
  readonly causes?: readonly Cause[];
  readonly notices?: readonly Notice[];
  /** Of a plan that went on from another: what was begun before then has happened. */
  readonly wentOnAt?: number;
}

export interface Solution extends Remarks, SearchRecord {
  readonly format: typeof SOLUTION_FORMAT;
  readonly version: number;
  readonly dockrouteVersion: string;
  readonly settings: StoredSettings;
  readonly rules: Rules;
  /** Present if the day was known in advance. It then has one epoch, at its start. */
  readonly goals?: Goals;
  readonly totals: Totals;
  readonly wallSeconds: number;
  readonly epochsCutShort: number;
  readonly instance: StoredInstance;
  /** What each vehicle did, in fleet order. */
  readonly visits: readonly (readonly StoredVisit[])[];
  /** Each distinct stop of any plan, once: most stops stand in many epochs' plans. */
  readonly plannedStops: readonly StoredStop[];
  readonly epochs: readonly StoredEpoch[];
}

/** Turns stored stops back into stops, with one `Item` object for each item of `orders`. */
export function stopUnpacker(orders: readonly Order[]): (stop: StoredStop) => Stop {
  const itemsByOrder = orders.map(itemsOf);
  const unpack = (runs: readonly ItemRun[]): Item[] =>
    runs.flatMap(([order, first, last]) =>
      first <= last ? itemsByOrder[order].slice(first - 1, last) : itemsByOrder[order].slice(last - 1, first).reverse(),
    );
  return ({ unload, load, ...rest }) => ({ ...rest, unload: unpack(unload), load: unpack(load) });
}

/** What each vehicle did. */
export function visitsOf({ instance, visits }: Pick<Solution, "instance" | "visits">): DrivenVisit[][] {
  const unpack = stopUnpacker(instance.orders);
  return visits.map((route) => route.map((visit) => ({ ...visit, ...unpack(visit) })));
}
