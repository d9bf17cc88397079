// What a planner calls our tables and columns.
import {
  COLUMNS,
  type Column,
  DERIVED_COLUMNS,
  isNamed,
  type NamedColumn,
  nameIn,
} from "../../../../formats/tables/columns.js";
import type { ListName } from "../../../../model/check-instance.js";

export const TABLE_WORDS: Record<ListName, string> = {
  orders: "Orders",
  vehicles: "Trucks",
  factories: "Sites",
  routes: "Distances and times",
};

const WORDS: Record<Exclude<Column, NamedColumn>, string> = {
  factory_id: "Site number",
  port_num: "Number of doors",
  longitude: "Longitude",
  latitude: "Latitude",
  opens: "Opens at",
  closes: "Closes at",
  closed: "Closed for a break",
  docking_seconds: "Time at the door",
  open_days: "Open on days",
  hours: "Hours by weekday",
  site_name: "Site name",
  site_address: "Site address",
  site_phone: "Site phone",
  site_remarks: "Site remarks",

  start_factory_id: "Starts at site",
  end_factory_id: "Ends at site",
  distance: "Distance",
  time: "Driving time",
  route_code: "Route code (no effect)",

  car_num: "Truck number",
  capacity: "Pallet spaces",
  operation_time: "Operating time (no effect)",
  gps_id: "GPS number (no effect)",
  shift_start: "Shift start",
  shift_end: "Shift end",
  max_weight_kg: "Payload",
  loading: "Order of unloading",
  equipment: "Equipment",
  max_distance_km: "Most distance a day",
  fixed_cost: "Cost per day",
  cost_per_km: "Cost per km",
  cost_per_hour: "Cost per hour",
  break_after_seconds: "Driving before a break",
  break_seconds: "Length of a break",
  break_window: "Break window",
  max_driving_seconds: "Most driving between rests",
  rest_seconds: "Length of a daily rest",
  nights_away: "May stay away overnight",
  speed_factor: "Speed factor",
  work_days: "Works on days",
  shifts: "Shifts by weekday",
  max_travel_seconds: "Most driving a day",
  cost_per_driving_hour: "Cost per hour of driving",
  cost_per_service_hour: "Cost per hour at a door",
  tour_start_seconds: "Single tour: start",
  tour_end_seconds: "Single tour: end",
  tour_stops: "Single tour: most stops",
  vehicle_name: "Truck name or plate",
  driver_name: "Driver",
  driver_phone: "Driver's phone",
  vehicle_remarks: "Truck remarks",

  order_id: "Order number",
  q_standard: "Pallets",
  q_small: "Half pallets",
  q_box: "Quarter pallets",
  creation_time: "Ordered at",
  committed_completion_time: "Deliver by",
  pickup_id: "Load at site",
  delivery_id: "Deliver to site",
  ready_time: "Ready to load at",
  latest_pickup_time: "Load by",
  earliest_delivery_time: "Deliver from",
  pickup_seconds: "Loading time",
  delivery_seconds: "Unloading time",
  weight_kg: "Weight",
  needs: "Equipment needed",
  priority: "Priority",
  may_split: "May be split",
  pickup_windows: "Loading windows",
  delivery_windows: "Delivery windows",
  max_ride_seconds: "Longest time aboard",
  haulier_price: "Haulier's price",
  own_stops: "Shares no stop",
  pickup_setup_seconds: "Extra time before loading",
  delivery_setup_seconds: "Extra time before unloading",
  customer_name: "Customer",
  delivery_address: "Delivery address",
  delivery_phone: "Delivery phone",
  reference: "Reference",
  remarks: "Remarks",
  vehicle_id: "Assigned truck",
  demand: "Pallet total (only compared)",
  load_time: "Loading total (only compared)",
  unload_time: "Unloading total (only compared)",
};

const AMOUNT_WORDS = new Map(Object.entries({ ldm: "loading metres", m3: "volume" }));
const USUAL_AMOUNTS: Partial<Record<ListName, Column[]>> = {
  orders: ["amount_ldm", "amount_m3"],
  vehicles: ["capacity_ldm", "capacity_m3"],
};

export function isColumn(name: string): name is Column {
  return Object.hasOwn(WORDS, name) || isNamed(name);
}

export function columnWords(column: Column): string {
  if (!isNamed(column)) return WORDS[column];
  const amount = AMOUNT_WORDS.get(nameIn(column)) ?? nameIn(column).replaceAll("_", " ");
  if (column.startsWith("amount_")) return amount[0].toUpperCase() + amount.slice(1);
  return `${column.startsWith("capacity_") ? "Room in" : "Takes back"} ${amount}`;
}

/** Those that a list offers for such a table, by their words. */
export function columnsOffered(kind: ListName): Column[] {
  const own = [...new Set(COLUMNS[kind].names.values())].filter(
    (column) =>
      !isNamed(column) && !DERIVED_COLUMNS.some((one) => one === column) && !WORDS[column].endsWith("(no effect)"),
  );
  return [...own, ...(USUAL_AMOUNTS[kind] ?? [])].sort((a, b) => columnWords(a).localeCompare(columnWords(b), "en"));
}
