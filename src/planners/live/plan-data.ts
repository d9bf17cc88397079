// What `plan` takes and gives. A time is seconds after the first midnight, or ISO 8601 text: one form in a whole call.

import type { RouteData } from "../../formats/json/instance-data.js";
import type { OrNull } from "../../formats/json/record-data.js";
import type { LiveDestination, LiveOrder, LiveVehicle, OrderLoaded, PlannedStop } from "../../formats/json/snapshot.js";
import type { Position } from "../../model/coordinates.js";
import type { Pause } from "../../model/driver.js";
import type { Unassigned } from "../../model/fleet.js";
import type { Subcontracted } from "../../model/haulier.js";
import type { Factory, Traffic } from "../../model/instance.js";
import type { ScoreParts } from "../../simulate/score.js";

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

/** The destination of a vehicle at coordinates, whose arrival is estimated. */
export type Heading<Time> = Pick<PlanDestination<Time>, "factory"> & Partial<PlanDestination<Time>>;

/** The id of a factory, or coordinates. */
export type Place = string | Position;

export type PlanVehicle<Time = number, Where = string> = WithTimes<
  Omit<LiveVehicle, "at" | "destination">,
  typeof VEHICLE_TIMES,
  Time
> & {
  /** Null on the way to its destination, if it is not known where. */
  readonly at: Where | null;
  readonly destination: (Where extends string ? PlanDestination<Time> : Heading<Time>) | null;
  /** So many of the stops that are left of its last route stay as they are. */
  readonly frozenStops?: number;
  /** It does not move before then. */
  readonly outOfUseUntil?: Time;
  /** Where its cargo is fetched from. It gets no work. */
  readonly brokenAt?: Where;
};

export interface PortsOutOfUse<Time = number> {
  readonly factory: string;
  /** How many of its ports; 1 if left out. */
  readonly ports?: number;
  readonly until: Time;
}

/** With `Place` for `Where`, its vehicles may be at coordinates. */
export interface PlanSnapshot<Time = number, Where = string> {
  readonly now: Time;
  /** For times in seconds: the date whose midnight is time 0, as 2027-01-11. Hours that name days need it. */
  readonly firstDay?: string;
  /** In place of the network's. Its periods are in seconds after midnight, also beside ISO times. */
  readonly traffic?: readonly Traffic[];
  readonly vehicles: readonly PlanVehicle<Time, Where>[];
  readonly orders: readonly PlanOrder<Time>[];
  readonly portsOutOfUse?: readonly PortsOutOfUse<Time>[];
  /** Sites that the network lacks, and their legs. A leg that is not given is estimated from coordinates. */
  readonly factories?: readonly OrNull<Omit<Factory, "calendar">, "ports">[];
  readonly routes?: readonly RouteData[];
}

export type PlanStop<Time = number> = WithTimes<PlannedStop, typeof STOP_TIMES, Time> & {
  /** The driver must be told of it now: it is locked or frozen, or the vehicle sets out for it before the next snapshot. */
  readonly firm: boolean;
};

export interface PlanRoute<Time = number> {
  readonly vehicleId: string;
  readonly stops: readonly PlanStop<Time>[];
  readonly distanceKm: number;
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
  /** Of all that is still to be done. The cost is in points of score, and is the sum of its parts. */
  readonly distanceKm: number;
  readonly cost: number;
  readonly costParts: ScoreParts;
}

/** An order of the snapshot that the quoted one would put off. */
export interface Delay {
  readonly id: string;
  readonly seconds: number;
  /** How late it would then be, and whether its `promisedBy` would have to move. */
  readonly lateSeconds: number;
  readonly breaksPromise: boolean;
}

/** It has the terms of a promise if the fleet would serve the order, and a `reason` if no one would. */
export interface Quote<Time = number> extends Partial<PromiseTerms<Time>> {
  readonly id: string;
  readonly servedBy: "fleet" | "haulier" | null;
  readonly lateSeconds?: number;
  readonly reason?: string;
  readonly extraDistanceKm: number;
  readonly extraCost: number;
  readonly delays: readonly Delay[];
  readonly warnings: readonly string[];
}
