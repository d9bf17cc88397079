import type { ListName } from "../model/check-instance.js";
import type { Field, Unit } from "../model/field-kinds.js";
import { type FieldColumn, fieldsOf } from "../model/fields.js";

type ColumnTraits = Pick<Field, "kind" | "column" | "aliases" | "unit" | "optional" | "inferred" | "standIn">;

/** Routes are kept as matrices, so they have columns but no fields. */
const ROUTE_COLUMNS = [
  { kind: "factory", column: "start_factory_id" },
  { kind: "factory", column: "end_factory_id" },
  { kind: "number", column: "distance", unit: "km" },
  { kind: "number", column: "time", unit: "seconds" },
  { kind: "text", column: "route_code", optional: true },
] as const satisfies readonly ColumnTraits[];

/** They follow from an order's items, and are read only to be compared with those. */
export const DERIVED_COLUMNS = ["demand", "load_time", "unload_time"] as const;
export type DerivedColumn = (typeof DERIVED_COLUMNS)[number];

export type Column = FieldColumn | DerivedColumn | (typeof ROUTE_COLUMNS)[number]["column"];

const TRAITS: Record<ListName, readonly (ColumnTraits & { readonly column: Column })[]> = {
  factories: fieldsOf("factories"),
  routes: ROUTE_COLUMNS,
  vehicles: fieldsOf("vehicles"),
  orders: [
    ...fieldsOf("orders"),
    ...DERIVED_COLUMNS.map((column) => ({ kind: "number", column, optional: true }) as const),
  ],
};

export interface TableColumns {
  readonly required: readonly Column[];
  /** The required columns that another makes needless. */
  readonly standIns: ReadonlyMap<Column, string>;
  /** Every column, by its name and by each alias. */
  readonly names: ReadonlyMap<string, Column>;
}

export const COLUMNS: Record<ListName, TableColumns> = {
  factories: columnsOf("factories"),
  routes: columnsOf("routes"),
  vehicles: columnsOf("vehicles"),
  orders: columnsOf("orders"),
};

function columnsOf(list: ListName): TableColumns {
  const columns = TRAITS[list];
  return {
    required: columns
      .filter(({ optional, inferred, standIn }) => !optional && (!inferred || standIn))
      .map(({ column }) => column),
    standIns: new Map(columns.flatMap(({ column, standIn }) => (standIn ? [[column, standIn]] : []))),
    names: new Map(columns.flatMap(({ column, aliases = [] }) => [column, ...aliases].map((name) => [name, column]))),
  };
}

interface UnitNames {
  readonly name: string;
  readonly spelling: RegExp;
}

const UNIT_NAMES: Record<Unit, UnitNames> = {
  km: { name: "km", spelling: /^(kms?|kilomet(re|er)s?)$/ },
  kg: { name: "kg", spelling: /^(kgs?|kilos?|kilograms?)$/ },
  seconds: { name: "seconds", spelling: /^(s|secs?|seconds?)\.?$/ },
  pallets: { name: "standard pallets", spelling: /^((standard )?pallets?|max\.?)$/ },
};

const ALL_TRAITS = Object.values(TRAITS).flat();

/** A heading may name a unit in brackets. Any but ours is refused, as its numbers would be misread. */
export const UNITS: Partial<Record<Column, UnitNames>> = Object.fromEntries(
  ALL_TRAITS.flatMap(({ column, unit }) => (unit ? [[column, UNIT_NAMES[unit]]] : [])),
);

export function hasOtherUnit(column: Column, remark: string | undefined): boolean {
  return Boolean(remark) && UNITS[column]?.spelling.test(remark ?? "") === false;
}

/** The columns whose numbers show which decimal mark a table uses. Anything may stand under `operation_time`. */
export const NUMBER_COLUMNS: readonly Column[] = ALL_TRAITS.filter(
  ({ kind, column }) => (kind === "number" || kind === "whole") && column !== "operation_time",
).map(({ column }) => column);
