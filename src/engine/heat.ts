// The temperature of the search, from the plan's own costs, so that it suits any network and any weights.
import type { Kernel } from "./kernel.js";

/** In mean legs. */
const FIRST_HEAT = 5;
const LAST_HEAT = 0.2;
/** What the first heat adds in mean costs of a stop, which count lateness too. */
const FIRST_STOP_HEAT = 0.75;
/** Stands in for the mean leg where distance is free. */
const LEGS_PER_STOP_COST = 100;

function meanStopCost(kernel: Kernel): number {
  return kernel.planCost() / Math.max(1, kernel.stopCount());
}

export function meanLegCost(kernel: Kernel): number {
  return kernel.drivingCost() / Math.max(1, kernel.stopCount()) || meanStopCost(kernel) / LEGS_PER_STOP_COST;
}

/** It falls geometrically as `progress` goes from 0 to 1. */
export function temperatureAt(kernel: Kernel, progress: number): number {
  const meanLeg = meanLegCost(kernel);
  const first = FIRST_HEAT * meanLeg + FIRST_STOP_HEAT * meanStopCost(kernel);
  return first > 0 ? first ** (1 - progress) * (LAST_HEAT * meanLeg) ** progress : 0;
}
