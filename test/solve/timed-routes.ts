// The cheapest route of one vehicle for each set of orders, by trying every order of the nodes, every division into
// stops, and every time and place to set out. Of the ways that end at the same time, one is dropped if another is as
// cheap and its driver as fresh. Nothing here is the kernel's. It knows no longest ride and no limit on distance.
import { Driver, type DriverClocks, endOfParking } from "../../dist/model/driver.js";
import { firstWithin, isWithin, openingHours, secondsWithin, shiftOf, workDayStart } from "../../dist/model/hours.js";
import { distanceMetres } from "../../dist/model/instance.js";
import { driveLeg, joiningAfterBreak } from "../../dist/model/legs.js";
import { DAY_SECONDS, HOUR_SECONDS } from "../../dist/model/limits.js";
import { dockingSecondsAt, handlingSeconds } from "../../dist/model/rules.js";
import { driverOf, dueByOf, mayStartAt, passesBy, type Stop, serviceSeconds } from "../../dist/model/state.js";
import { freeSeconds } from "../../dist/model/travel.js";
import { deliveryTimes, pickupTimes } from "../../dist/model/windows.js";
import type { World } from "../../dist/simulate/world.js";
import { GRID } from "./tiny-days.js";

/** After the last due time. */
const DAYS_TO_TRY = 4;
/** A vehicle that gives way had better come later, as it cannot choose its place in a queue. */
const QUEUE_COST = 1e-5;

/** One way to have come so far. */
export interface Way {
  readonly place: number;
  readonly time: number;
  /** The start of the last working day that is paid. */
  readonly paidDay: number;
  readonly nightsAtGates: number;
  readonly cost: number;
  /** If the vehicle has rules on its driver's hours. */
  readonly clocks?: DriverClocks;
  readonly before?: Way;
  readonly stop?: Stop;
  /** If the stop holds a port, it does so from here to `time`. */
  readonly startsAt?: number;
}

/** A second in which the vehicle must leave a factory's port to another. */
export type Ban = readonly [factory: number, time: number];

export const stepsOf = (way?: Way): Way[] => (way?.stop ? [...stepsOf(way.before), way] : []);

const isBetter = (a: Way, b?: Way) => !b || (a.nightsAtGates - b.nightsAtGates || a.cost - b.cost + 1e-7) < 0;
const isAsFresh = (a?: DriverClocks, b?: DriverClocks) =>
  !a ||
  (a.drivenSinceBreakSeconds <= b.drivenSinceBreakSeconds &&
    a.drivenSinceRestSeconds <= b.drivenSinceRestSeconds &&
    a.standsSince <= b.standsSince &&
    a.windowsKeptUntil >= b.windowsKeptUntil);
const emptyStop = (factory: number): Stop => ({ factory, unload: [], load: [] });

/** Node 2n loads order n, and node 2n + 1 unloads it. */
function* nodeOrders(left: number[], aboard: number[] = [], nodes: number[] = []): Generator<number[]> {
  if (left.length + aboard.length === 0) yield nodes;
  for (const [at, order] of left.entries())
    yield* nodeOrders(left.toSpliced(at, 1), [...aboard, order], [...nodes, 2 * order]);
  for (const [at, order] of aboard.entries())
    yield* nodeOrders(left, aboard.toSpliced(at, 1), [...nodes, 2 * order + 1]);
}

/** Returns a function of the orders' indexes. With `hard`, no way is late or works overtime. */
export function timedRoutes(world: World, index: number, hard: boolean, bans: readonly Ban[]) {
  const { state } = world;
  const { network, rules } = state;
  const { vehicle } = state.vehicles[index];
  const { endFactoryId: home, fixedCost = 0, costPerHour = 0 } = vehicle;
  const costPerKm = vehicle.costPerKm ?? rules.distanceWeight / state.vehicles.length;
  const orders = [...new Set(state.openItems.map(({ order }) => order))];
  const items = orders.map((order) => state.openItems.filter((item) => item.order === order));
  const shift = shiftOf(vehicle);
  const hasShift = !isWithin(shift, workDayStart(vehicle, DAY_SECONDS) - 1);
  const firstClocks = driverOf(state.vehicles[index], 0)?.clocks;
  const sleepsAtHome = hasShift && home !== undefined;
  const dayOf = (time: number) => workDayStart(vehicle, time);
  const offShift = (from: number, to: number) => to - from - secondsWithin(shift, from, to);
  // Shifts and opening hours exclude their end, so the second before each step of the grid counts too.
  const horizon = Math.max(...orders.map(({ dueAt }) => dueAt)) + DAYS_TO_TRY * DAY_SECONDS;
  const moments = Array.from({ length: horizon / GRID }, (_, step) => [step * GRID, (step + 1) * GRID - 1])
    .flat()
    .filter((time) => isWithin(shift, time));

  const placeOf = (node: number) => (node % 2 ? orders[node >> 1].delivery : orders[node >> 1].pickup);
  const stopOf = (nodes: number[]): Stop => ({
    factory: placeOf(nodes[0]),
    unload: nodes.flatMap((node) => (node % 2 ? items[node >> 1].toReversed() : [])),
    load: nodes.flatMap((node) => (node % 2 ? [] : items[node >> 1])),
  });

  function make(way: Way, stop: Stop, nodes: number[] = []): Way {
    const factory = network.factories[stop.factory];
    const driver = way.clocks && new Driver(vehicle, way.clocks);
    const seconds = freeSeconds(network, vehicle, way.place, stop.factory);
    const trip = { from: way.place, setsOutAt: way.time, seconds, dueBy: dueByOf(stop) };
    const { arrivesAt, pauses } = driveLeg(network, driver, trip);
    const docks = nodes.length > 0 || !passesBy(state, vehicle, stop.factory, arrivesAt);
    const service = docks ? serviceSeconds(rules, factory, stop) : 0;
    const allowedFrom = (time: number) => (docks ? mayStartAt(factory, stop, time) : time);
    const joinsAt =
      driver && docks
        ? joiningAfterBreak(driver, stop.factory, service, allowedFrom, arrivesAt)
        : allowedFrom(arrivesAt);
    let startsAt = joinsAt;
    for (const [place, time] of bans) {
      if (place === stop.factory && startsAt <= time && time < startsAt + service)
        startsAt = firstWithin(openingHours(factory), time + 1);
    }
    let [late, unloadedAt] = [0, startsAt + dockingSecondsAt(rules, factory)];
    for (const node of nodes) {
      const order = orders[node >> 1];
      const { pickupWindows, deliveryWindows, priority = 1 } = order;
      if (node % 2) unloadedAt += handlingSeconds(rules, items[node >> 1], "deliverySeconds");
      const deliveredAt = deliveryWindows ? startsAt : rules.lateUntilUnloaded ? unloadedAt : joinsAt;
      const seconds =
        node % 2
          ? deliveredAt - deliveryTimes(order).deadline
          : (pickupWindows ? startsAt : arrivesAt) - pickupTimes(order).deadline;
      late += (hard ? 1 : priority) * Math.max(0, seconds);
    }
    const time = startsAt + service;
    if (docks) driver?.work(time);
    let [worked, overtime] = [time - way.time, offShift(way.time, time)];
    for (const pause of pauses) {
      worked -= pause.endsAt - pause.startsAt;
      overtime -= offShift(pause.startsAt, pause.endsAt);
    }
    const paidDay = service > 0 || nodes.length > 0 ? dayOf(startsAt) : way.paidDay;
    const cost =
      (costPerKm * distanceMetres(network, way.place, stop.factory)) / 1000 +
      (costPerHour * worked + rules.overtimeWeight * overtime + rules.latenessWeight * late) / HOUR_SECONDS +
      (paidDay > way.paidDay ? fixedCost : 0) +
      (startsAt > joinsAt ? QUEUE_COST : 0);
    const waitsOvernight = hasShift && dayOf(joinsAt) > dayOf(arrivesAt);
    return {
      place: stop.factory,
      time,
      paidDay,
      nightsAtGates: way.nightsAtGates + Number(waitsOvernight),
      cost: (hard && late + overtime > 0) || driver?.breach ? Infinity : way.cost + cost,
      clocks: driver?.clocks,
      before: way,
      stop,
      startsAt: service > 0 ? startsAt : undefined,
    };
  }

  const setsOutFrom = ({ clocks }: Way, time: number): number =>
    clocks ? endOfParking(vehicle, clocks.standsSince, time) : firstWithin(shift, time);

  const parkedUntil = (way: Way, time: number): Way => {
    const { place, paidDay, nightsAtGates, cost } = way;
    const stop = { factory: place, unload: [], load: [], parksUntil: time };
    const driver = way.clocks && new Driver(vehicle, way.clocks);
    driver?.stand(time, place);
    return {
      place,
      time,
      paidDay,
      nightsAtGates,
      cost,
      clocks: driver?.clocks,
      before: way,
      stop,
      startsAt: undefined,
    };
  };

  /** The ways, which end at one place, and the best of them parked until each later moment. */
  function withParking(ways: Way[]): Way[] {
    const sorted = ways.filter(({ cost }) => cost < Infinity).sort((a, b) => a.time - b.time);
    const all = [...sorted];
    const staysOvernight = !sleepsAtHome || vehicle.nightsAway || sorted[0]?.place === home;
    let next = 0;
    let standing: Way[] = [];
    for (const moment of moments) {
      for (; sorted[next]?.time < moment; next++) standing.push(sorted[next]);
      const stays = standing.filter(({ time }) => staysOvernight || time >= dayOf(moment));
      const parked = stays.map((way) => parkedUntil(way, moment)).reduce(withBest, []);
      standing = parked.map(({ before }) => before);
      all.push(...parked.filter((way) => setsOutFrom(way, moment) === moment));
    }
    return merged(all);
  }

  /** They all end at one time and place. */
  function withBest(ways: Way[], way: Way): Way[] {
    const owesDay = (one: Way) => fixedCost > 0 && one.paidDay !== dayOf(one.time);
    const beats = (a: Way, b: Way) => !isBetter(b, a) && isAsFresh(a.clocks, b.clocks) && (!owesDay(a) || owesDay(b));
    return ways.some((other) => beats(other, way)) ? ways : [...ways.filter((other) => !beats(way, other)), way];
  }

  function merged(ways: Way[]): Way[] {
    const best = new Map<number, Way[]>();
    for (const way of ways) if (way.cost < Infinity) best.set(way.time, withBest(best.get(way.time) ?? [], way));
    return [...best.values()].flat();
  }

  /** It goes there, and stays into another working day. */
  function restingAt(ways: Way[], place: number): Way[] {
    const rested = ways.map((way) => {
      const there = make(way, emptyStop(place));
      const until = setsOutFrom(there, Math.max(there.time, dayOf(way.time) + DAY_SECONDS));
      return parkedUntil(there, until);
    });
    return withParking(merged(rested));
  }

  /** A driver may also have a rest at home, and then a break or a rest at the factory's gate. */
  function withDriversStops(here: Way[], factory: number): Way[] {
    const place = here[0]?.place;
    const drivenTo = (ways: Way[], to: number) => withParking(merged(ways.map((way) => make(way, emptyStop(to)))));
    const parkedAt = (ways: Way[], to: number) =>
      drivenTo(ways, to).filter(({ stop }) => stop.parksUntil !== undefined);
    const rested = home === undefined || home === place ? [] : parkedAt(here, home);
    const coming = [...(place === factory ? [] : here), ...(home === factory ? [] : rested)];
    return [...here, ...rested, ...parkedAt(coming, factory)];
  }

  const kept = new Map<string, Way[]>();
  const once = (key: string, find: () => Way[]) => kept.get(key) ?? kept.set(key, find()).get(key);

  /** Ready to set out for the factory: from the last stop, from home, or from the factory's own gate. */
  function settingOut(nodes: number[], factory: number): Way[] {
    const here = once(`${nodes} parked`, () => withParking(after(nodes)));
    if (firstClocks) return once(`${nodes} to ${factory}`, () => withDriversStops(here, factory));
    const place = sleepsAtHome ? home : factory;
    if (!hasShift || place === here[0]?.place) return here;
    return once(`${nodes} from ${place}`, () => [...here, ...restingAt(here, place)]);
  }

  function after(nodes: number[]): Way[] {
    return once(`${nodes}`, () => {
      const time = firstWithin(shift, 0);
      if (nodes.length === 0)
        return [
          { place: vehicle.startFactory, time, paidDay: -Infinity, nightsAtGates: 0, cost: 0, clocks: firstClocks },
        ];
      const ways: Way[] = [];
      for (let from = nodes.length - 1; from >= 0; from--) {
        const own = nodes.slice(from);
        if (own.length > 1 && (placeOf(own[0]) !== placeOf(own[1]) || own[0] % 2 < own[1] % 2)) break;
        const stop = stopOf(own);
        for (const way of settingOut(nodes.slice(0, from), stop.factory)) ways.push(make(way, stop, own));
      }
      return merged(ways);
    });
  }

  function bestOf(own: number[]): Way[] {
    let best: Way;
    for (const nodes of nodeOrders(own)) {
      const plan = state.vehicles.map((_, other) => (other === index ? nodes.map((node) => stopOf([node])) : []));
      if (world.check(plan).some(({ rule }) => rule !== "limit")) continue;
      let cheapest: Way;
      for (const way of after(nodes)) {
        const ended = home === undefined ? way : make(way, emptyStop(home));
        // An idle vehicle is not to blame for its way home.
        const cost = ended.cost === Infinity && nodes.length === 0 ? 0 : ended.cost;
        if (cost < Infinity && isBetter({ ...way, cost }, cheapest)) cheapest = { ...way, cost };
      }
      // A night at a gate is avoided for each order of the nodes, but among those only the cost counts.
      if (cheapest && cheapest.cost < (best?.cost ?? Infinity) - 1e-7) best = cheapest;
    }
    return best ? [best] : [];
  }

  return (own: number[]): Way | undefined => once(`orders ${own}`, () => bestOf(own))[0];
}
