import type { RuleName, Violation } from "./errors.js";
import { finalBreakdowns } from "./events.js";
import { isWhole } from "./field-limits.js";
import { type Fleet, missingEquipment } from "./fleet.js";
import { NO_ROUTE, type Order, travelSeconds } from "./instance.js";
import { type Item, itemCount, startLoadOf, takenOnAt } from "./items.js";
import { LATEST_SECONDS } from "./limits.js";
import { dimensionsOf } from "./loads.js";
import { isPickupJob } from "./order.js";
import { hasOwnStops } from "./own-stops.js";
import { handlesNothing, type Plan, type State, type Stop, type VehicleState } from "./state.js";
import { type Handover, lastingFleet, strandedItemsOf } from "./stranded.js";

/** Under the rule "lifo" it also names the item that cannot come off, and the one on top. */
export type Report = (rule: RuleName, message: string, blocked?: readonly [item: Item, top: Item]) => void;
type Stranded = ReadonlyMap<Item, readonly Handover[]>;

/** The rules that a plan keeps or breaks whatever its times, but for leaving an overdue order out. */
export function violationsOf(state: State, plan: Plan, mayPark: boolean): Violation[] {
  if (plan.length !== state.vehicles.length) {
    return [{ rule: "fleet", message: `the plan has ${plan.length} routes for ${state.vehicles.length} vehicles` }];
  }
  const violations: Violation[] = [];
  checkRoutes(state, plan, mayPark, (vehicleId) => (rule, message) => violations.push({ rule, vehicleId, message }));
  return violations;
}

/** The plan must have a route for each vehicle. */
export function checkRoutes(
  state: State,
  plan: Plan,
  mayPark: boolean,
  reportFor: (vehicleId: string) => Report,
): void {
  const stranded = strandedItemsOf(state, plan);
  const loading = new Loading(state, stranded);
  state.vehicles.forEach((status, index) => {
    const report = reportFor(status.vehicle.id);
    const route = plan[index];
    if (checkRoute(state, status, route, report, mayPark, stranded))
      for (const stop of route) loading.add(stop, report);
  });
}

/** The rules of one route alone. Returns false when a stop names no factory, as nothing more can be said of such a route. */
export function checkRoute(
  state: State,
  status: VehicleState,
  route: readonly Stop[],
  report: Report,
  mayPark: boolean,
  stranded?: Stranded,
): boolean {
  if (!checkPath(state, status, route, report)) return false;
  if (route.length === 0) return true;
  checkParking(state, status, route, report, mayPark);
  checkCargo(state, status, route, report, stranded);
  checkEquipment(state, status, route, report);
  for (const stop of route) checkOwnStop(stop, report);
  return true;
}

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
  const home = status.vehicle.endFactoryId;
  if (home !== undefined && from !== null && travelSeconds(network, from, home) === NO_ROUTE) {
    report("route", `no route leads from ${factories[from].id} to its end factory, ${factories[home].id}`);
  }
  return true;
}

function checkParking(
  state: State,
  status: VehicleState,
  route: readonly Stop[],
  report: Report,
  mayPark: boolean,
): void {
  route.forEach((stop, index) => {
    const { factory, parksUntil } = stop;
    if (parksUntil === undefined) return;
    const parks = `parks at ${state.network.factories[factory].id}`;
    const from = route[index - 1]?.factory ?? status.at;
    if (!isWhole(parksUntil, 0, 2 * LATEST_SECONDS))
      report("parking", `${parks} until ${parksUntil}, not a time in whole seconds`);
    else if (!handlesNothing(stop)) report("parking", `${parks} in a stop that handles items`);
    else if (factory !== from && factory !== status.vehicle.endFactoryId && factory !== route[index + 1]?.factory) {
      report("parking", `${parks}, which is neither where it is, nor its end factory, nor its next stop`);
    } else if (!mayPark) report("parking", `${parks}, which the competition's rules do not allow`);
  });
}

function checkOwnStop({ unload, load }: Stop, report: Report): void {
  const isAlone = ({ order }: Item): boolean => hasOwnStops(order);
  const alone = (unload.find(isAlone) ?? load.find(isAlone))?.order;
  if (alone && ((unload.length > 0 && load.length > 0) || [...unload, ...load].some(({ order }) => order !== alone)))
    report("shared-stop", `handles order ${alone.id}, which needs stops of its own, in one with other work`);
}

/** A breakdown lifts the pins to that vehicle. */
function checkEquipment({ events }: State, { vehicle }: VehicleState, route: readonly Stop[], report: Report): void {
  const lost = events && finalBreakdowns(events);
  for (const stop of route) {
    const load = takenOnAt(stop);
    for (let index = 0; index < load.length; index++) {
      const { order } = load[index];
      if (order === load[index - 1]?.order) continue;
      const missing = missingEquipment(vehicle, lost?.has(order.pinnedTo) ? { ...order, pinnedTo: undefined } : order);
      if (missing) report("equipment", `loads order ${order.id}, which needs ${missing}`);
    }
  }
}

/** Each item goes from its pickup to its delivery, comes off in an order that the vehicle allows, and fits. */
function checkCargo(
  state: State,
  { vehicle, carrying }: VehicleState,
  route: readonly Stop[],
  report: Report,
  stranded?: Stranded,
): void {
  const name = (factory: number, none = ""): string => state.network.factories[factory]?.id ?? none;
  const dimensions = dimensionsOf(vehicle);
  const aboard = carrying.concat(startLoadOf(route));
  const total = dimensions.loadOf(aboard);
  if (aboard.length > carrying.length)
    for (const { rule, text } of dimensions.excessesOf(total, vehicle)) report(rule, `sets out with ${text}`);
  for (const { factory, unload, load } of route) {
    for (const item of unload) {
      const top = aboard.at(-1);
      if (top === item) {
        aboard.pop();
        dimensions.deliver(total, item);
      } else {
        const unloads = `unloads ${item.id} at ${name(factory)}`;
        const place = aboard.lastIndexOf(item);
        if (place >= 0) dimensions.deliver(total, aboard.splice(place, 1)[0]);
        // On a stack, an item that is not aboard is not on top either, and programs know it by that rule.
        if (vehicle.loading !== "any")
          report("lifo", `${unloads}, but ${top ? `${top.id} is on top` : "is empty"}`, top && [item, top]);
        else if (place < 0) report("not-aboard", `${unloads}, but does not carry it`);
      }
      if (item.order.delivery !== factory) {
        report(
          "wrong-factory",
          `unloads ${item.id} at ${name(factory)}, not ${name(item.order.delivery, "after its route")}`,
        );
      }
    }
    for (const item of load) {
      aboard.push(item);
      dimensions.add(total, item, 1);
      if (item.order.pickup !== factory && !stranded?.get(item)?.some((left) => left.factory === factory)) {
        report(
          "wrong-factory",
          `loads ${item.id} at ${name(factory)}, not ${name(item.order.pickup, "before its route")}`,
        );
      }
    }
    if (dimensions.fits(total, vehicle)) continue;
    for (const { rule, text } of dimensions.excessesOf(total, vehicle))
      report(rule, `leaves ${name(factory)} with ${text}`);
  }
  const left = aboard.find(
    (item) => !isPickupJob(item.order) && !stranded?.get(item)?.some(({ leftBy }) => leftBy === vehicle),
  );
  if (left) report("left-aboard", `its route ends with ${left.id} aboard`);
}

/** The rules that span routes: each open item is loaded at most once, and an order that fits a vehicle is loaded whole. */
class Loading {
  private readonly loadsLeft = new Map<Item, number>();
  private readonly fleet: Fleet;

  constructor(
    state: State,
    private readonly stranded: Stranded,
  ) {
    for (const item of state.openItems) this.loadsLeft.set(item, 1 + (stranded.get(item)?.length ?? 0));
    this.fleet = lastingFleet(state);
  }

  add(stop: Stop, report: Report): void {
    const load = takenOnAt(stop);
    if (load.length === 0) return;
    const counts = new Map<Order, number>();
    for (const item of load) {
      const left = this.loadsLeft.get(item);
      if (left === undefined) report("not-open", `loads ${item.id}, which is not an open item`);
      else if (left === 0) report("loaded-twice", `loads ${item.id}, which the plan already loads`);
      else {
        this.loadsLeft.set(item, left - 1);
        if (!this.stranded.has(item)) counts.set(item.order, (counts.get(item.order) ?? 0) + 1);
      }
    }
    for (const [order, count] of counts) {
      if (count < itemCount(order) && !this.fleet.maySplit(order)) {
        report("split", `loads ${count} of the ${itemCount(order)} items of order ${order.id}, which fits one vehicle`);
      }
    }
  }
}
