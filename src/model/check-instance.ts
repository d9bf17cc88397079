import { describeField, isWhole, valueTest } from "./field-limits.js";
import { fieldsOf, type RecordList, type RecordOf } from "./fields.js";
import { type Factory, type Instance, NO_ROUTE, type Order, travelSeconds, type Vehicle } from "./instance.js";
import {
  BOX,
  capacityQuarters,
  itemCount,
  largestCapacityQuarters,
  orderQuarters,
  PALLET,
  SMALL_PALLET,
} from "./items.js";
import { LIMITS } from "./limits.js";
import { COMPETITION_RULES, DAY_SECONDS, orderHandlingSeconds, type Rules } from "./rules.js";

// What an instance must mean, whether it came from tables or from memory. The caller knows where each record came from
// and how it was spelled, so a fault gives only the record and what was expected of it.

export type ListName = RecordList | "routes";

export interface InstanceFault {
  readonly list: ListName;
  /** Absent where the list as a whole is at fault. */
  readonly index?: number;
  /** Absent where the record as a whole is at fault. */
  readonly field?: string;
  /** Starts with "expected". */
  readonly expected: string;
  /** For a repeated id, the record that had it first. */
  readonly firstIndex?: number;
}

type Faults = Generator<InstanceFault>;

/** Needs only a count, so it can be asked before anything is allocated. */
export function* countFaults(list: RecordList, count: number): Faults {
  if (count > LIMITS[list]) yield { list, expected: `expected at most ${LIMITS[list]} ${list}` };
  if (count === 0 && list !== "orders") {
    yield { list, expected: `expected at least one ${list === "vehicles" ? "vehicle" : "factory"}, but there is none` };
  }
}

/** Every fault, lazily. Values that could not be read may be NaN, and factories that could not be found negative. */
export function* instanceFaults(instance: Instance, rules: Rules = COMPETITION_RULES): Faults {
  const { network, vehicles, orders } = instance;
  let isSound = true;
  for (const faults of [
    factoryFaults(network.factories),
    recordFaults("vehicles", vehicles, network.factories.length),
    recordFaults("orders", orders, network.factories.length),
    itemFaults(orders, vehicles),
    missingRouteFaults(instance),
  ]) {
    for (const fault of faults) {
      isSound = false;
      yield fault;
    }
  }
  if (isSound) yield* workFaults(instance, rules);
}

export function factoryFaults(factories: readonly Factory[]): Faults {
  return recordFaults("factories", factories, factories.length);
}

function* recordFaults<List extends RecordList>(
  list: List,
  records: readonly RecordOf<List>[],
  factoryCount: number,
): Faults {
  yield* countFaults(list, records.length);
  const tests = fieldsOf(list).map((field) => ({ field, name: field.name, holds: valueTest(field, factoryCount) }));
  const firstIndexes = new Map<string, number>();
  for (const [index, record] of records.entries()) {
    const firstIndex = record.id === "" ? undefined : firstIndexes.get(record.id);
    if (firstIndex === undefined) firstIndexes.set(record.id, index);
    else yield { list, index, field: "id", expected: "expected an id that is not repeated", firstIndex };
    for (const { field, name, holds } of tests) {
      if (!holds(record[name])) yield { list, index, field: name, expected: `expected ${describeField(field)}` };
    }
  }
}

const ITEM_KINDS = [
  ["pallets", PALLET],
  ["smallPallets", SMALL_PALLET],
  ["boxes", BOX],
] as const;

function* itemFaults(orders: readonly Order[], vehicles: readonly Vehicle[]): Faults {
  const list = "orders";
  const largestQuarters = largestCapacityQuarters(vehicles);
  let items = 0;
  for (const [index, order] of orders.entries()) {
    for (const [field, quarters] of ITEM_KINDS) {
      if (order[field] > 0 && largestQuarters > 0 && quarters > largestQuarters) {
        const sizes = `each takes ${quarters / PALLET} and the largest vehicle holds ${largestQuarters / PALLET}`;
        yield { list, index, field, expected: `expected items that fit a vehicle, but ${sizes}` };
      }
    }
    if (ITEM_KINDS.every(([field]) => isWhole(order[field], 0, LIMITS.itemsPerOrder))) {
      const count = itemCount(order);
      items += count;
      if (count === 0 || count > LIMITS.itemsPerOrder) {
        const expected = `expected an order of 1 to ${LIMITS.itemsPerOrder} items, but it has ${count}`;
        yield { list, index, field: ITEM_KINDS.find(([field]) => order[field] > 0)?.[0] ?? "pallets", expected };
      }
    }
  }
  if (items > LIMITS.items) yield { list, expected: `expected at most ${LIMITS.items} items in all, not ${items}` };
}

/** A vehicle may go from its start, or from any factory that orders name, to any factory that orders name. */
function* missingRouteFaults({ network, vehicles, orders }: Instance): Faults {
  const exists = (factory: number): boolean => network.factories[factory] !== undefined;
  const name = (factory: number): string => JSON.stringify(network.factories[factory].id);
  const ends = new Set<number>();
  for (const { pickup, delivery } of orders) ends.add(pickup).add(delivery);
  const named = new Set([...ends].filter(exists));
  for (const from of new Set([...named, ...vehicles.map(({ startFactory }) => startFactory).filter(exists)])) {
    const starter = named.has(from) ? undefined : vehicles.find(({ startFactory }) => startFactory === from);
    const reason = starter ? `vehicle ${JSON.stringify(starter.id)} starts at the first` : "orders name both";
    for (const to of named) {
      if (travelSeconds(network, from, to) !== NO_ROUTE) continue;
      const hint = travelSeconds(network, to, from) === NO_ROUTE ? "" : "; only the way back is given";
      yield { list: "routes", expected: `expected a route from ${name(from)} to ${name(to)}, as ${reason}${hint}` };
    }
  }
}

export function* workFaults({ network, vehicles, orders }: Omit<Instance, "name">, rules: Rules): Faults {
  const largestQuarters = largestCapacityQuarters(vehicles);
  const dockSeconds = network.factories.map(() => 0);
  const capacities = vehicles.map(capacityQuarters);
  const fittingCounts = new Map<number, number>();
  let vehicleSeconds = 0;
  for (const order of orders) {
    const trips = Math.ceil(orderQuarters(order) / largestQuarters);
    const stopSeconds = trips * rules.dockingSeconds + orderHandlingSeconds(rules, order);
    dockSeconds[order.pickup] += stopSeconds;
    dockSeconds[order.delivery] += stopSeconds;
    const quarters = Math.min(orderQuarters(order), largestQuarters);
    const fitting = fittingCounts.get(quarters) ?? capacities.filter((capacity) => capacity >= quarters).length;
    fittingCounts.set(quarters, fitting);
    vehicleSeconds += (2 * (stopSeconds + trips * travelSeconds(network, order.pickup, order.delivery))) / fitting;
  }
  const tooMuch = (seconds: number, who: string): InstanceFault => {
    const days = [LIMITS.workSeconds, seconds].map((time) => Math.ceil(time / DAY_SECONDS));
    return { list: "orders", expected: `expected at most ${days[0]} days of work for each ${who}, not ${days[1]}` };
  };
  if (vehicleSeconds > LIMITS.workSeconds) yield tooMuch(vehicleSeconds, "vehicle");
  for (const [factory, { id, ports }] of network.factories.entries()) {
    const seconds = dockSeconds[factory] / ports;
    if (seconds > LIMITS.workSeconds) yield tooMuch(seconds, `port of ${JSON.stringify(id)}`);
  }
}
