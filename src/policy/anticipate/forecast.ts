// The orders to expect at each origin. The costly ones are rare, large and far, so the forecast reaches beyond what has
// been seen: other sizes on a known lane, its way back, and new lanes between known factories.
import type { Epoch } from "../epoch.js";
import type { Demand } from "./demand.js";
import { totalRate } from "./stream.js";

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

type Visitor = (from: number, to: number, leadSeconds: number, handlingSeconds: number, rate: number) => void;

/** Factories are the problem's, and handling is that of the first vehicle's load. */
export function forEachExpectedOrder(epoch: Epoch, demand: Demand, visit: Visitor): void {
  const { facts, placeOf, pieces } = epoch;
  const ratePerOrder = totalRate(demand.streams) / demand.count;
  if (!(ratePerOrder > 0)) return;
  const factories = facts.portCounts.length;
  const laneCounts = new Float64Array(factories * factories);
  const uses = new Float64Array(factories);
  // Each origin has its own lead time, with one typical order assumed.
  const starts = new Float64Array(factories).fill(1);
  const urgencies = new Float64Array(factories).fill(1 / demand.leadSeconds);
  const sizeCounts = new Array<number>(SIZE_CLASSES).fill(ASSUMED_IN_EACH_CLASS);
  let [quarterSum, handlingSum] = [0, 0];
  for (const { pickup, delivery, leadSeconds, quarters, handlingSeconds, rate } of demand.streams) {
    const count = rate / ratePerOrder;
    const from = placeOf[pickup];
    const to = placeOf[delivery];
    visit(from, to, leadSeconds, handlingSeconds * Math.min(1, pieces.mostQuarters / quarters), ALIKE * rate);
    laneCounts[from * factories + to] += ON_ITS_LANE * count;
    laneCounts[to * factories + from] += ON_THE_WAY_BACK * count;
    uses[from] += count;
    uses[to] += count;
    starts[from] += count;
    urgencies[from] += count / leadSeconds;
    sizeCounts[Math.ceil(SIZE_CLASSES * Math.sqrt(Math.min(1, quarters / pieces.mostQuarters))) - 1] += count;
    quarterSum += count * quarters;
    handlingSum += count * handlingSeconds;
  }

  // A busy factory is only a little likelier than a quiet one to open a new lane.
  const appeal = uses.map((count) => Math.sqrt(Math.sqrt(count)));
  const onAnyLane = (ON_ANY_LANE * Math.sqrt(demand.count)) / appeal.reduce((sum, one) => sum + one) ** 2;
  const fullLoadSeconds = (pieces.mostQuarters * handlingSum) / quarterSum;
  for (const [size, sizeCount] of sizeCounts.entries()) {
    const rate = (ratePerOrder * sizeCount) / (demand.count + SIZE_CLASSES * ASSUMED_IN_EACH_CLASS);
    const handlingSeconds = fullLoadSeconds * ((size + TYPICAL_PLACE_IN_CLASS) / SIZE_CLASSES) ** 2;
    for (let from = 0; from < factories; from++) {
      const leadSeconds = starts[from] / urgencies[from];
      for (let to = 0; to < factories; to++) {
        const count = laneCounts[from * factories + to] + onAnyLane * appeal[from] * appeal[to];
        visit(from, to, leadSeconds, handlingSeconds, rate * count);
      }
    }
  }
}
