import type { OrderData, VehicleData } from "../../formats/json/instance-data.js";
import { orderMaker, recordMaker } from "../../formats/json/record-data.js";
import type { LiveOrder, LiveVehicle, Snapshot } from "../../formats/json/snapshot.js";
import { nameFaults, workFaults } from "../../model/check-instance.js";
import { InputError } from "../../model/errors.js";
import { FactoryIndex } from "../../model/factory-index.js";
import { Fleet, type Unassigned } from "../../model/fleet.js";
import { type Network, NO_ROUTE, type Order, travelSeconds, type Vehicle } from "../../model/instance.js";
import { type Item, itemCount, itemsOf } from "../../model/items.js";
import { LIMITS } from "../../model/limits.js";
import { excessesAboard } from "../../model/loads.js";
import type { Rules } from "../../model/rules.js";
import type { State, VehicleState } from "../../model/state.js";
import { vehicleStateOf } from "./vehicle-state.js";

export interface LiveState extends State {
  /** Their items are not among the open ones. */
  readonly unassigned: readonly Unassigned[];
}

/** The state that a well-shaped snapshot describes. Throws `InputError`, naming `source`, if it contradicts itself. */
export function stateOfSnapshot(source: string, snapshot: Snapshot, network: Network, rules: Rules): LiveState {
  return new StateBuilder(source, snapshot, network, rules).build();
}

class StateBuilder {
  private readonly source: string;
  private readonly snapshot: Snapshot;
  private readonly network: Network;
  private readonly rules: Rules;
  private readonly now: number;
  private readonly factories: FactoryIndex;
  private readonly vehicleOf: (data: VehicleData) => Vehicle;
  private readonly orderOf: (data: OrderData) => Order;
  /** The items that are not delivered. */
  private readonly items = new Map<string, Item>();
  /** The id of the vehicle that carries each item. */
  private readonly carriers = new Map<string, string>();
  private readonly unassigned: Unassigned[] = [];

  constructor(source: string, snapshot: Snapshot, network: Network, rules: Rules) {
    this.source = source;
    this.snapshot = snapshot;
    this.network = network;
    this.rules = rules;
    this.now = Math.round(snapshot.now);
    this.factories = new FactoryIndex(network.factories);
    this.vehicleOf = recordMaker("vehicles", this.factories);
    this.orderOf = orderMaker(this.factories, rules, this.now);
  }

  build(): LiveState {
    const { snapshot, now, network, rules } = this;
    this.refuseRepeats("vehicle", snapshot.vehicles);
    this.refuseRepeats("order", snapshot.orders);
    const fleet = snapshot.vehicles.map((vehicle) => this.addVehicle(vehicle));
    for (const { expected } of nameFaults(fleet, [])) this.fail(expected);
    const kinds = new Fleet(fleet);
    const openItems = snapshot.orders.flatMap((order) => this.addOrder(order, kinds));
    const vehicles = snapshot.vehicles.map((given, index) => this.statusOf(given, fleet[index]));
    this.checkRoutes(vehicles);
    const orders = [...new Set(openItems.map(({ order }) => order))];
    for (const { expected } of workFaults({ network, vehicles: fleet, orders }, rules)) this.fail(expected);
    return { now, network, rules, vehicles, openItems, unassigned: this.unassigned };
  }

  private addVehicle(given: LiveVehicle): Vehicle {
    const { id, at, destination, carrying } = given;
    const place = at ?? destination?.factory ?? this.fail(`vehicle ${id} is on the road but has no destination`);
    for (const itemId of carrying) {
      const other = this.carriers.get(itemId);
      if (other !== undefined) this.fail(`item ${itemId} is aboard twice, on vehicles ${other} and ${id}`);
      this.carriers.set(itemId, id);
    }
    return this.vehicleOf({ ...given, startFactory: place });
  }

  /** Returns the order's open items. */
  private addOrder(given: LiveOrder, fleet: Fleet): Item[] {
    const order: Order & { maySplit?: boolean } = this.orderOf(given);
    const { id } = order;
    if (itemCount(order) > LIMITS.itemsPerOrder) this.fail(`order ${id} has over ${LIMITS.itemsPerOrder} items`);
    if (this.items.size + itemCount(order) > LIMITS.items) this.fail(`the orders have over ${LIMITS.items} items`);
    if (order.createdAt === undefined) this.fail(`order ${id} has neither createdAt nor readyTime`);
    if (order.createdAt > this.now)
      this.fail(`order ${id} is created at ${order.createdAt} s, but now is ${this.now} s`);

    const delivered = new Set(given.delivered);
    const items = itemsOf(order).filter((item) => !delivered.delete(item.id));
    for (const itemId of delivered) this.fail(`order ${id} lists ${itemId} as delivered, which is not an item of it`);
    for (const item of items) this.items.set(item.id, item);
    const open = items.filter((item) => !this.carriers.has(item.id));
    if (open.length === 0) return open;
    // The rest of an order that is partly gone must be loaded as a part, whatever the fleet is now.
    if (open.length < itemCount(order)) order.maySplit = true;
    const reason = fleet.reasonToRefuse(order, open);
    if (reason === undefined) return open;
    this.unassigned.push({ id, reason });
    for (const item of open) this.items.delete(item.id);
    return [];
  }

  private statusOf(given: LiveVehicle, vehicle: Vehicle): VehicleState {
    const { id } = vehicle;
    const carrying = given.carrying.map(
      (itemId) =>
        this.items.get(itemId) ?? this.fail(`vehicle ${id} carries ${itemId}, which is delivered or of no order`),
    );
    for (const { text } of excessesAboard(vehicle, carrying)) this.fail(`vehicle ${id} carries ${text}`);
    const { now, network, rules, factories, items } = this;
    return vehicleStateOf(given, vehicle, carrying, { now, network, rules, factories, items });
  }

  /** A policy may send any vehicle to the factory of any item, from wherever it is or will be. */
  private checkRoutes(vehicles: readonly VehicleState[]): void {
    const targets = new Set<number>();
    for (const { id, order } of this.items.values()) {
      targets.add(order.delivery);
      if (!this.carriers.has(id)) targets.add(order.pickup);
    }
    const origins = new Set(targets);
    for (const { at, destination, vehicle } of vehicles) {
      origins.add(destination?.factory ?? vehicle.startFactory);
      if (vehicle.endFactoryId !== undefined)
        this.checkRoute(destination?.factory ?? vehicle.startFactory, vehicle.endFactoryId);
      if (at !== null && destination) this.checkRoute(at, destination.factory);
    }
    for (const home of new Set(vehicles.flatMap(({ vehicle }) => vehicle.endFactoryId ?? []))) {
      for (const target of targets) this.checkRoute(target, home);
      origins.add(home);
    }
    for (const from of origins) for (const to of targets) this.checkRoute(from, to);
  }

  private checkRoute(from: number, to: number): void {
    if (travelSeconds(this.network, from, to) !== NO_ROUTE) return;
    this.fail(`the network has no route from ${this.network.factories[from].id} to ${this.network.factories[to].id}`);
  }

  private refuseRepeats(what: string, entries: readonly { id: string }[]): void {
    const ids = new Set<string>();
    for (const { id } of entries) {
      if (ids.has(id)) this.fail(`${what} ${id} is listed twice`);
      ids.add(id);
    }
  }

  private fail(message: string): never {
    throw new InputError(`${this.source}: ${message}`);
  }
}
