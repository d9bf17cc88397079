// How late the next orders at each origin are expected to be, by how far off the nearest free vehicle is.

import type { Standby } from "../../engine/problem.js";
import { K } from "../../engine/search.js";
import { largestCapacityQuarters } from "../../model/items.js";
import type { Epoch } from "../epoch.js";
import type { Demand } from "./demand.js";

/** Response times are counted in this many steps, up to one lead time. */
const STEPS = 32;
const SIZE_CLASSES = 6;

interface SizeClass {
  readonly share: number;
  readonly handlingSeconds: number;
}

export function standbyOf(epoch: Epoch, demand: Demand, weight: number): Standby | undefined {
  const { problem } = epoch;
  const { leadSeconds, spanSeconds, secondsLeft } = demand;
  if (weight === 0 || secondsLeft <= 0 || demand.orders.length === 0) return undefined;
  const stepSeconds = leadSeconds / STEPS;
  const spacing = Math.round(leadSeconds * (K.hspace ?? 0.18));
  const offsets = Array.from({ length: Math.round(K.hcount ?? 4) }, (_, index) => index * spacing);
  const horizons = offsets.filter((offset) => offset < secondsLeft).map((offset) => offset + problem.epochSeconds);

  const sizes = sizeClasses(epoch, demand);
  const allowance = leadSeconds * (1 - (K.margin ?? 0.07)) - problem.dockingSeconds;
  const costPerOrder = (weight * problem.weights.lateSecond * stepSeconds * spacing) / spanSeconds;
  const factories = problem.portCounts.length;
  const counts = laneCounts(epoch, demand);
  const firstLateCosts = problem.portCounts.map(() => new Array<number>(STEPS).fill(0));
  const expect = (lane: number, handlingSeconds: number, orders: number): void => {
    const step = Math.max(0, Math.round((allowance - problem.legSeconds[lane] - handlingSeconds) / stepSeconds));
    if (step < STEPS) firstLateCosts[Math.floor(lane / factories)][step] += costPerOrder * orders;
  };
  for (let lane = 0; lane < counts.length; lane++) {
    for (const { share, handlingSeconds } of sizes) expect(lane, handlingSeconds, counts[lane] * share);
  }
  const capacity = largestCapacityQuarters(epoch.state.vehicles.map(({ vehicle }) => vehicle));
  for (const [, , pickup, delivery, quarters, handlingSeconds] of demand.orders) {
    expect(
      epoch.placeOf[pickup] * factories + epoch.placeOf[delivery],
      handlingSeconds * Math.min(1, capacity / quarters),
      K.own ?? 0.6,
    );
  }
  const origins = firstLateCosts.map((stepCosts, factory) => {
    let risk = 0;
    for (let step = 1; step < STEPS; step++) {
      stepCosts[step] += stepCosts[step - 1];
      risk += stepCosts[step] * (K.rankDecay ?? 0.6) ** step;
    }
    return { factory, stepCosts, risk };
  });
  const riskiest = origins.filter(({ risk }) => risk > 0).sort((a, b) => b.risk - a.risk);
  return {
    horizons,
    stepSeconds,
    takenChance: Math.min(0.95, K.taken ?? 0.42),
    origins: riskiest.slice(0, Math.round(K.origins ?? 4)),
  };
}

/** The orders seen on each lane, and some assumed: on the way back, and between any two factories that have had any. */
function laneCounts({ problem, placeOf }: Epoch, { orders }: Demand): Float64Array {
  const factories = problem.portCounts.length;
  const counts = new Float64Array(factories * factories);
  const uses = new Float64Array(factories);
  for (const [, , pickup, delivery] of orders) {
    counts[placeOf[pickup] * factories + placeOf[delivery]] += K.pooled ?? 0.6;
    counts[placeOf[delivery] * factories + placeOf[pickup]] += K.back ?? 0.8;
    uses[placeOf[pickup]]++;
    uses[placeOf[delivery]]++;
  }
  const shares = uses.map((count) => count ** (K.usePower ?? 0.3));
  const assumed =
    ((K.unseen ?? 1.8) * orders.length ** (K.unseenPower ?? 0.5)) / shares.reduce((sum, share) => sum + share) ** 2;
  return counts.map((count, lane) => count + assumed * shares[Math.floor(lane / factories)] * shares[lane % factories]);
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
