// The cheapest route of one vehicle for each set of orders, by trying every order of the nodes, every division into
// stops, and every time and place to set out. Ways that end in the same state are merged. Nothing here is the kernel's.
import { firstWithin, isWithin, openingHours, secondsWithin, shiftOf, workDayStart } from "../../dist/model/hours.js";
import { distanceMetres, travelSeconds } from "../../dist/model/instance.js";
import { DAY_SECONDS, HOUR_SECONDS } from "../../dist/model/limits.js";
import { dockingSecondsAt, handlingSeconds } from "../../dist/model/rules.js";
import { mayStartAt, passesBy, type Stop, serviceSeconds } from "../../dist/model/state.js";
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
  readonly before?: Way;
  readonly stop?: Stop;
  /** If the stop holds a port, it does so from here to `time`. */
  readonly startsAt?: number;
}

/** A second in which the vehicle must leave a factory's port to another. */
export type Ban = readonly [factory: number, time: number];

export const stepsOf = (way?: Way): Way[] => (way?.stop ? [...stepsOf(way.before), way] : []);

const isBetter = (a: Way, b?: Way) => !b || (a.nightsAtGates - b.nightsAtGates || a.cost - b.cost + 1e-7) < 0;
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
  const sleepsAtHome = hasShift && home !== undefined;
  const dayOf = (time: number) => workDayStart(vehicle, time);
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
    const arrivesAt = way.time + travelSeconds(network, way.place, stop.factory);
    const docks = nodes.length > 0 || !passesBy(state, vehicle, stop.factory, arrivesAt);
    const joinsAt = docks ? mayStartAt(factory, stop, arrivesAt) : arrivesAt;
    const service = docks ? serviceSeconds(rules, factory, stop) : 0;
    let startsAt = joinsAt;
    for (const [place, time] of bans) {
      if (place === stop.factory && startsAt <= time && time < startsAt + service)
        startsAt = firstWithin(openingHours(factory), time + 1);
    }
    let [late, unloadedAt] = [0, startsAt + dockingSecondsAt(rules, factory)];
    for (const node of nodes) {
      const { latestPickupTime = Infinity, dueAt, priority = 1 } = orders[node >> 1];
      if (node % 2) unloadedAt += handlingSeconds(rules, items[node >> 1], "deliverySeconds");
      const seconds =
        node % 2 ? (rules.lateUntilUnloaded ? unloadedAt : joinsAt) - dueAt : arrivesAt - latestPickupTime;
      late += (hard ? 1 : priority) * Math.max(0, seconds);
    }
    const time = startsAt + service;
    const overtime = time - way.time - secondsWithin(shift, way.time, time);
    const paidDay = service > 0 || nodes.length > 0 ? dayOf(startsAt) : way.paidDay;
    const cost =
      (costPerKm * distanceMetres(network, way.place, stop.factory)) / 1000 +
      (costPerHour * (time - way.time) + rules.overtimeWeight * overtime + rules.latenessWeight * late) / HOUR_SECONDS +
      (paidDay > way.paidDay ? fixedCost : 0) +
      (startsAt > joinsAt ? QUEUE_COST : 0);
    const waitsOvernight = hasShift && dayOf(joinsAt) > dayOf(arrivesAt);
    return {
      place: stop.factory,
      time,
      paidDay,
      nightsAtGates: way.nightsAtGates + Number(waitsOvernight),
      cost: hard && late + overtime > 0 ? Infinity : way.cost + cost,
      before: way,
      stop,
      startsAt: service > 0 ? startsAt : undefined,
    };
  }

  const parkedUntil = (way: Way, time: number): Way => {
    const { place, paidDay, nightsAtGates, cost } = way;
    const stop = { factory: place, unload: [], load: [], parksUntil: time };
    return { place, time, paidDay, nightsAtGates, cost, before: way, stop, startsAt: undefined };
  };

  /** The ways, which end at one place, and the best of them parked until each later moment. */
  function withParking(ways: Way[]): Way[] {
    const sorted = ways.filter(({ cost }) => cost < Infinity).sort((a, b) => a.time - b.time);
    const all = [...sorted];
    const staysOvernight = !sleepsAtHome || sorted[0]?.place === home;
    let [next, day] = [0, -Infinity];
    let paid: Way;
    let unpaid: Way;
    for (const moment of moments) {
      if (dayOf(moment) > day) {
        day = dayOf(moment);
        if (paid && isBetter(paid, unpaid)) unpaid = paid;
        if (!staysOvernight) unpaid = undefined;
        paid = undefined;
      }
      for (let way = sorted[next]; way?.time < moment; way = sorted[++next]) {
        if (!staysOvernight && way.time < day) continue;
        if (way.paidDay === day) paid = isBetter(way, paid) ? way : paid;
        else unpaid = isBetter(way, unpaid) ? way : unpaid;
      }
      for (const way of [paid, unpaid]) if (way) all.push(parkedUntil(way, moment));
    }
    return merged(all);
  }

  function merged(ways: Way[]): Way[] {
    const best = new Map<number, Way>();
    for (const way of ways) {
      const key = 2 * way.time + Number(fixedCost > 0 && way.paidDay === dayOf(way.time));
      if (way.cost < Infinity && isBetter(way, best.get(key))) best.set(key, way);
    }
    return [...best.values()];
  }

  /** It goes there, and stays into another working day. */
  function restingAt(ways: Way[], place: number): Way[] {
    const rested = ways.map((way) => {
      const there = make(way, emptyStop(place));
      const until = firstWithin(shift, Math.max(there.time, dayOf(way.time) + DAY_SECONDS));
      return parkedUntil(there, until);
    });
    return withParking(merged(rested));
  }

  const kept = new Map<string, Way[]>();
  const once = (key: string, find: () => Way[]) => kept.get(key) ?? kept.set(key, find()).get(key);

  /** Ready to set out for the factory: from the last stop, from home, or from the factory's own gate. */
  function settingOut(nodes: number[], factory: number): Way[] {
    const here = once(`${nodes} parked`, () => withParking(after(nodes)));
    const place = sleepsAtHome ? home : factory;
    if (!hasShift || place === here[0]?.place) return here;
    return once(`${nodes} from ${place}`, () => [...here, ...restingAt(here, place)]);
  }

  function after(nodes: number[]): Way[] {
    return once(`${nodes}`, () => {
      const time = firstWithin(shift, 0);
      if (nodes.length === 0)
        return [{ place: vehicle.startFactory, time, paidDay: -Infinity, nightsAtGates: 0, cost: 0 }];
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
      if (world.check(plan).length > 0) continue;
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
