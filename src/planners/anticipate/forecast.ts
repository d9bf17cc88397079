// The orders to expect at each origin, by how long they can wait for a vehicle. The costly ones are rare, large and far,
// so the forecast reaches beyond what has been seen: other sizes on a known lane, its way back, and new lanes between
// known factories.
import { chanceOfWaiting, type Origin, WAITING_STEPS } from "../../compile/outlook.js";
import { NO_ROUTE, travelSeconds } from "../../model/instance.js";
import { dockingSecondsAt } from "../../model/rules.js";
import type { State } from "../../model/state.js";
import type { Demand } from "./demand.js";
import { type Stream, totalRate } from "./stream.js";

/** The share of its lead time that an order loses until the next epoch and in queues. */
const LOST_SHARE = 0.1;

/** For each order seen, how many are expected: just like it, of any size on its lane, and of any size on the way back. */
const ALIKE = 0.42;
const ON_ITS_LANE = 0.36;
const ON_THE_WAY_BACK = 0.68;
/** Times the square root of the orders seen: new lanes turn up ever more rarely. */
const ON_ANY_LANE = 1.2;

/** Sizes up to a full load fall into this many classes, narrow for small ones, each with a part of an order assumed. */
const SIZE_CLASSES = 6;
const ASSUMED_IN_EACH_CLASS = 0.4;
const TYPICAL_PLACE_IN_CLASS = 0.7;

/** One for each factory that an order has named, in the network's order. Handling is that of the first vehicle's load. */
export function forecastOf({ network, rules }: State, demand: Demand, fullQuarters: number): Origin[] {
  const ratePerOrder = totalRate(demand.streams) / demand.count;
  if (!(ratePerOrder > 0)) return [];
  const factories = factoriesOf(demand.streams);
  const indexOf = new Map(factories.map((factory, index) => [factory, index]));
  const turningLate = factories.map(() => new Float64Array(WAITING_STEPS));
  const dockingSeconds = factories.map((factory) => dockingSecondsAt(rules, network.factories[factory]));
  const stepSeconds = demand.leadSeconds / WAITING_STEPS;
  const expect = (from: number, to: number, knownSeconds: number, loadingSeconds: number, rate: number): void => {
    const driving = travelSeconds(network, factories[from], factories[to]);
    const slack = (1 - LOST_SHARE) * knownSeconds - dockingSeconds[from] - loadingSeconds - driving;
    const step = Math.max(0, Math.round(slack / stepSeconds));
    if (step < WAITING_STEPS && driving !== NO_ROUTE) turningLate[from][step] += rate;
  };

  const size = factories.length;
  const laneCounts = new Float64Array(size * size);
  const uses = new Float64Array(size);
  const deliveries = new Float64Array(size);
  // Each origin has its own lead time, with one typical order assumed.
  const starts = new Float64Array(size).fill(1);
  const urgencies = new Float64Array(size).fill(1 / demand.leadSeconds);
  const sizeCounts = new Array<number>(SIZE_CLASSES).fill(ASSUMED_IN_EACH_CLASS);
  let [quarterSum, loadingSum] = [0, 0];
  for (const { pickup, delivery, noticeSeconds, leadSeconds, quarters, loadingSeconds, rate } of demand.streams) {
    const count = rate / ratePerOrder;
    const from = indexOf.get(pickup) as number;
    const to = indexOf.get(delivery) as number;
    // A vehicle can be on its way before the goods are ready.
    const knownSeconds = noticeSeconds + leadSeconds;
    expect(from, to, knownSeconds, loadingSeconds * Math.min(1, fullQuarters / quarters), ALIKE * rate);
    laneCounts[from * size + to] += ON_ITS_LANE * count;
    laneCounts[to * size + from] += ON_THE_WAY_BACK * count;
    uses[from] += count;
    uses[to] += count;
    deliveries[to] += count;
    starts[from] += count;
    urgencies[from] += count / knownSeconds;
    sizeCounts[Math.ceil(SIZE_CLASSES * Math.sqrt(Math.min(1, quarters / fullQuarters))) - 1] += count;
    quarterSum += count * quarters;
    loadingSum += count * loadingSeconds;
  }

  // A busy factory is only a little likelier than a quiet one to open a new lane.
  const appeal = uses.map((count) => Math.sqrt(Math.sqrt(count)));
  const onAnyLane = (ON_ANY_LANE * Math.sqrt(demand.count)) / appeal.reduce((sum, one) => sum + one) ** 2;
  const fullLoadSeconds = (fullQuarters * loadingSum) / quarterSum;
  for (const [sizeClass, sizeCount] of sizeCounts.entries()) {
    const rate = (ratePerOrder * sizeCount) / (demand.count + SIZE_CLASSES * ASSUMED_IN_EACH_CLASS);
    const loadingSeconds = fullLoadSeconds * ((sizeClass + TYPICAL_PLACE_IN_CLASS) / SIZE_CLASSES) ** 2;
    for (let from = 0; from < size; from++) {
      const knownSeconds = starts[from] / urgencies[from];
      for (let to = 0; to < size; to++) {
        const count = laneCounts[from * size + to] + onAnyLane * appeal[from] * appeal[to];
        expect(from, to, knownSeconds, loadingSeconds, rate * count);
      }
    }
  }
  return factories.map((factory, index) => {
    const approaches = factories.reduce(
      (sum, from, end) => sum + deliveries[end] * Math.max(0, travelSeconds(network, from, factory)),
      0,
    );
    return { factory, turningLate: turningLate[index], approachSteps: approaches / demand.count / stepSeconds };
  });
}

/** The share of the orders to come that even such a fleet is late for, as they leave too little time to fetch them. */
export function exposureOf({ streams }: Demand, origins: readonly Origin[]): number {
  let lateRate = 0;
  for (const origin of origins)
    for (let step = 0; step < WAITING_STEPS; step++)
      lateRate += origin.turningLate[step] * chanceOfWaiting(origin, step);
  return lateRate / (totalRate(streams) || 1);
}

/** In rising order. */
export function factoriesOf(streams: readonly Stream[]): number[] {
  const factories = new Set<number>();
  for (const { pickup, delivery } of streams) factories.add(pickup).add(delivery);
  return [...factories].sort((a, b) => a - b);
}
