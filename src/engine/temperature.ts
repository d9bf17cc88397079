// The temperature of the search, from the plan's own costs, so that it suits any network and any weights.
import type { Kernel } from "./kernel.js";

/** In mean legs. */
const FIRST_TEMPERATURE = 5;
const LAST_TEMPERATURE = 0.2;
/** What the first temperature adds in mean costs of a stop, which count lateness too. */
const FIRST_TEMPERATURE_IN_STOPS = 0.75;
/** Stands in for the mean leg where distance is free. */
const LEGS_PER_STOP_COST = 100;
/** A price is paid whole or not at all, so it takes more heat to get past than lateness does. It counts so many times more. */
const MORE_FOR_PRICES = 1;

export interface MeanCosts {
  readonly stop: number;
  readonly leg: number;
}

export function meanCostsOf(kernel: Kernel): MeanCosts {
  const stops = Math.max(1, kernel.stopCount());
  // Without the stops of what is handed over, each order that left would heat the search and drive out more.
  const allStops = Math.max(1, kernel.stopCount() + 2 * kernel.handedOverPieceCount());
  const stop = (kernel.planCost() + MORE_FOR_PRICES * kernel.handedOverCost()) / allStops;
  return { stop, leg: kernel.drivingCost() / stops || stop / LEGS_PER_STOP_COST };
}

/** It falls geometrically as `progress` goes from 0 to 1. */
export function temperatureAt({ stop, leg }: MeanCosts, progress: number): number {
  const first = FIRST_TEMPERATURE * leg + FIRST_TEMPERATURE_IN_STOPS * stop;
  return first > 0 ? first ** (1 - progress) * (LAST_TEMPERATURE * leg) ** progress : 0;
}
