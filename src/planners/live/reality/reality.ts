// The state that a snapshot describes. Where it contradicts itself or the network, it is mended or refused.

import type { OptionalDue } from "../../../formats/json/instance-data.js";
import { recordMaker } from "../../../formats/json/record-data.js";
import type { Snapshot } from "../../../formats/json/snapshot.js";
import { nameFaults, workFaults } from "../../../model/check-instance.js";
import { vehicleContradictions } from "../../../model/contradictions.js";
import { calendarFaults, vehiclesOn } from "../../../model/dated.js";
import { UNKNOWN_FACTORY } from "../../../model/factory-index.js";
import type { Unassigned } from "../../../model/fleet.js";
import type { Network, Order, Vehicle } from "../../../model/instance.js";
import { orderQuarters } from "../../../model/items.js";
import { DAY_SECONDS, LIMITS } from "../../../model/limits.js";
import { unlimitedAmounts } from "../../../model/loads.js";
import type { Rules } from "../../../model/rules.js";
import type { PortOutOfUse, State, VehicleState } from "../../../model/state.js";
import { placeOf, stateFaults, targetsOf } from "../../../model/state-faults.js";
import type { Past, RememberedOrder, StrandedItem, StrayItem } from "../dispatcher-memory.js";
import { NO_PAST } from "../dispatcher-memory.js";
import type { PlanSnapshot, PlanVehicle } from "../plan-data.js";
import { Findings } from "./findings.js";
import { LiveOrders } from "./live-orders.js";
import { grantLoadingRights } from "./loading-rights.js";
import { Places } from "./places.js";
import { StrayCargo } from "./stray-cargo.js";
import { vehicleStateOf } from "./vehicle-state.js";
import { whereaboutsOf } from "./whereabouts.js";

export interface Reality {
  /** It has the working vehicles alone, and may have none. */
  readonly state: State;
  /** By vehicle of the state. */
  readonly frozenStops: readonly number[];
  /** Those of the snapshot, each once, and with no promise yet. */
  readonly orders: readonly RememberedOrder[];
  readonly stranded: readonly StrandedItem[];
  readonly strays: readonly StrayItem[];
  readonly findings: Findings;
}

/** Mends every fault, and warns of it. */
export function realityOf(snapshot: OptionalDue<PlanSnapshot>, past: Past, network: Network, rules: Rules): Reality {
  const places = new Places(network);
  for (;;) {
    const reality = readSnapshot(snapshot, past, places, rules, new Findings("snapshot", true));
    const { state, findings } = reality;
    if (stateFaults(state).next().done) return reality;
    const itemsFor = tally(targetsOf(state));
    // What is set aside for one missing route may change where stray cargo goes, so the rest is judged again.
    if (places.giveUpUnconnected(tally(state.vehicles.map(placeOf)), itemsFor)) continue;
    const vehicles = state.vehicles.map((status) => withReachableEnd(status, [...itemsFor.keys()], places, findings));
    return { ...reality, state: withoutEndlessWork({ ...state, vehicles }, findings) };
  }
}

/** Throws `InputError`, naming `source`, at the first fault. The items of the orders that no vehicle can take are not open. */
export function stateOfSnapshot(
  source: string,
  snapshot: OptionalDue<Snapshot>,
  network: Network,
  rules: Rules,
): State & { readonly unassigned: readonly Unassigned[]; readonly forHaulier: readonly Order[] } {
  const findings = new Findings(source, false);
  const { portsOutOfUse: _none, ...state } = readSnapshot(
    snapshot,
    NO_PAST,
    new Places(network),
    rules,
    findings,
  ).state;
  for (const fault of stateFaults(state)) findings.meet(fault);
  const unassigned = [...findings.reasons].map(([id, reason]) => ({ id, reason }));
  return { ...state, unassigned, forHaulier: findings.forHaulier };
}

function readSnapshot(
  snapshot: OptionalDue<PlanSnapshot>,
  past: Past,
  places: Places,
  rules: Rules,
  findings: Findings,
): Reality {
  const { network } = places;
  const now = Math.round(snapshot.now);
  const listed = findings.withoutRepeats("vehicle", snapshot.vehicles);
  const whereabouts = whereaboutsOf(listed, now, past, places, findings);
  const { working } = whereabouts;
  const given = findings.withoutRepeats("order", snapshot.orders);
  const live = new LiveOrders(now, rules, whereabouts, places, findings);
  const earlier = new Map(past.orders.map((order) => [order.id, order]));
  const orders = given.map((order) => live.add(order, earlier.get(order.id)));

  const strayCargo = new StrayCargo(past.strays, [...orders, ...past.orders]);
  const vehicleOf = recordMaker("vehicles", places.index);
  const records = vehiclesOn(
    network,
    working.map((vehicle) => vehicleOf({ ...vehicle, startFactory: vehicle.at ?? vehicle.destination?.factory })),
  );
  checkHours(network, records, now, findings);
  const loaded = working.map((vehicle, index) => ({
    vehicle: records[index],
    carrying: strayCargo.loadOf(vehicle, live.aboard, now, places, findings),
  }));
  checkAmounts(
    loaded.map(({ vehicle }) => vehicle),
    live.lots.map(([{ order }]) => order),
    findings,
  );
  const { fleet, openItems } = grantLoadingRights(loaded, live.lots, findings);

  // A live plan takes what a destination handles from its memory, and not from the snapshot.
  const known = findings.mends ? [] : [...live.aboard.values(), ...openItems];
  const surroundings = {
    now,
    network,
    rules,
    factories: places.index,
    findings,
    items: new Map(known.map((item) => [item.id, item])),
  };
  const vehicles = working.map((vehicle, index) =>
    withOutOfUse(vehicleStateOf(vehicle, fleet[index], loaded[index].carrying, surroundings), vehicle, now),
  );
  const portsOutOfUse = portsOutOfUseIn(snapshot, network, places, findings);
  return {
    state: { now, network, rules, vehicles, openItems, portsOutOfUse },
    frozenStops: working.map(({ frozenStops = 0 }) => frozenStops),
    orders,
    stranded: live.stranded,
    strays: strayCargo.strays,
    findings,
  };
}

function checkHours(network: Network, vehicles: readonly Vehicle[], now: number, findings: Findings): void {
  for (const vehicle of vehicles)
    for (const { expected } of vehicleContradictions(vehicle)) findings.refuse(`vehicle ${vehicle.id}: ${expected}`);
  for (const { list, index, field, expected } of calendarFaults(
    network,
    vehicles,
    now,
    "give firstDay, or ISO times",
  )) {
    const [name, record] = list === "vehicles" ? ["vehicle", vehicles[index]] : ["factory", network.factories[index]];
    findings.refuse(`${field} of ${name} ${record.id} is ${JSON.stringify(Reflect.get(record, field))}; ${expected}`);
  }
}

/** Only the fleet's names are dimensions, so an order with a name too many stops no plan. */
function checkAmounts(vehicles: readonly Vehicle[], orders: readonly Order[], findings: Findings): void {
  for (const { expected } of nameFaults(vehicles, [])) findings.refuse(expected);
  for (const [name, first] of unlimitedAmounts(vehicles, orders))
    findings.warn(`order ${orders[first].id} has an amount of ${name}, which no vehicle limits`);
}

function withOutOfUse(status: VehicleState, { outOfUseUntil = 0 }: PlanVehicle, now: number): VehicleState {
  return outOfUseUntil > Math.max(now, status.leavesAt)
    ? { ...status, outOfUseUntil: Math.round(outOfUseUntil) }
    : status;
}

/** Of more entries than a factory has ports, the longest count. */
function portsOutOfUseIn(
  snapshot: OptionalDue<PlanSnapshot>,
  network: Network,
  places: Places,
  findings: Findings,
): PortOutOfUse[] {
  const left = network.factories.map(({ ports }) => ports);
  const entries = (snapshot.portsOutOfUse ?? []).filter(({ until }) => until > snapshot.now);
  return entries
    .sort((a, b) => b.until - a.until)
    .flatMap(({ factory: id, ports = 1, until }) => {
      const factory = places.index.indexOf(id);
      if (factory === UNKNOWN_FACTORY) {
        findings.warn(`a port out of use is ignored: ${places.faultAsOrigin(id)}`);
        return [];
      }
      const count = Math.min(ports, left[factory]);
      left[factory] -= count;
      return Array.from({ length: count }, () => ({ factory, until: Math.round(until) }));
    });
}

function tally(factories: readonly number[]): Map<number, number> {
  const counts = new Map<number, number>();
  for (const factory of factories) counts.set(factory, (counts.get(factory) ?? 0) + 1);
  return counts;
}

function withReachableEnd(
  status: VehicleState,
  targets: readonly number[],
  places: Places,
  findings: Findings,
): VehicleState {
  const { endFactoryId: end, ...homeless }: Vehicle = status.vehicle;
  if (end === undefined) return status;
  const isLinked = (target: number): boolean => places.hasRoute(target, end) && places.hasRoute(end, target);
  if (end !== UNKNOWN_FACTORY && places.hasRoute(placeOf(status), end) && targets.every(isLinked)) return status;
  findings.warn(`vehicle ${homeless.id} is planned without its end factory, which is unknown or lacks a route`);
  return { ...status, vehicle: homeless };
}

/** The kernel's clock holds only so much work. The largest orders go first, and twice as many each time. */
function withoutEndlessWork(state: State, findings: Findings): State {
  const { network, rules, openItems } = state;
  const vehicles = state.vehicles.map(({ vehicle }) => vehicle);
  const orders = [...new Set(openItems.map(({ order }) => order))];
  const hasTooMuch = (): boolean => orders.length > 0 && !workFaults({ network, vehicles, orders }, rules).next().done;
  if (!hasTooMuch()) return state;
  orders.sort((a, b) => orderQuarters(b) - orderQuarters(a));
  for (let count = 1; hasTooMuch(); count *= 2) {
    for (const { id } of orders.splice(0, count))
      findings.setAside(id, `with it, a vehicle or a port has over ${LIMITS.workSeconds / DAY_SECONDS} days of work`);
  }
  const kept = new Set(orders);
  return { ...state, openItems: openItems.filter(({ order }) => kept.has(order)) };
}
