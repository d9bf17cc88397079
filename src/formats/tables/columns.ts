import type { ListName } from "../../model/check-instance.js";
import type { Field, Kind, Unit } from "../../model/field-kinds.js";
import { type FieldColumn, fieldsOf } from "../../model/fields.js";
import { keyOf, type Name } from "./guess/names.js";

type ColumnTraits = Pick<
  Field,
  "kind" | "column" | "aliases" | "unit" | "optional" | "inferred" | "standIns" | "isForPeople"
>;

/** Routes are kept as matrices, so they have columns but no fields. */
const ROUTE_COLUMNS = [
  { kind: "factory", column: "start_factory_id" },
  { kind: "factory", column: "end_factory_id" },
  { kind: "number", column: "distance", unit: "km" },
  { kind: "number", column: "time", unit: "seconds" },
  { kind: "text", column: "route_code", optional: true },
] as const satisfies readonly ColumnTraits[];

export const MEASURES = ["distance", "time"] as const;
export type Measure = (typeof MEASURES)[number];

/** They follow from an order's items, and are read only to be compared with those. */
export const DERIVED_COLUMNS = ["demand", "load_time", "unload_time"] as const;
export type DerivedColumn = (typeof DERIVED_COLUMNS)[number];

/** One name's column of the amounts or the capacities. The fields' own columns have NAME in place of it. */
export type NamedColumn = `${"amount" | "collects" | "capacity"}_${string}`;
const NAMED_PREFIXES = { orders: ["amount_", "collects_"], vehicles: ["capacity_"] } as const;
const ALL_PREFIXES = Object.values(NAMED_PREFIXES).flat();

export type Column = FieldColumn | NamedColumn | DerivedColumn | (typeof ROUTE_COLUMNS)[number]["column"];

const TRAITS: Record<ListName, readonly (ColumnTraits & { readonly column: Column })[]> = {
  factories: fieldsOf("factories"),
  routes: ROUTE_COLUMNS,
  vehicles: fieldsOf("vehicles"),
  orders: [
    ...fieldsOf("orders"),
    ...DERIVED_COLUMNS.map((column) => ({ kind: "number", column, optional: true }) as const),
  ],
};

/** What messages call each table. */
export const TABLE_NAMES: Record<ListName, string> = {
  factories: "sites",
  routes: "routes",
  vehicles: "vehicles",
  orders: "orders",
};

export interface TableColumns {
  readonly required: readonly Column[];
  /** The required columns that another makes needless. */
  readonly standIns: ReadonlyMap<Column, readonly string[]>;
  /** The required columns of which one is enough. */
  readonly anyOf: readonly Column[];
  /** Every column, by its name and by each alias. */
  readonly names: ReadonlyMap<string, Column>;
}

export const COLUMNS: Record<ListName, TableColumns> = {
  factories: columnsOf("factories"),
  routes: columnsOf("routes", MEASURES),
  vehicles: columnsOf("vehicles"),
  orders: columnsOf("orders", ["q_standard", "q_small", "q_box"]),
};

function columnsOf(list: ListName, anyOf: readonly Column[] = []): TableColumns {
  const columns = TRAITS[list];
  return {
    required: columns
      .filter(({ optional, inferred, standIns }) => !optional && (!inferred || standIns))
      .map(({ column }) => column),
    anyOf,
    standIns: new Map(columns.flatMap(({ column, standIns }) => (standIns ? [[column, standIns]] : []))),
    names: new Map(columns.flatMap(({ column, aliases = [] }) => [column, ...aliases].map((name) => [name, column]))),
  };
}

/** No other column can take its place. */
export function isNeeded(list: ListName, column: Column): boolean {
  const { required, standIns, anyOf } = COLUMNS[list];
  return required.includes(column) && !standIns.has(column) && !anyOf.includes(column);
}

export function countsPallets(column: Column): boolean {
  return column === "capacity" || column.startsWith("q_");
}

export function isNamed(column: string): column is NamedColumn {
  return ALL_PREFIXES.some((prefix) => column.startsWith(prefix));
}

export function nameIn(column: NamedColumn): string {
  return column.slice(column.indexOf("_") + 1);
}

/** The column that "amount_roll_cages" or "Amount Roll Cages" spells, if it is one of this table's. */
export function namedColumn(list: ListName, { bare }: Name): NamedColumn | undefined {
  if (list !== "orders" && list !== "vehicles") return undefined;
  const parted = bare.replace(/^[A-Z]?[a-z]+(?=[A-Z])/, "$& ").toLowerCase();
  const column = parted.match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu)?.join("_");
  return NAMED_PREFIXES[list].some((prefix) => column?.startsWith(prefix)) ? (column as NamedColumn) : undefined;
}

/** Whether a table with the columns `found` has this one, or another that makes it needless. */
export function isProvided(list: ListName, column: Column, found: ReadonlySet<string>): boolean {
  return found.has(column) || COLUMNS[list].standIns.get(column)?.some((other) => found.has(other)) === true;
}

/** What a table that has the columns `found` still needs. A weight or an amount may take the place of pallets. */
export function missingColumns(list: ListName, found: ReadonlySet<string>): Column[] {
  const { required, anyOf } = COLUMNS[list];
  const needsPallets = ![...found].some((column) => isNamed(column) || column.endsWith("weight_kg"));
  const needed = needsPallets ? required : required.filter((column) => !countsPallets(column));
  return needed.filter((column) =>
    anyOf.includes(column)
      ? column === anyOf[0] && !anyOf.some((other) => found.has(other))
      : !isProvided(list, column, found),
  );
}

const KEYED = new Map(
  Object.entries(COLUMNS).flatMap(([list, { names }]) =>
    [...names].filter(([name]) => !isNamed(name)).map(([name, column]) => [`${list} ${keyOf(name)}`, column]),
  ),
);

/** The column whose proper name has this key. */
export function columnKeyed(list: ListName, key: string): Column | undefined {
  return KEYED.get(`${list} ${key}`);
}

const ALL_TRAITS = Object.values(TRAITS).flat();
const KINDS = new Map(ALL_TRAITS.map(({ column, kind }) => [column, kind]));

export function kindOf(column: Column): Kind | undefined {
  return isNamed(column) ? "number" : KINDS.get(column);
}

const FOR_PEOPLE = new Set(ALL_TRAITS.flatMap(({ column, isForPeople }) => (isForPeople ? column : [])));

export function isForPeople(column: Column | undefined): boolean {
  return column !== undefined && FOR_PEOPLE.has(column);
}

export function isMoment(column: Column): boolean {
  return kindOf(column) === "time" || kindOf(column) === "clock";
}

/** A heading may name another unit, which is converted. One that we do not know is refused. */
export const UNITS: Partial<Record<Column, Unit>> = {
  ...Object.fromEntries(ALL_TRAITS.flatMap(({ column, unit }) => (unit ? [[column, unit]] : []))),
  amount_ldm: "ldm",
  collects_ldm: "ldm",
  capacity_ldm: "ldm",
  amount_m3: "m3",
  collects_m3: "m3",
  capacity_m3: "m3",
};

/** A time of day may be counted in a unit too. */
export function unitOf(column: Column): Unit | undefined {
  return isMoment(column) ? "seconds" : UNITS[column];
}

/** Whether its numbers show which decimal mark a table uses. Anything may stand under `operation_time`. */
export function showsDecimalMark(column: Column | undefined): boolean {
  const kind = column && column !== "operation_time" && kindOf(column);
  return kind === "number" || kind === "whole";
}
