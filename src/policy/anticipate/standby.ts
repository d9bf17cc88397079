// What it costs that the next orders at an origin must wait for a vehicle, step by step of waiting.
import type { Standby } from "../../engine/problem.js";
import { NO_ROUTE } from "../../model/instance.js";
import type { Epoch } from "../epoch.js";
import type { Demand } from "./demand.js";
import { forEachExpectedOrder } from "./forecast.js";

/** Waiting is counted in this many steps, up to one lead time. */
const STEPS = 32;
/** Vehicles should be within reach at this many times, so many lead times apart. */
const HORIZONS = 4;
const HORIZON_SPACING = 0.2;
/** The share of its lead time that an order loses until the next epoch and in queues. */
const LOST_SHARE = 0.1;
const TAKEN_CHANCE = 0.5;
/** Each origin adds to the time of a search step. */
const MOST_ORIGINS = 4;
/** In ranking origins, how much less likely each further step of waiting is. */
const LONGER_WAIT_CHANCE = 0.6;

export function standbyOf(epoch: Epoch, demand: Demand, weight: number): Standby | undefined {
  const { portCounts, legSeconds, dockingSeconds, epochSeconds, weights } = epoch.problem;
  const { leadSeconds, spanSeconds, secondsLeft } = demand;
  if (weight === 0 || secondsLeft <= 0 || demand.orders.length === 0) return undefined;
  const stepSeconds = leadSeconds / STEPS;
  const spacing = Math.round(HORIZON_SPACING * leadSeconds);
  const offsets = Array.from({ length: HORIZONS }, (_, index) => index * spacing);
  const horizons = offsets.filter((offset) => offset < secondsLeft).map((offset) => offset + epochSeconds);

  // By origin and step: the orders that start to be late there.
  const turningLate = portCounts.map(() => new Array<number>(STEPS).fill(0));
  const allowedSeconds = (1 - LOST_SHARE) * leadSeconds - dockingSeconds;
  forEachExpectedOrder(epoch, demand, (from, to, handlingSeconds, count) => {
    const slack = allowedSeconds - legSeconds[from * portCounts.length + to] - handlingSeconds;
    const step = Math.max(0, Math.round(slack / stepSeconds));
    if (step < STEPS) turningLate[from][step] += count;
  });

  // A horizon stands for the orders of one spacing.
  const costOfAStep = (weight * weights.lateSecond * stepSeconds * spacing) / spanSeconds;
  const origins = turningLate.map((counts, factory) => {
    let late = 0;
    const stepCosts = counts.map((count) => {
      late += count;
      return costOfAStep * late;
    });
    return { factory, stepCosts, risk: stepCosts.reduceRight((later, cost) => cost + LONGER_WAIT_CHANCE * later) };
  });
  // In live use, routes are promised only for the present orders.
  const isReachable = (factory: number): boolean =>
    epoch.factoryOf.every((_, place) => legSeconds[place * portCounts.length + factory] !== NO_ROUTE);
  const riskiest = origins
    .filter(({ factory, risk }) => risk > 0 && isReachable(factory))
    .sort((a, b) => b.risk - a.risk);
  return { horizons, stepSeconds, takenChance: TAKEN_CHANCE, origins: riskiest.slice(0, MOST_ORIGINS) };
}
