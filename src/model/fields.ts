// Every field of a factory, a vehicle and an order. Tables, JSON, checks and fingerprints all follow from these lists.
import type { Field, FieldsFor, Kind } from "./field-kinds.js";
import { type Factory, LOADINGS, type Order, type Vehicle } from "./instance.js";
import { BOX, PALLET } from "./items.js";
import { LIMITS } from "./limits.js";
import { DAY_SECONDS } from "./rules.js";

const ITEM_COUNT = { kind: "whole", limits: [0, LIMITS.itemsPerOrder], default: 0 } as const;
const CLOCK = { kind: "clock", optional: true } as const;
const LATER_TIME = { kind: "time", mayBeNegative: true, optional: true } as const;
const DURATION = { kind: "whole", unit: "seconds", limits: [0, DAY_SECONDS], optional: true } as const;
const WEIGHT = { kind: "number", unit: "kg", limits: [0, LIMITS.weightKg], optional: true } as const;
const AMOUNTS = { kind: "amounts", limits: [0, LIMITS.amount], optional: true } as const;
const COST = { kind: "number", limits: [0, LIMITS.vehicleCost], optional: true } as const;

/** Only the orders' table has a calendar that can place a time. */
type TimelessKind = Exclude<Kind, "time">;

export const FIELDS = {
  factories: {
    id: { kind: "id", column: "factory_id" },
    ports: { kind: "whole", column: "port_num", limits: [1, LIMITS.portsPerFactory] },
    longitude: { kind: "number", column: "longitude", optional: true, decidesNothing: true },
    latitude: { kind: "number", column: "latitude", optional: true, decidesNothing: true },
    opens: { ...CLOCK, column: "opens" },
    closes: { ...CLOCK, column: "closes" },
    closed: { kind: "periods", column: "closed", optional: true },
    dockingSeconds: { ...DURATION, column: "docking_seconds" },
  } satisfies FieldsFor<Factory, Exclude<TimelessKind, "factory">>,

  vehicles: {
    id: { kind: "id", column: "car_num" },
    capacity: { kind: "number", column: "capacity", unit: "pallets", limits: [BOX / PALLET, LIMITS.capacityPallets] },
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
    fixedCost: { ...COST, column: "fixed_cost", default: 0 },
    costPerKm: { ...COST, column: "cost_per_km" },
    costPerHour: { ...COST, column: "cost_per_hour", default: 0 },
  } satisfies FieldsFor<Vehicle, TimelessKind>,

  orders: {
    id: { kind: "id", column: "order_id" },
    pallets: { ...ITEM_COUNT, column: "q_standard" },
    smallPallets: { ...ITEM_COUNT, column: "q_small" },
    boxes: { ...ITEM_COUNT, column: "q_box" },
    createdAt: { kind: "time", column: "creation_time", inferred: true, standIn: "ready_time" },
    // An order that is already late may have been due before the day began.
    dueAt: { kind: "time", column: "committed_completion_time", mayBeNegative: true },
    pickup: { kind: "factory", column: "pickup_id" },
    delivery: { kind: "factory", column: "delivery_id" },
    readyTime: { ...LATER_TIME, column: "ready_time" },
    latestPickupTime: { ...LATER_TIME, column: "latest_pickup_time" },
    earliestDeliveryTime: { ...LATER_TIME, column: "earliest_delivery_time" },
    pickupSeconds: { ...DURATION, column: "pickup_seconds" },
    deliverySeconds: { ...DURATION, column: "delivery_seconds" },
    weightKg: { ...WEIGHT, column: "weight_kg", default: 0 },
    amounts: { ...AMOUNTS, column: "amount_NAME", unnamed: 0 },
    needs: { kind: "words", column: "needs", optional: true },
    priority: { kind: "number", column: "priority", limits: [0, LIMITS.priority], optional: true, default: 1 },
    maySplit: { kind: "flag", column: "may_split", optional: true, default: false },
  } satisfies FieldsFor<Omit<Order, "isCreationInferred">, Kind>,
} as const;

export type RecordList = keyof typeof FIELDS;
export type RecordOf<List extends RecordList> = { factories: Factory; vehicles: Vehicle; orders: Order }[List];

type ColumnsIn<Fields> = Fields[keyof Fields] extends { column: infer Column } ? Column : never;
export type FieldColumn = { [List in RecordList]: ColumnsIn<(typeof FIELDS)[List]> }[RecordList];

export interface NamedField<List extends RecordList> extends Field {
  readonly name: keyof RecordOf<List> & string;
  readonly column: FieldColumn;
}

export function fieldsOf<List extends RecordList>(list: List): NamedField<List>[] {
  return Object.entries(FIELDS[list]).map(([name, field]) => ({ ...field, name }));
}
