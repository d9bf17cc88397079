import type { RuleName, Violation } from "./errors.js";
import { NO_ROUTE, type Order, travelSeconds } from "./instance.js";
import {
  capacityQuarters,
  type Item,
  itemCount,
  largestCapacityQuarters,
  orderQuarters,
  PALLET,
  totalQuarters,
} from "./items.js";
import type { Plan, State, Stop, VehicleState } from "./state.js";

type Report = (rule: RuleName, message: string) => void;

/** Every rule that `plan` breaks in `state`. Items are compared by identity: a plan uses the state's own. */
export function checkPlan(state: State, plan: Plan): Violation[] {
  if (plan.length !== state.vehicles.length) {
    return [{ rule: "fleet", message: `the plan has ${plan.length} routes for ${state.vehicles.length} vehicles` }];
  }
  const violations: Violation[] = [];
  const loading = new Loading(state);
  state.vehicles.forEach((status, index) => {
    const report: Report = (rule, message) => violations.push({ rule, vehicleId: status.vehicle.id, message });
    const route = plan[index];
    if (!checkPath(state, status, route, report)) return;
    checkStack(state, status, route, report);
    for (const stop of route) loading.add(stop, report);
  });
  for (const order of loading.overdueLeftOut()) {
    violations.push({ rule: "overdue", message: `order ${order.id} was due at ${order.dueAt} s and is left out` });
  }
  return violations;
}

/** Returns false when a stop names no factory, as nothing more can be said of such a route. */
function checkPath({ network }: State, status: VehicleState, route: readonly Stop[], report: Report): boolean {
  const { factories } = network;
  const unknown = route.find((stop) => factories[stop.factory] === undefined);
  if (unknown) {
    report("route", `factory ${unknown.factory} does not exist`);
    return false;
  }
  const locked = status.destination?.factory;
  if (locked !== undefined && route[0]?.factory !== locked) {
    const seen = route.length === 0 ? "is empty" : `starts at ${factories[route[0].factory].id}`;
    report("destination", `its destination is locked at ${factories[locked].id}, but its route ${seen}`);
  }
  let from = status.at;
  for (const { factory } of route) {
    if (from !== null && travelSeconds(network, from, factory) === NO_ROUTE) {
      report("route", `no route leads from ${factories[from].id} to ${factories[factory].id}`);
    }
    from = factory;
  }
  return true;
}

function checkStack(state: State, status: VehicleState, route: readonly Stop[], report: Report): void {
  const name = (factory: number): string => state.network.factories[factory].id;
  if (route.length === 0) return;
  const stack = [...status.carrying];
  let quarters = totalQuarters(stack);
  for (const { factory, unload, load } of route) {
    for (const item of unload) {
      const top = stack.at(-1);
      if (top === item) {
        stack.pop();
        quarters -= item.quarters;
      } else {
        report("lifo", `unloads ${item.id} at ${name(factory)}, but ${top ? `${top.id} is on top` : "is empty"}`);
        const place = stack.lastIndexOf(item);
        if (place >= 0) quarters -= stack.splice(place, 1)[0].quarters;
      }
      if (item.order.delivery !== factory) {
        report("wrong-factory", `unloads ${item.id} at ${name(factory)}, not ${name(item.order.delivery)}`);
      }
    }
    for (const item of load) {
      stack.push(item);
      quarters += item.quarters;
      if (item.order.pickup !== factory) {
        report("wrong-factory", `loads ${item.id} at ${name(factory)}, not ${name(item.order.pickup)}`);
      }
    }
    if (quarters > capacityQuarters(status.vehicle)) {
      const { capacity } = status.vehicle;
      report(
        "capacity",
        `leaves ${name(factory)} with ${quarters / PALLET} pallets, above its capacity of ${capacity}`,
      );
    }
  }
  if (stack.length > 0) report("left-aboard", `its route ends with ${stack[0].id} aboard`);
}

/** The rules that span routes: each open item is loaded at most once, and an order that fits a vehicle is loaded whole. */
class Loading {
  private readonly state: State;
  private readonly isLoaded = new Map<Item, boolean>();
  private readonly largestQuarters: number;

  constructor(state: State) {
    this.state = state;
    for (const item of state.openItems) this.isLoaded.set(item, false);
    this.largestQuarters = largestCapacityQuarters(state.vehicles.map((status) => status.vehicle));
  }

  add({ load }: Stop, report: Report): void {
    if (load.length === 0) return;
    const counts = new Map<Order, number>();
    for (const item of load) {
      const loaded = this.isLoaded.get(item);
      if (loaded === undefined) report("not-open", `loads ${item.id}, which is not an open item`);
      else if (loaded) report("loaded-twice", `loads ${item.id}, which the plan already loads`);
      else {
        this.isLoaded.set(item, true);
        counts.set(item.order, (counts.get(item.order) ?? 0) + 1);
      }
    }
    for (const [order, count] of counts) {
      if (count < itemCount(order) && orderQuarters(order) <= this.largestQuarters) {
        report("split", `loads ${count} of the ${itemCount(order)} items of order ${order.id}, which fits one vehicle`);
      }
    }
  }

  overdueLeftOut(): Set<Order> {
    const { openItems, now } = this.state;
    return new Set(openItems.filter((item) => item.order.dueAt < now && !this.isLoaded.get(item)).map((i) => i.order));
  }
}
