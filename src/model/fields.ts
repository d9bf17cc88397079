// Every field of a factory, a vehicle and an order. Tables, JSON, checks and fingerprints all follow from these lists.
import type { Field, FieldsFor, Kind } from "./field-kinds.js";
import type { Factory, Order, Vehicle } from "./instance.js";
import { BOX, PALLET } from "./items.js";
import { LIMITS } from "./limits.js";

const ITEM_COUNT = { kind: "whole", limits: [0, LIMITS.itemsPerOrder], default: 0 } as const;

/** Only the orders' table has a calendar that can place a time. */
type TimelessKind = Exclude<Kind, "time">;

export const FIELDS = {
  factories: {
    id: { kind: "id", column: "factory_id" },
    ports: { kind: "whole", column: "port_num", limits: [1, LIMITS.portsPerFactory] },
    longitude: { kind: "number", column: "longitude", optional: true, decidesNothing: true },
    latitude: { kind: "number", column: "latitude", optional: true, decidesNothing: true },
  } satisfies FieldsFor<Factory, Exclude<TimelessKind, "factory">>,

  vehicles: {
    id: { kind: "id", column: "car_num" },
    capacity: { kind: "number", column: "capacity", unit: "pallets", limits: [BOX / PALLET, LIMITS.capacityPallets] },
    startFactory: { kind: "factory", column: "start_factory_id", inferred: true },
    operationHours: { kind: "number", column: "operation_time", optional: true, decidesNothing: true },
    gpsId: { kind: "text", column: "gps_id", optional: true, decidesNothing: true },
  } satisfies FieldsFor<Vehicle, TimelessKind>,

  orders: {
    id: { kind: "id", column: "order_id" },
    pallets: { ...ITEM_COUNT, column: "q_standard" },
    smallPallets: { ...ITEM_COUNT, column: "q_small" },
    boxes: { ...ITEM_COUNT, column: "q_box" },
    createdAt: { kind: "time", column: "creation_time" },
    // An order that is already late may have been due before the day began.
    dueAt: { kind: "time", column: "committed_completion_time", mayBeNegative: true },
    pickup: { kind: "factory", column: "pickup_id" },
    delivery: { kind: "factory", column: "delivery_id" },
  } satisfies FieldsFor<Order, Kind>,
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
