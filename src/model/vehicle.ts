// A vehicle, and how each of its fields is read and checked.
import type { Calendar } from "./calendar.js";
import {
  AMOUNTS,
  type Amounts,
  CLOCK,
  DURATION,
  type FieldsFor,
  FOR_PEOPLE,
  type Period,
  type TimelessKind,
  WEIGHT,
} from "./field-kinds.js";
import { DAY_SECONDS, LIMITS } from "./limits.js";

/** Under `lifo` only the item that was loaded last can be unloaded. Under `any`, every item aboard can. */
export const LOADINGS = ["lifo", "any"] as const;
export type Loading = (typeof LOADINGS)[number];

/** It starts within one of its windows, which are in rising order and include their ends. */
export interface TourBreak {
  readonly seconds: number;
  readonly windows: readonly Period[];
  /** The most that may be aboard meanwhile, by the names of the vehicle's `capacities`. */
  readonly maxLoad?: Amounts;
}

/** No table has a column for these, and no caller gives them: they come from VROOM's JSON. */
export interface VehicleDetails {
  /** Chooses among an order's times `byType`. */
  readonly type?: string;
  /** The name of one of the network's profiles. */
  readonly profile?: string;
  /** Its tour has each of these, in this order. */
  readonly breaks?: readonly TourBreak[];
}

export interface Vehicle extends VehicleDetails {
  readonly id: string;
  /** In standard pallets. */
  readonly capacity: number;
  readonly startFactory: number;
  /** These two have no effect; the competition's protocol hands them to algorithms. */
  readonly operationHours?: number;
  readonly gpsId?: string;
  /** It does not move before the start. Work that goes on past the end is overtime. */
  readonly shiftStart?: number;
  readonly shiftEnd?: number;
  /** These three are as a factory's `openDays`, `hours` and `calendar`. */
  readonly workDays?: string;
  readonly shifts?: string;
  readonly calendar?: Calendar;
  /** Where it ends each shift. Like every factory of a built instance, it is an index. */
  readonly endFactoryId?: number;
  readonly maxWeightKg?: number;
  /** The most that it holds of the orders' `amounts`. It has no limit on a name that is not here. */
  readonly capacities?: Amounts;
  /** `lifo` unless given. */
  readonly loading?: Loading;
  readonly equipment?: readonly string[];
  /** The most that it drives in one working day. */
  readonly maxDistanceKm?: number;
  /** In points of score: for each day that it works; in place of the distance term; for each hour that it works. */
  readonly fixedCost?: number;
  readonly costPerKm?: number;
  readonly costPerHour?: number;
  /** So much driving calls for a break of `breakSeconds`, which is 45 minutes unless given. */
  readonly breakAfterSeconds?: number;
  readonly breakSeconds?: number;
  /** A break starts within each of these, on each day that the vehicle works through it. */
  readonly breakWindow?: readonly Period[];
  /** The most driving between two daily rests, and the least length of such a rest. */
  readonly maxDrivingSeconds?: number;
  readonly restSeconds?: number;
  /** It may take its daily rest away from its end factory, also within a leg. */
  readonly nightsAway?: boolean;
  /** Divides its travel times. */
  readonly speedFactor?: number;
  /** The most that it drives in one working day, in free traffic. */
  readonly maxTravelSeconds?: number;
  /** In points of score: for each hour of such driving, and for each hour at a port. */
  readonly costPerDrivingHour?: number;
  readonly costPerServiceHour?: number;
  /** With any of these it makes one tour: from then on, with overtime after then, and with at most so many stops. */
  readonly tourStartSeconds?: number;
  readonly tourEndSeconds?: number;
  readonly tourStops?: number;
  /** These four are for people, and decide nothing. The name may be its number plate, and the phone is its driver's. */
  readonly name?: string;
  readonly driverName?: string;
  readonly phone?: string;
  readonly remarks?: string;
}

const COST = { kind: "number", limits: [0, LIMITS.vehicleCost], optional: true } as const;
/** A shorter one is surely in other units, and would cut a leg into countless parts. */
const SPELL = { ...DURATION, limits: [LIMITS.leastSpellSeconds, DAY_SECONDS] } as const;
const WITHIN_HORIZON = { ...DURATION, limits: [0, LIMITS.horizonSeconds] } as const;

export const VEHICLE_FIELDS = {
  id: { kind: "id", column: "car_num" },
  capacity: {
    kind: "number",
    column: "capacity",
    unit: "pallets",
    limits: [LIMITS.leastCapacityPallets, LIMITS.capacityPallets],
  },
  startFactory: { kind: "factory", column: "start_factory_id", inferred: true },
  operationHours: { kind: "number", column: "operation_time", optional: true, decidesNothing: true },
  gpsId: { kind: "text", column: "gps_id", optional: true, decidesNothing: true },
  shiftStart: { ...CLOCK, column: "shift_start" },
  shiftEnd: { ...CLOCK, column: "shift_end" },
  endFactoryId: { kind: "factory", column: "end_factory_id", optional: true },
  maxWeightKg: { ...WEIGHT, column: "max_weight_kg" },
  capacities: { ...AMOUNTS, column: "capacity_NAME" },
  loading: { kind: "choice", column: "loading", choices: LOADINGS, optional: true, default: "lifo" },
  equipment: { kind: "words", column: "equipment", optional: true },
  maxDistanceKm: { kind: "number", column: "max_distance_km", unit: "km", limits: [0.001, 100_000], optional: true },
  fixedCost: { ...COST, column: "fixed_cost", default: 0 },
  costPerKm: { ...COST, column: "cost_per_km" },
  costPerHour: { ...COST, column: "cost_per_hour", default: 0 },
  breakAfterSeconds: { ...SPELL, column: "break_after_seconds" },
  breakSeconds: { ...SPELL, column: "break_seconds", limits: [1, DAY_SECONDS] },
  breakWindow: { kind: "periods", column: "break_window", optional: true },
  maxDrivingSeconds: { ...SPELL, column: "max_driving_seconds" },
  restSeconds: { ...SPELL, column: "rest_seconds" },
  nightsAway: { kind: "flag", column: "nights_away", optional: true, default: false },
  speedFactor: { kind: "number", column: "speed_factor", limits: LIMITS.speedFactors, optional: true, default: 1 },
  workDays: { kind: "weekdays", column: "work_days", optional: true },
  shifts: { kind: "hours", column: "shifts", optional: true },
  maxTravelSeconds: { ...WITHIN_HORIZON, column: "max_travel_seconds" },
  costPerDrivingHour: { ...COST, column: "cost_per_driving_hour", default: 0 },
  costPerServiceHour: { ...COST, column: "cost_per_service_hour", default: 0 },
  tourStartSeconds: { ...WITHIN_HORIZON, column: "tour_start_seconds" },
  tourEndSeconds: { ...WITHIN_HORIZON, column: "tour_end_seconds" },
  tourStops: { kind: "whole", column: "tour_stops", limits: [0, 2 * LIMITS.orders], optional: true },
  name: { ...FOR_PEOPLE, column: "vehicle_name" },
  driverName: { ...FOR_PEOPLE, column: "driver_name" },
  phone: { ...FOR_PEOPLE, column: "driver_phone" },
  remarks: { ...FOR_PEOPLE, column: "vehicle_remarks" },
} as const satisfies FieldsFor<Omit<Vehicle, "calendar" | keyof VehicleDetails>, TimelessKind>;
