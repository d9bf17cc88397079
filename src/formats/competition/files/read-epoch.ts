import { join } from "node:path";
import { readJsonFile } from "../../../json/json-file.js";
import { checkShape, type JsonFault, jsonFaultsError } from "../../../json/json-shape.js";
import { listOf, nullable, numberIn, objectOf, oneOf, type Schema, text } from "../../../json/schemas.js";
import { InputError } from "../../../model/errors.js";
import { FIELDS } from "../../../model/fields.js";
import type { Network } from "../../../model/instance.js";
import { LIMITS } from "../../../model/limits.js";
import { factoryIdOf, identifier } from "../../json/model-schemas.js";
import { valueSchema } from "../../json/record-schemas.js";
import {
  CARRIED_ITEMS_FILE,
  type ItemRecord,
  type ItemType,
  OPEN_ITEMS_FILE,
  QUARTERS_OF_TYPE,
  type StopRecord,
  VEHICLES_FILE,
  type VehicleRecord,
} from "./records.js";

/** What an epoch's files show of an order. Its delivered items are not among them. */
export interface VisibleOrder {
  /** Any one item: all agree on what belongs to the order. */
  readonly record: ItemRecord;
  readonly quartersByNumber: Map<number, number>;
}

export interface EpochFiles {
  readonly now: number;
  readonly vehicles: readonly VehicleRecord[];
  readonly orders: readonly VisibleOrder[];
}

const ORDER_KEYS = ["pickup_factory_id", "delivery_factory_id", "creation_time", "committed_completion_time"] as const;
const LATEST_UNIX_SECONDS = 1e11;
const unixTime = numberIn(0, LATEST_UNIX_SECONDS, `Unix seconds from 0 to ${LATEST_UNIX_SECONDS}`);

/** The three input files of one epoch, checked against each other and the network. */
export function readEpochFiles(folder: string, network: Network): EpochFiles {
  const vehiclesPath = join(folder, VEHICLES_FILE);
  const vehicles = checkShape(vehiclesPath, readJsonFile(vehiclesPath), vehiclesSchema(network));
  const now = vehicles.reduce((latest, vehicle) => Math.max(latest, vehicle.update_time), 0);
  const aboard = new Set(vehicles.flatMap((vehicle) => vehicle.carrying_items));
  const orders = new Map<string, VisibleOrder>();
  const unlisted = new Set(aboard);
  const itemList = itemsSchema(network);
  for (const name of [OPEN_ITEMS_FILE, CARRIED_ITEMS_FILE]) {
    const path = join(folder, name);
    const items = checkShape(path, readJsonFile(path), itemList);
    const faults: JsonFault[] = [];
    for (const [index, item] of items.entries()) {
      const report = (key: string, expected: string): number => faults.push({ path: [index, key], expected });
      if (aboard.has(item.id) !== (name === CARRIED_ITEMS_FILE)) {
        report("id", `expected an item that ${name === CARRIED_ITEMS_FILE ? "a" : "no"} vehicle carries`);
      }
      addItem(orders, item, report);
      unlisted.delete(item.id);
    }
    if (faults.length > 0) throw jsonFaultsError(path, items, faults);
  }
  for (const id of unlisted) throw new InputError(`${vehiclesPath}: ${id} is aboard, but not in ${CARRIED_ITEMS_FILE}`);
  return { now, vehicles, orders: [...orders.values()] };
}

function addItem(
  orders: Map<string, VisibleOrder>,
  item: ItemRecord,
  report: (key: string, expected: string) => void,
): void {
  const order = orders.get(item.order_id) ?? { record: item, quartersByNumber: new Map() };
  orders.set(item.order_id, order);
  const number = Number.parseInt(item.id.slice(item.order_id.length + 1), 10);
  if (item.id !== `${item.order_id}-${number}` || !(number >= 1 && number <= LIMITS.itemsPerOrder)) {
    report("id", `expected ${item.order_id}-1 to ${item.order_id}-${LIMITS.itemsPerOrder}`);
  } else if (order.quartersByNumber.has(number)) report("id", "expected an id that is not listed yet");
  order.quartersByNumber.set(number, QUARTERS_OF_TYPE[item.type]);
  for (const key of ORDER_KEYS) {
    if (item[key] !== order.record[key]) report(key, `expected ${order.record[key]}, as for ${order.record.id}`);
  }
}

function itemsSchema(network: Network): Schema<readonly ItemRecord[]> {
  const factory = factoryIdOf(network);
  const item = objectOf<ItemRecord>({
    id: text,
    type: oneOf(Object.keys(QUARTERS_OF_TYPE) as ItemType[]),
    order_id: identifier,
    pickup_factory_id: factory,
    delivery_factory_id: factory,
    creation_time: unixTime,
    committed_completion_time: unixTime,
  });
  return listOf(item, 0, LIMITS.items);
}

function vehiclesSchema(network: Network): Schema<readonly VehicleRecord[]> {
  const destination = objectOf<StopRecord>({
    factory_id: factoryIdOf(network),
    delivery_item_list: listOf(text),
    pickup_item_list: listOf(text),
    arrive_time: unixTime,
    leave_time: unixTime,
  });
  const vehicle = objectOf<VehicleRecord>({
    id: identifier,
    capacity: valueSchema(FIELDS.vehicles.capacity),
    update_time: unixTime,
    cur_factory_id: factoryIdOf(network, ""),
    arrive_time_at_current_factory: unixTime,
    leave_time_at_current_factory: unixTime,
    carrying_items: listOf(text),
    destination: nullable(destination),
  });
  return listOf(vehicle, 1, LIMITS.vehicles);
}
