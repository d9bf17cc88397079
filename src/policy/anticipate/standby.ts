// How late the next orders at each origin are expected to be, by how far off the nearest free vehicle is.

import type { Standby } from "../../engine/problem.js";
import { K } from "../../engine/search.js";
import { largestCapacityQuarters } from "../../model/items.js";
import type { Epoch } from "../epoch.js";
import type { Demand } from "./demand.js";

/** The curves reach over one lead time in this many steps. */
const STEPS = 24;
const SIZE_CLASSES = 6;

interface SizeClass {
  readonly share: number;
  readonly handlingSeconds: number;
}

export function standbyOf(epoch: Epoch, demand: Demand, weight: number): Standby {
  const { problem } = epoch;
  const { leadSeconds, spanSeconds, secondsLeft } = demand;
  const stepSeconds = leadSeconds / STEPS;
  const spacing = Math.round(leadSeconds * (K.hspace ?? 0.2));
  const horizons = Array.from({ length: K.hcount ?? 3 }, (_, index) => problem.epochSeconds + index * spacing).filter(
    (offset) => offset - problem.epochSeconds < secondsLeft,
  );
  if (weight === 0 || horizons.length === 0 || demand.orders.length === 0)
    return { horizons: [], stepSeconds, origins: [] };

  const sizes = sizeClasses(epoch, demand);
  const allowance = leadSeconds * (1 - (K.margin ?? 0.06)) - problem.dockingSeconds;
  const costPerLateSecond = (weight * problem.weights.lateSecond * spacing) / spanSeconds;
  const origins = laneCounts(epoch, demand).map((counts, factory) => {
    const lateSeconds = new Array<number>(STEPS + 1).fill(0);
    for (const [travel, count] of counts) {
      for (const { share, handlingSeconds } of sizes) {
        const slack = allowance - travel - handlingSeconds;
        for (let step = STEPS; step >= 0 && step * stepSeconds > slack; step--) {
          lateSeconds[step] += count * share * (step * stepSeconds - Math.max(0, slack));
        }
      }
    }
    const floor = 1 + (K.floor ?? 0.02) * costPerLateSecond * lateSeconds[STEPS / 2];
    return { factory, risks: lateSeconds.map((seconds) => floor + costPerLateSecond * seconds) };
  });
  const riskAtHalf = ({ risks }: { risks: number[] }): number => risks[K.rankAt ?? STEPS / 3] - risks[0];
  const riskiest = origins.filter((origin) => riskAtHalf(origin) > 0).sort((a, b) => riskAtHalf(b) - riskAtHalf(a));
  return { horizons, stepSeconds, origins: riskiest.slice(0, K.origins ?? 5) };
}

/** For each origin, how many orders left it with each travel time. A lane seen one way suggests the way back. */
function laneCounts({ problem, placeOf }: Epoch, { orders }: Demand): Map<number, number>[] {
  const factories = problem.portCounts.length;
  const counts = problem.portCounts.map(() => new Map<number, number>());
  const add = (from: number, to: number, count: number): void => {
    const travel = problem.legSeconds[from * factories + to];
    counts[from].set(travel, (counts[from].get(travel) ?? 0) + count);
  };
  const lanes = new Map<number, number>();
  for (const [, , pickup, delivery] of orders) {
    const lane = placeOf[pickup] * factories + placeOf[delivery];
    lanes.set(lane, (lanes.get(lane) ?? 0) + 1);
  }
  for (const [lane, count] of lanes) {
    const [from, to] = [Math.floor(lane / factories), lane % factories];
    add(from, to, count);
    add(to, from, (K.back ?? 0.5) * Math.min(count, K.backMost ?? 1000));
  }
  return counts;
}

/** The loading times of orders, in classes up to a full load. Large orders are rare, so a few are assumed. */
function sizeClasses({ state }: Epoch, { orders }: Demand): SizeClass[] {
  const capacity = largestCapacityQuarters(state.vehicles.map(({ vehicle }) => vehicle));
  const counts = new Array<number>(SIZE_CLASSES).fill(K.sizePrior ?? 0.4);
  const classOf = (quarters: number): number =>
    Math.ceil(Math.sqrt(Math.min(1, quarters / capacity)) * SIZE_CLASSES) - 1;
  let [quarterSum, handlingSum] = [0, 0];
  for (const [, , , , quarters, handlingSeconds] of orders) {
    counts[classOf(quarters)]++;
    quarterSum += quarters;
    handlingSum += handlingSeconds;
  }
  const total = counts.reduce((sum, count) => sum + count);
  const fullLoadSeconds = (capacity * handlingSum) / quarterSum;
  return counts.map((count, size) => ({
    share: count / total,
    handlingSeconds: fullLoadSeconds * ((size + 0.7) / SIZE_CLASSES) ** 2,
  }));
}
