// Every field of a factory, a vehicle and an order. Tables, JSON, checks and fingerprints all follow from these lists.
import { FACTORY_FIELDS, type Factory } from "./factory.js";
import type { Field } from "./field-kinds.js";
import { ORDER_FIELDS, type Order } from "./order.js";
import { VEHICLE_FIELDS, type Vehicle } from "./vehicle.js";

export const FIELDS = { factories: FACTORY_FIELDS, vehicles: VEHICLE_FIELDS, orders: ORDER_FIELDS } as const;

/** The keys that come only from VROOM's JSON. They are no fields, but plans depend on them. */
export const DETAIL_KEYS = ["type", "profile", "breaks", "byType"] as const;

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
