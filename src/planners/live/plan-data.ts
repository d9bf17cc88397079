// What `plan` takes and gives. A time is seconds after the first midnight, or ISO 8601 text: one form in a whole call.

import type { LiveDestination, LiveOrder, LiveVehicle, OrderLoaded, PlannedStop } from "../../formats/json/snapshot.js";
import type { Pause } from "../../model/driver.js";
import type { Unassigned } from "../../model/fleet.js";
import type { Subcontracted } from "../../model/haulier.js";
import type { Traffic } from "../../model/instance.js";

export const ORDER_TIMES = ["createdAt", "dueAt", "readyTime", "latestPickupTime", "earliestDeliveryTime"] as const;
export const ORDER_WINDOWS = ["pickupWindows", "deliveryWindows"] as const;
export const VEHICLE_TIMES = [
  "arrivedAt",
  "leavesAt",
  "workedAt",
  "breakEndedAt",
  "standsSince",
  "outOfUseUntil",
] as const;
export const STOP_TIMES = ["setsOutAt", "arrivesAt", "queuesAt", "startsAt", "leavesAt"] as const;
export const PAUSE_TIMES = ["startsAt", "endsAt"] as const;

/** The lists that hold times, by their keys. */
type ListsOfTimes<Time> = Record<(typeof ORDER_WINDOWS)[number], readonly (readonly [from: Time, to: Time])[]> & {
  pauses: readonly Pause<Time>[];
  loaded: readonly OrderLoaded<Time>[];
};

type WithTimes<Data, Keys extends readonly string[], Time> = {
  readonly [Key in keyof Data]: Key extends Keys[number]
    ? Time
    : Key extends keyof ListsOfTimes<Time>
      ? ListsOfTimes<Time>[Key]
      : Data[Key];
};

export type PlanOrder<Time = number> = WithTimes<LiveOrder, typeof ORDER_TIMES, Time>;

export type PlanDestination<Time = number> = WithTimes<LiveDestination, typeof STOP_TIMES, Time> & {
  readonly firm?: boolean;
};

export type PlanVehicle<Time = number> = WithTimes<Omit<LiveVehicle, "destination">, typeof VEHICLE_TIMES, Time> & {
  readonly destination: PlanDestination<Time> | null;
  /** So many of the stops that are left of its last route stay as they are. */
  readonly frozenStops?: number;
  /** It does not move before then. */
  readonly outOfUseUntil?: Time;
  /** The factory from which its cargo is fetched. It gets no work. */
  readonly brokenAt?: string;
};

export interface PortsOutOfUse<Time = number> {
  readonly factory: string;
  /** How many of its ports; 1 if left out. */
  readonly ports?: number;
  readonly until: Time;
}

export interface PlanSnapshot<Time = number> {
  readonly now: Time;
  /** For times in seconds: the date whose midnight is time 0, as 2027-01-11. Hours that name days need it. */
  readonly firstDay?: string;
  /** In place of the network's. Its periods are in seconds after midnight, also beside ISO times. */
  readonly traffic?: readonly Traffic[];
  readonly vehicles: readonly PlanVehicle<Time>[];
  readonly orders: readonly PlanOrder<Time>[];
  readonly portsOutOfUse?: readonly PortsOutOfUse<Time>[];
}

export type PlanStop<Time = number> = WithTimes<PlannedStop, typeof STOP_TIMES, Time> & {
  /** The driver must be told of it now: it is locked or frozen, or the vehicle sets out for it before the next snapshot. */
  readonly firm: boolean;
};

export interface PlanRoute<Time = number> {
  readonly vehicleId: string;
  readonly stops: readonly PlanStop<Time>[];
}

export interface PromiseTerms<Time = number> {
  readonly vehicleIds: readonly string[];
  /** When its last loading starts. Once it is all aboard, as last promised, or null if it never was. */
  readonly pickupAt: Time | null;
  /** When its last item counts as delivered. */
  readonly deliveryAt: Time;
  /** With `promiseSeconds`: the time to tell the customer. It moves only when the plan cannot keep it. */
  readonly promisedBy?: Time;
}

export const CHANGES = ["vehicle", "pickup", "later", "earlier", "promise"] as const;
export type Change = (typeof CHANGES)[number];

export interface OrderPromise<Time = number> extends PromiseTerms<Time> {
  readonly id: string;
  readonly lateSeconds: number;
  /** It is aboard, or its drivers have been told to load it. */
  readonly firm: boolean;
  /** Both are present if the promise differs from what was last flagged, or first given. */
  readonly changed?: readonly Change[];
  readonly was?: PromiseTerms<Time>;
}

export interface OrderSetAside<Time = number> extends Unassigned {
  /** The last answer's promise, which is withdrawn. */
  readonly was?: PromiseTerms<Time>;
}

export interface HandOver<Time = number> extends Subcontracted {
  /** The last moment from which the haulier can still be on time, or the present if that has passed. */
  readonly handOverBy: Time;
  /** Hand it over now: the next snapshot would be too late. Otherwise a later answer may still find it a vehicle. */
  readonly firm: boolean;
  /** The last answer's promise, which is withdrawn. */
  readonly was?: PromiseTerms<Time>;
}

export interface LivePlan<Time = number> {
  /** One for each vehicle of the snapshot, in its order. */
  readonly routes: readonly PlanRoute<Time>[];
  /** Every order with an item still to deliver is in one of these three lists. */
  readonly orders: readonly OrderPromise<Time>[];
  readonly subcontracted: readonly HandOver<Time>[];
  readonly unassigned: readonly OrderSetAside<Time>[];
  readonly warnings: readonly string[];
}
