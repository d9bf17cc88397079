import { join } from "node:path";
import { writeFileAtomically } from "../../../files/output.js";
import type { Instance, Order } from "../../../model/instance.js";
import { type Item, PALLET } from "../../../model/items.js";
import { itemSeconds } from "../../../model/rules.js";
import type { State, VehicleState } from "../../../model/state.js";
import { asciiJson, CARRIED_ITEMS_FILE, OPEN_ITEMS_FILE, QUARTERS_OF_TYPE, VEHICLES_FILE } from "./records.js";

const INDENT = 4;
const OPEN = 1;
const ABOARD = 2;
const TYPE_OF_QUARTERS = new Map<number, string>(
  Object.entries(QUARTERS_OF_TYPE).map(([type, quarters]) => [quarters, type]),
);

/** Writes each epoch of one day as the competition's simulator does, down to the order of the items. */
export class EpochWriter {
  private readonly orderRows: Map<Order, number>;
  /** In the order they were first seen aboard. */
  private aboard = new Set<Item>();
  /** By vehicle, the arrival time shown in the second epoch. */
  private readonly earlyArrivals = new Map<string, number>();

  constructor(
    private readonly folder: string,
    { orders }: Instance,
    private readonly timeZero: number,
  ) {
    this.orderRows = new Map(orders.map((order, row) => [order, row]));
  }

  write(state: State): void {
    const carried = new Set(state.vehicles.flatMap((status) => status.carrying));
    this.aboard = new Set([...[...this.aboard].filter((item) => carried.has(item)), ...carried]);
    const open = this.inListingOrder(state).map((item) => this.itemRecord(state, item, OPEN));
    const aboard = [...this.aboard].map((item) => this.itemRecord(state, item, ABOARD));
    const vehicles = state.vehicles.map((status) => this.vehicleRecord(state, status));
    const vehiclesText = asciiJson(vehicles, INDENT).replace(/^( +"\w*time\w*": )"(\d+\.0)"/gm, "$1$2");
    writeFileAtomically(join(this.folder, VEHICLES_FILE), vehiclesText);
    writeFileAtomically(join(this.folder, OPEN_ITEMS_FILE), asciiJson(open, INDENT));
    writeFileAtomically(join(this.folder, CARRIED_ITEMS_FILE), asciiJson(aboard, INDENT));
  }

  /** Items shown before come first, then the new ones, each in the order of the orders table. */
  private inListingOrder({ openItems, now, rules }: State): Item[] {
    const isNew = ({ order }: Item): number =>
      Number(now === rules.epochSeconds || order.createdAt > now - rules.epochSeconds);
    const row = ({ order }: Item): number => this.orderRows.get(order) ?? 0;
    return openItems.toSorted((a, b) => isNew(a) - isNew(b) || row(a) - row(b) || a.number - b.number);
  }

  private itemRecord({ network, rules }: State, item: Item, deliveryState: number): object {
    const { id, order, quarters } = item;
    return {
      id,
      // The files have no type for an item of no size, and a box is the nearest.
      type: TYPE_OF_QUARTERS.get(quarters) ?? "BOX",
      order_id: order.id,
      demand: quarters / PALLET,
      pickup_factory_id: network.factories[order.pickup].id,
      delivery_factory_id: network.factories[order.delivery].id,
      creation_time: this.timeZero + order.createdAt,
      committed_completion_time: this.timeZero + order.dueAt,
      load_time: itemSeconds(rules, item, "pickupSeconds"),
      unload_time: itemSeconds(rules, item, "deliverySeconds"),
      delivery_state: deliveryState,
    };
  }

  private vehicleRecord({ network, now, rules }: State, status: VehicleState): object {
    const { vehicle, at, arrivedAt, leavesAt, carrying, destination } = status;
    const ids = (items: readonly Item[]): string[] => items.map((item) => item.id);
    // That simulator's clock becomes a float in the second epoch, and so does each time it works out after that.
    // A parser that stumbles on the ".0" must stumble here too. The quotes are taken off the finished text.
    const secondEpoch = 2 * rules.epochSeconds;
    const time = (seconds: number, isFloat: boolean): number | string =>
      isFloat ? `${this.timeZero + seconds}.0` : this.timeZero + seconds;
    if (now <= secondEpoch) this.earlyArrivals.set(vehicle.id, arrivedAt);
    const arrivedLater = arrivedAt !== this.earlyArrivals.get(vehicle.id);
    return {
      id: vehicle.id,
      operation_time: vehicle.operationHours ?? 24,
      capacity: vehicle.capacity,
      gps_id: vehicle.gpsId ?? vehicle.id,
      update_time: time(now, now >= secondEpoch),
      cur_factory_id: at === null ? "" : network.factories[at].id,
      arrive_time_at_current_factory: at === null ? 0 : time(arrivedAt, arrivedLater),
      leave_time_at_current_factory:
        at === null ? 0 : time(leavesAt, arrivedLater || (leavesAt === now && now >= secondEpoch)),
      carrying_items: ids(carrying),
      destination: destination && {
        factory_id: network.factories[destination.factory].id,
        delivery_item_list: ids(destination.unload),
        pickup_item_list: ids(destination.load),
        arrive_time: time(destination.arrivesAt, now > secondEpoch),
        leave_time: time(destination.leavesAt, now > secondEpoch),
      },
    };
  }
}
