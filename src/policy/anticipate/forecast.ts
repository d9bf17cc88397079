// The orders to expect in a span as long as the one seen. The costly ones are rare, large and far, so the forecast
// reaches beyond what has been seen: other sizes on a known lane, its way back, and new lanes between known factories.
import type { Epoch } from "../epoch.js";
import type { Demand } from "./demand.js";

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

type Visitor = (from: number, to: number, handlingSeconds: number, count: number) => void;

/** Factories are the problem's, and handling is that of the first vehicle's load. Needs at least one order seen. */
export function forEachExpectedOrder(epoch: Epoch, { orders }: Demand, visit: Visitor): void {
  const { facts, placeOf, pieces } = epoch;
  const factories = facts.portCounts.length;
  const laneCounts = new Float64Array(factories * factories);
  const uses = new Float64Array(factories);
  const sizeCounts = new Array<number>(SIZE_CLASSES).fill(ASSUMED_IN_EACH_CLASS);
  let [quarterSum, handlingSum] = [0, 0];
  for (const [, , pickup, delivery, quarters, handlingSeconds] of orders) {
    const from = placeOf[pickup];
    const to = placeOf[delivery];
    visit(from, to, handlingSeconds * Math.min(1, pieces.mostQuarters / quarters), ALIKE);
    laneCounts[from * factories + to] += ON_ITS_LANE;
    laneCounts[to * factories + from] += ON_THE_WAY_BACK;
    uses[from]++;
    uses[to]++;
    sizeCounts[Math.ceil(SIZE_CLASSES * Math.sqrt(Math.min(1, quarters / pieces.mostQuarters))) - 1]++;
    quarterSum += quarters;
    handlingSum += handlingSeconds;
  }

  // A busy factory is only a little likelier than a quiet one to open a new lane.
  const appeal = uses.map((count) => Math.sqrt(Math.sqrt(count)));
  const onAnyLane = (ON_ANY_LANE * Math.sqrt(orders.length)) / appeal.reduce((sum, one) => sum + one) ** 2;
  const fullLoadSeconds = (pieces.mostQuarters * handlingSum) / quarterSum;
  for (const [size, sizeCount] of sizeCounts.entries()) {
    const share = sizeCount / (orders.length + SIZE_CLASSES * ASSUMED_IN_EACH_CLASS);
    const handlingSeconds = fullLoadSeconds * ((size + TYPICAL_PLACE_IN_CLASS) / SIZE_CLASSES) ** 2;
    for (let from = 0; from < factories; from++) {
      for (let to = 0; to < factories; to++) {
        const count = laneCounts[from * factories + to] + onAnyLane * appeal[from] * appeal[to];
        visit(from, to, handlingSeconds, share * count);
      }
    }
  }
}
