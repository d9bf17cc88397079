// An order, and how each of its fields is read and checked.
import {
  AMOUNTS,
  type Amounts,
  DURATION,
  type FieldsFor,
  FOR_PEOPLE,
  type Kind,
  type Period,
  WEIGHT,
} from "./field-kinds.js";
import { LATEST_SECONDS, LIMITS } from "./limits.js";

/** The `dueAt` of an order that has no deadline. No day runs so long, and a snapshot's "never" is read as this. */
export const NO_DEADLINE = LATEST_SECONDS;

/**
 * The missing end of a job, which is an order with one end only. With no pickup it is aboard from its vehicle's start,
 * and with no delivery it rides to its vehicle's end. A job is never split, and states nothing of the end that it lacks.
 */
export const NO_FACTORY = -1;

export type OwnTimes = Pick<Order, "pickupSeconds" | "deliverySeconds" | "pickupSetupSeconds" | "deliverySetupSeconds">;

export interface Order {
  readonly id: string;
  /** An order with none of these three is one item of no size. */
  readonly pallets: number;
  readonly smallPallets: number;
  readonly boxes: number;
  readonly createdAt: number;
  /** No creation time was given: whenever the day is played, it is set to `noticeSeconds` before `readyTime`. */
  readonly isCreationInferred?: boolean;
  /** `NO_DEADLINE` if it has none. It is never after the end of the last of `deliveryWindows`. */
  readonly dueAt: number;
  /** One of these two may be `NO_FACTORY`. */
  readonly pickup: number;
  readonly delivery: number;
  /** It is not loaded before. */
  readonly readyTime?: number;
  /** A vehicle that comes for it later makes it late. */
  readonly latestPickupTime?: number;
  /** It is not unloaded before. */
  readonly earliestDeliveryTime?: number;
  /** Its service starts at a door within one of these, ends included. After the last it is late. */
  readonly pickupWindows?: readonly Period[];
  readonly deliveryWindows?: readonly Period[];
  /** From the end of the service that loads it to the start of the one that unloads it. */
  readonly maxRideSeconds?: number;
  /** In points of score: it may be handed over whole at this price, and then counts as served on time. */
  readonly haulierPrice?: number;
  /** These four are of the whole order, and its items share them by size. */
  readonly pickupSeconds?: number;
  readonly deliverySeconds?: number;
  readonly weightKg?: number;
  readonly amounts?: Amounts;
  /** Of a job that delivers: the amounts that the same visit takes aboard, which ride to the end and block no unloading. */
  readonly collects?: Amounts;
  /** The equipment that its vehicle must have. */
  readonly needs?: readonly string[];
  /** The id of the only vehicle that may load it. That rules out the haulier too. */
  readonly pinnedTo?: string;
  /** Multiplies its cost of lateness. */
  readonly priority?: number;
  /** It may be divided although some vehicle could take it whole. */
  readonly maySplit?: boolean;
  /** It shares no stop with another order, and is judged when its service starts. The next three imply this. */
  readonly ownStops?: boolean;
  /** Added to its stop if the vehicle comes there from another factory. */
  readonly pickupSetupSeconds?: number;
  readonly deliverySetupSeconds?: number;
  /** These five are for people, and decide nothing. The address and the phone are those of its delivery. */
  readonly customer?: string;
  readonly address?: string;
  readonly phone?: string;
  readonly reference?: string;
  readonly remarks?: string;
  /** For the vehicles of a `type`, in place of its own. Like that, it comes only from VROOM's JSON. */
  readonly byType?: Readonly<Record<string, OwnTimes>>;
}

const ITEM_COUNT = { kind: "whole", limits: [0, LIMITS.itemsPerOrder], default: 0 } as const;
const LATER_TIME = { kind: "time", mayBeNegative: true, optional: true } as const;
const HANDLING = { ...DURATION, limits: [0, LIMITS.handlingSeconds] } as const;

export const ORDER_FIELDS = {
  id: { kind: "id", column: "order_id" },
  pallets: { ...ITEM_COUNT, column: "q_standard" },
  smallPallets: { ...ITEM_COUNT, column: "q_small" },
  boxes: { ...ITEM_COUNT, column: "q_box" },
  createdAt: {
    kind: "time",
    column: "creation_time",
    inferred: true,
    standIns: ["ready_time", "pickup_windows", "delivery_windows"],
  },
  // An order that is already late may have been due before the day began.
  dueAt: {
    kind: "time",
    column: "committed_completion_time",
    mayBeNegative: true,
    default: NO_DEADLINE,
    standIns: ["delivery_windows"],
  },
  pickup: { kind: "factory", column: "pickup_id", none: { word: "start", value: NO_FACTORY } },
  delivery: { kind: "factory", column: "delivery_id", none: { word: "end", value: NO_FACTORY } },
  readyTime: { ...LATER_TIME, column: "ready_time" },
  latestPickupTime: { ...LATER_TIME, column: "latest_pickup_time" },
  earliestDeliveryTime: { ...LATER_TIME, column: "earliest_delivery_time" },
  pickupSeconds: { ...HANDLING, column: "pickup_seconds" },
  deliverySeconds: { ...HANDLING, column: "delivery_seconds" },
  weightKg: { ...WEIGHT, column: "weight_kg", default: 0 },
  amounts: { ...AMOUNTS, column: "amount_NAME", unnamed: 0 },
  needs: { kind: "words", column: "needs", optional: true },
  priority: { kind: "number", column: "priority", limits: [0, LIMITS.priority], optional: true, default: 1 },
  maySplit: { kind: "flag", column: "may_split", optional: true, default: false },
  pickupWindows: { kind: "windows", column: "pickup_windows", optional: true },
  deliveryWindows: { kind: "windows", column: "delivery_windows", optional: true },
  maxRideSeconds: { ...DURATION, column: "max_ride_seconds", limits: [0, LIMITS.horizonSeconds] },
  haulierPrice: { kind: "number", column: "haulier_price", limits: [0, LIMITS.vehicleCost], optional: true },
  collects: { ...AMOUNTS, column: "collects_NAME", unnamed: 0 },
  ownStops: { kind: "flag", column: "own_stops", optional: true, default: false },
  pickupSetupSeconds: { ...HANDLING, column: "pickup_setup_seconds", default: 0 },
  deliverySetupSeconds: { ...HANDLING, column: "delivery_setup_seconds", default: 0 },
  customer: { ...FOR_PEOPLE, column: "customer_name" },
  address: { ...FOR_PEOPLE, column: "delivery_address" },
  phone: { ...FOR_PEOPLE, column: "delivery_phone" },
  reference: { ...FOR_PEOPLE, column: "reference" },
  remarks: { ...FOR_PEOPLE, column: "remarks" },
  pinnedTo: { kind: "id", column: "vehicle_id", optional: true },
} as const satisfies FieldsFor<Omit<Order, "isCreationInferred" | "byType">, Kind>;

type Ends = Pick<Order, "pickup" | "delivery">;

export function isDeliveryJob({ pickup }: Ends): boolean {
  return pickup === NO_FACTORY;
}

export function isPickupJob({ delivery }: Ends): boolean {
  return delivery === NO_FACTORY;
}

export function isJob(order: Ends): boolean {
  return isDeliveryJob(order) || isPickupJob(order);
}

/** Where it is first handled, and where last. For a job that is one factory. */
export function firstFactoryOf(order: Ends): number {
  return isDeliveryJob(order) ? order.delivery : order.pickup;
}

export function lastFactoryOf(order: Ends): number {
  return isPickupJob(order) ? order.pickup : order.delivery;
}

/** The names of its two factories. The end that a job lacks has the word that a table has for it. */
export function endNames(order: Ends, nameOf: (factory: number) => string): [pickup: string, delivery: string] {
  return [
    isDeliveryJob(order) ? ORDER_FIELDS.pickup.none.word : nameOf(order.pickup),
    isPickupJob(order) ? ORDER_FIELDS.delivery.none.word : nameOf(order.delivery),
  ];
}

/** V8 gives each spread that adds a key a shape of its own, and every epoch is then slow to read the orders. */
export function orderWith(order: Order, changes: Partial<Order>): Order {
  return Object.assign({}, order, changes);
}
