// The files of the competition's protocol. Their times are Unix seconds.
import { BOX, type ItemQuarters, PALLET, SMALL_PALLET } from "../../../model/items.js";

export const VEHICLES_FILE = "vehicle_info.json";
export const OPEN_ITEMS_FILE = "unallocated_order_items.json";
export const CARRIED_ITEMS_FILE = "ongoing_order_items.json";
export const DESTINATIONS_FILE = "output_destination.json";
export const ROUTES_FILE = "output_route.json";

/** An algorithm prints this when it has written its answer. */
export const SUCCESS = "SUCCESS";

export const QUARTERS_OF_TYPE = { PALLET, HALF_PALLET: SMALL_PALLET, BOX } satisfies Record<string, ItemQuarters>;
export type ItemType = keyof typeof QUARTERS_OF_TYPE;

export interface ItemRecord {
  readonly id: string;
  readonly type: ItemType;
  readonly order_id: string;
  readonly pickup_factory_id: string;
  readonly delivery_factory_id: string;
  readonly creation_time: number;
  readonly committed_completion_time: number;
}

export interface StopRecord {
  readonly factory_id: string;
  readonly delivery_item_list: readonly string[];
  readonly pickup_item_list: readonly string[];
  readonly arrive_time: number;
  readonly leave_time: number;
}

export interface VehicleRecord {
  readonly id: string;
  readonly capacity: number;
  readonly update_time: number;
  /** Empty on the road. */
  readonly cur_factory_id: string;
  readonly arrive_time_at_current_factory: number;
  readonly leave_time_at_current_factory: number;
  readonly carrying_items: readonly string[];
  readonly destination: StopRecord | null;
}

/** The competition's days start at a local midnight. */
export function midnightBefore(unixSeconds: number): number {
  return new Date(unixSeconds * 1000).setHours(0, 0, 0, 0) / 1000;
}

/** JSON in ASCII alone, which Python reads alike whatever its locale. */
export function asciiJson(value: unknown, indent = 0): string {
  const escaped = (unit: string): string => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return JSON.stringify(value, null, indent).replace(/[\u007f-\uffff]/g, escaped);
}
