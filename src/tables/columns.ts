import type { ListName } from "../model/check-instance.js";

export const COLUMNS = {
  factories: { required: ["factory_id", "port_num"], optional: ["longitude", "latitude"] },
  routes: { required: ["start_factory_id", "end_factory_id", "distance", "time"], optional: ["route_code"] },
  vehicles: { required: ["car_num", "capacity"], optional: ["start_factory_id", "operation_time", "gps_id"] },
  orders: {
    required: [
      "order_id",
      "q_standard",
      "q_small",
      "q_box",
      "creation_time",
      "committed_completion_time",
      "pickup_id",
      "delivery_id",
    ],
    optional: ["demand", "load_time", "unload_time"],
  },
} as const satisfies Record<ListName, Record<"required" | "optional", readonly string[]>>;

export type Column = (typeof COLUMNS)[ListName]["required" | "optional"][number];

/** A heading may name a unit in brackets. Any but ours is refused, as its numbers would be misread. */
export const UNITS: Partial<Record<Column, { readonly name: string; readonly spelling: RegExp }>> = {
  distance: { name: "km", spelling: /^(kms?|kilomet(re|er)s?)$/ },
  time: { name: "seconds", spelling: /^(s|secs?|seconds?)\.?$/ },
  capacity: { name: "standard pallets", spelling: /^((standard )?pallets?|max\.?)$/ },
};

export function hasOtherUnit(column: Column, remark: string | undefined): boolean {
  return Boolean(remark) && UNITS[column]?.spelling.test(remark ?? "") === false;
}

/** The columns whose numbers show which decimal mark a table uses. */
export const NUMBER_COLUMNS: readonly Column[] = [
  "port_num",
  "longitude",
  "latitude",
  "distance",
  "time",
  "capacity",
  "q_standard",
  "q_small",
  "q_box",
  "demand",
  "load_time",
  "unload_time",
];
