import {
  type Contradiction,
  factoryContradictions,
  orderContradictions,
  vehicleContradictions,
} from "./contradictions.js";
import { calendarFaults } from "./dated.js";
import { describeField, isWhole, notationFault, valueTest, wrongAmounts } from "./field-limits.js";
import { fieldsOf, type NamedField, type RecordList, type RecordOf } from "./fields.js";
import { Fleet } from "./fleet.js";
import { ALL_DAY, firstWithin, longestWaitDays, openingHours, secondsPerDay, shiftOf } from "./hours.js";
import { type Factory, type Instance, NO_ROUTE, type Order, travelSeconds, type Vehicle } from "./instance.js";
import { capacityQuarters, itemCount, largestCapacityQuarters, orderQuarters } from "./items.js";
import { DAY_SECONDS, LIMITS } from "./limits.js";
import { firstFactoryOf, isDeliveryJob, isPickupJob, lastFactoryOf } from "./order.js";
import { COMPETITION_RULES, dockingSecondsAt, orderHandlingSeconds, type Rules } from "./rules.js";

// What an instance must mean, whether it came from tables or from memory. The caller knows where each record came from
// and how it was spelled, so a fault gives only the record and what was expected of it.

export type ListName = RecordList | "routes";

export interface InstanceFault {
  readonly list: ListName;
  /** Absent where the list as a whole is at fault. */
  readonly index?: number;
  /** Absent where the record as a whole is at fault. */
  readonly field?: string;
  /** Of amounts: the name of the one at fault. */
  readonly entry?: string;
  /** Starts with "expected". */
  readonly expected: string;
  /** For a repeated id, the record that had it first. */
  readonly firstIndex?: number;
  /** For a route that is missing, its factories. */
  readonly pair?: readonly [from: number, to: number];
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
export function* instanceFaults(
  instance: Instance,
  rules: Rules = COMPETITION_RULES,
  datesCure = "give firstDay",
): Faults {
  let isSound = true;
  for (const faults of [faultsOfRecords(instance), missingRouteFaults(instance)]) {
    for (const fault of faults) {
      isSound = false;
      yield fault;
    }
  }
  if (!isSound) return;
  const faults = [...calendarFaults(instance.network, instance.vehicles, 0, datesCure)];
  if (faults.length > 0) return yield* faults;
  yield* unreadyJobFaults(instance);
  yield* workFaults(instance, rules);
}

/** No vehicle waits at its start for goods, so those that are aboard from there must be ready for the first to set out. */
function* unreadyJobFaults({ vehicles, orders, startsAt = 0 }: Instance): Faults {
  if (!orders.some(isDeliveryJob)) return;
  const setsOutAt = Math.min(...vehicles.map((vehicle) => firstWithin(shiftOf(vehicle), startsAt)));
  for (const [index, order] of orders.entries()) {
    const excess = (order.readyTime ?? 0) - setsOutAt;
    if (excess <= 0 || !isDeliveryJob(order)) continue;
    const expected = `expected a job that is aboard from the start to be ready when the first vehicle may set out, but it misses that by ${excess} s; give it a pickup if it must be fetched`;
    yield { list: "orders", index, field: "readyTime", expected };
  }
}

/** Those that the records show, whatever the routes and the rules. */
export function* faultsOfRecords({ network, vehicles, orders }: Instance): Faults {
  yield* factoryFaults(network.factories);
  yield* recordFaults("vehicles", vehicles, network.factories.length, vehicleContradictions);
  yield* recordFaults("orders", orders, network.factories.length, orderContradictions);
  yield* itemFaults(orders);
  yield* nameFaults(vehicles, orders);
  yield* pinFaults(vehicles, orders);
}

function* pinFaults(vehicles: readonly Vehicle[], orders: readonly Order[]): Faults {
  const ids = new Set(vehicles.map(({ id }) => id));
  for (const [index, { pinnedTo }] of orders.entries()) {
    if (pinnedTo === undefined || ids.has(pinnedTo)) continue;
    yield { list: "orders", index, field: "pinnedTo", expected: "expected the id of a vehicle, or nothing" };
  }
}

export function factoryFaults(factories: readonly Factory[]): Faults {
  return recordFaults("factories", factories, factories.length, factoryContradictions);
}

function* recordFaults<List extends RecordList>(
  list: List,
  records: readonly RecordOf<List>[],
  factoryCount: number,
  contradictions: (record: RecordOf<List>) => Contradiction[] = () => [],
): Faults {
  yield* countFaults(list, records.length);
  const tests = fieldsOf(list).map((field) => ({ field, name: field.name, holds: valueTest(field, factoryCount) }));
  const firstIndexes = new Map<string, number>();
  for (const [index, record] of records.entries()) {
    const firstIndex = record.id === "" ? undefined : firstIndexes.get(record.id);
    if (firstIndex === undefined) firstIndexes.set(record.id, index);
    else yield { list, index, field: "id", expected: "expected an id that is not repeated", firstIndex };
    const failed = tests.filter(({ name, holds }) => !holds(record[name]));
    for (const { field, name } of failed) yield* valueFaults(list, index, field, record[name]);
    if (failed.length === 0)
      for (const contradiction of contradictions(record)) yield { list, index, ...contradiction };
  }
}

/** For a value that has failed its field's test. */
export function* valueFaults<List extends RecordList>(
  list: List,
  index: number,
  field: NamedField<List>,
  value: unknown,
): Faults {
  const place = { list, index, field: field.name };
  const { kind } = field;
  const wrong = kind === "amounts" && wrongAmounts(field, value);
  const exact = (kind === "hours" || kind === "weekdays") && typeof value === "string" && notationFault(kind, value);
  if (!wrong) yield { ...place, expected: exact || `expected ${describeField(field)}` };
  else for (const [entry, expected] of wrong) yield { ...place, entry, expected: `expected ${expected}` };
}

/** Gives the first name too many. */
export function* nameFaults(vehicles: readonly Vehicle[], orders: readonly Order[]): Faults {
  const names = new Set<string>();
  for (const [list, field, all] of [
    ["vehicles", "capacities", vehicles.map(({ capacities }) => capacities)],
    ["orders", "amounts", orders.map(({ amounts }) => amounts)],
    ["orders", "collects", orders.map(({ collects }) => collects)],
  ] as const) {
    for (const [index, amounts] of all.entries()) {
      for (const entry of amounts ? Object.keys(amounts) : []) {
        if (names.add(entry).size <= LIMITS.amountNames) continue;
        const expected = `expected at most ${LIMITS.amountNames} names of amounts and capacities, but there are ${[...names].join(", ")}`;
        yield { list, index, field, entry, expected };
        return;
      }
    }
  }
}

const ITEM_KINDS = ["pallets", "smallPallets", "boxes"] as const;

function* itemFaults(orders: readonly Order[]): Faults {
  const list = "orders";
  let items = 0;
  for (const [index, order] of orders.entries()) {
    if (ITEM_KINDS.every((field) => isWhole(order[field], 0, LIMITS.itemsPerOrder))) {
      const count = itemCount(order);
      items += count;
      if (count > LIMITS.itemsPerOrder) {
        const expected = `expected an order of 1 to ${LIMITS.itemsPerOrder} items, but it has ${count}`;
        yield { list, index, field: ITEM_KINDS.find((field) => order[field] > 0) ?? "pallets", expected };
      }
    }
  }
  if (items > LIMITS.items) yield { list, expected: `expected at most ${LIMITS.items} items in all, not ${items}` };
}

/** A vehicle may go between its end and any factories that orders name, and from its start to all of those. */
function* missingRouteFaults({ network, vehicles, orders }: Instance): Faults {
  const exists = (factory: number): boolean => network.factories[factory] !== undefined;
  const name = (factory: number): string => JSON.stringify(network.factories[factory].id);
  const ends = new Set<number>();
  for (const { pickup, delivery } of orders) ends.add(pickup).add(delivery);
  const named = [...ends].filter(exists);
  const reported = new Set<string>();
  function* need(origins: readonly number[], targets: readonly number[], reason: string): Faults {
    for (const from of origins) {
      for (const to of targets) {
        if (travelSeconds(network, from, to) !== NO_ROUTE || reported.has(`${from} ${to}`)) continue;
        reported.add(`${from} ${to}`);
        const hint = travelSeconds(network, to, from) === NO_ROUTE ? "" : "; only the way back is given";
        const expected = `expected a route from ${name(from)} to ${name(to)}, as ${reason}${hint}`;
        yield { list: "routes", expected, pair: [from, to] };
      }
    }
  }
  yield* need(named, named, "orders name both");
  const checked = new Set<string>();
  for (const { id, startFactory, endFactoryId } of vehicles) {
    if (checked.size === checked.add(`${startFactory} ${endFactoryId}`).size) continue;
    const [start, end] = [startFactory, endFactoryId].map((at) => (at !== undefined && exists(at) ? [at] : []));
    const vehicle = `vehicle ${JSON.stringify(id)}`;
    yield* need(start, named, `${vehicle} starts at the first`);
    yield* need([...start, ...named], end, `${vehicle} ends at the second`);
    yield* need(end, named, `${vehicle} ends its shifts at the first`);
  }
}

export function* workFaults({ network, vehicles, orders }: Omit<Instance, "name">, rules: Rules): Faults {
  const largestQuarters = largestCapacityQuarters(vehicles);
  const dockSeconds = network.factories.map(() => 0);
  const capacities = vehicles.map(capacityQuarters);
  const fittingCounts = new Map<number, number>();
  const fleet = new Fleet(vehicles);
  let vehicleSeconds = 0;
  for (const order of orders) {
    if (fleet.reasonToRefuse(order) !== undefined) continue;
    const rooms = fleet.canTake(order)
      ? undefined
      : fleet.kindsFor(order).map((vehicle) => fleet.quartersHeld(vehicle, order));
    const trips = rooms ? Math.ceil(orderQuarters(order) / Math.max(1, ...rooms)) : 1;
    const stopSeconds = (factory: number, stated = orderHandlingSeconds(rules, order)): number =>
      trips * dockingSecondsAt(rules, network.factories[factory]) + stated;
    const [from, to] = [firstFactoryOf(order), lastFactoryOf(order)];
    const loading = isDeliveryJob(order) ? 0 : stopSeconds(from, order.pickupSeconds);
    const unloading = isPickupJob(order) ? 0 : stopSeconds(to, order.deliverySeconds);
    dockSeconds[from] += withClosedHours(network.factories[from], loading, trips);
    dockSeconds[to] += withClosedHours(network.factories[to], unloading, trips);
    const quarters = Math.min(orderQuarters(order), largestQuarters);
    const fitting = fittingCounts.get(quarters) ?? capacities.filter((capacity) => capacity >= quarters).length;
    fittingCounts.set(quarters, fitting);
    vehicleSeconds += (loading + unloading + 2 * trips * travelSeconds(network, from, to)) / fitting;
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

/** However short the opening hours, a port starts at least one service in each of their periods. */
function withClosedHours(factory: Factory, seconds: number, stops: number): number {
  const hours = openingHours(factory);
  if (hours === ALL_DAY) return seconds;
  const waits = stops * longestWaitDays(hours, 0) * DAY_SECONDS;
  return Math.min(seconds * (DAY_SECONDS / secondsPerDay(hours)), seconds + waits);
}
