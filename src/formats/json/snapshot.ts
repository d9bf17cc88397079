// The live dispatcher's plain data. Factories and items are named by id; times are seconds after the first midnight.

import type { Usage } from "../../model/day-limits.js";
import type { Pause } from "../../model/driver.js";
import type { Traffic } from "../../model/instance.js";
import type { OrderData, VehicleData } from "./instance-data.js";

export interface LiveOrder extends OrderData {
  /** An item that is neither here nor aboard a vehicle is open. */
  readonly delivered?: readonly string[];
}

/** The order of a route's work, by ids. A `PlannedRoute` is one. */
export interface StartingRoute {
  readonly vehicleId: string;
  readonly stops: readonly Pick<PlannedStop, "unload" | "load">[];
}

export interface PlannedStop {
  readonly factory: string;
  /** In unloading order. Unloading comes before loading. */
  readonly unload: readonly string[];
  readonly load: readonly string[];
  /** Present if the vehicle is to stay parked until then. Until it sets out, this stop is not its destination. */
  readonly setsOutAt?: number;
  /** Present if the leg takes another time than the network gives, for the vehicle's speed or for traffic. */
  readonly drivingSeconds?: number;
  /** Present if the driver pauses on the way here. */
  readonly pauses?: readonly Pause[];
  readonly arrivesAt: number;
  /** Present if the stop may not start on arrival: the vehicle waits outside until then. It queues until `startsAt`. */
  readonly queuesAt?: number;
  readonly startsAt: number;
  readonly leavesAt: number;
}

/** Only the factory and, on the road, the arrival and the pauses count, so a stop of the last plan can stand here as it is. */
export type LiveDestination = Pick<PlannedStop, "factory" | "arrivesAt"> & Partial<PlannedStop>;

export interface LiveVehicle extends Omit<VehicleData, "startFactory"> {
  /** The factory it stands at, or null on the road. */
  readonly at: string | null;
  readonly arrivedAt?: number;
  /** When its service at that factory ends. Left out or past, the vehicle is free to go. */
  readonly leavesAt?: number;
  /** In loading order, as it will be when the vehicle leaves its present dock. */
  readonly carrying: readonly string[];
  /** The stop it is committed to. A vehicle on the road has one. */
  readonly destination: LiveDestination | null;
  /** It has waited outside `at` since `arrivedAt`, and has handled nothing there. */
  readonly isWaiting?: boolean;
  /** When its last service started, which tells whether today's fixed cost is paid. */
  readonly workedAt?: number;
  /** What it has used of its limits in this working day. A leg that it has begun counts in full. */
  readonly usedToday?: Usage;
  /** What its driver has driven up to `now`. Left out, the first is 0 and the second is the first. */
  readonly drivenSinceBreakSeconds?: number;
  readonly drivenSinceRestSeconds?: number;
  /** The end of the driver's last break or rest. Left out, no `breakWindow` that has opened is still owed a break. */
  readonly breakEndedAt?: number;
  /** When it last drove or was served, if it does neither now. */
  readonly standsSince?: number;
  /** For the orders aboard that have a longest ride. One that is left out counts as loaded now. */
  readonly loaded?: readonly OrderLoaded[];
}

export interface OrderLoaded<Time = number> {
  readonly orderId: string;
  /** The end of the first service that loaded any of what is aboard of it. */
  readonly at: Time;
}

export interface Snapshot {
  readonly now: number;
  /** The date whose midnight is time 0, as 2027-01-11. Hours that name days need it. */
  readonly firstDay?: string;
  /** In place of the network's. Its periods are in seconds after midnight. */
  readonly traffic?: readonly Traffic[];
  readonly vehicles: readonly LiveVehicle[];
  /** Every order with an item open or aboard. To cancel an open order, leave it out. */
  readonly orders: readonly LiveOrder[];
}

export interface PlannedRoute {
  readonly vehicleId: string;
  readonly stops: readonly PlannedStop[];
}
