// A plan as a planner writes it: a row for each loading and unloading, by ids.

export const ACTIONS = ["load", "unload", "hand_over"] as const;
export type Action = (typeof ACTIONS)[number];

/** A row without an order is a call at its factory, such as a night at home. */
export interface PlanRow {
  readonly vehicleId?: string;
  /** Rows go by `day`, `trip` and `stop`. Where others have a stop, one without is put in where it costs least. */
  readonly stop?: number;
  readonly trip?: number;
  /** The midnight before which the row is not served. */
  readonly day?: number;
  readonly factoryId?: string;
  readonly orderId?: string;
  /** Without one, the row is the order's delivery, unless its factory is the order's pickup. */
  readonly action?: Action;
  /** How many of the order's items, or their numbers from 1. Left out, it is all. */
  readonly items?: number | readonly number[];
  /** The vehicle does not set out for the stop before. Left out, that is computed. */
  readonly setsOutAt?: number;
  /** A search keeps its vehicle, and its place among that vehicle's other locked rows. */
  readonly locked?: boolean;
  /** Where it was written, for messages. */
  readonly source?: string;
}

export const PLAN_COLUMNS = [
  "vehicle_id",
  "stop",
  "factory_id",
  "order_id",
  "action",
  "items",
  "sets_out_at",
  "locked",
] as const;
