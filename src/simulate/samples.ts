// A fixed plan, played many times under noise.

import type { Instance, Order } from "../model/instance.js";
import { mixSeed } from "../model/random.js";
import type { Plan, State } from "../model/state.js";
import { lateSeconds, orderOutcomes } from "./outcomes.js";
import { scheduleLastPlan } from "./schedule.js";

export interface Chance {
  readonly id: string;
  /** The share of the samples in which it is on time. */
  readonly onTime: number;
  readonly meanLateSeconds: number;
}

export interface Samples {
  readonly count: number;
  readonly seed: number;
  /** The share of the samples in which no order is late. */
  readonly allOnTime: number;
  /** Of the orders that the plan serves, in their own order. */
  readonly orders: readonly Chance[];
}

export const SAMPLES = { usual: 200, least: 1, most: 10_000, whole: true };

/** The state's rules give the noise. */
export function samplesOf({ orders }: Instance, state: State, plan: Plan, count: number, seed: number): Samples {
  const tallies = new Map<Order, { onTime: number; seconds: number }>();
  let allOnTime = 0;
  for (let sample = 0; sample < count; sample++) {
    const visits = scheduleLastPlan({ ...state, luck: mixSeed(seed, sample) }, plan);
    let isOnTime = true;
    for (const [order, outcome] of orderOutcomes(state.network.factories, state.rules, visits)) {
      const late = lateSeconds(order, outcome);
      const { onTime = 0, seconds = 0 } = tallies.get(order) ?? {};
      tallies.set(order, { onTime: onTime + Number(late === 0), seconds: seconds + late });
      isOnTime &&= late === 0;
    }
    allOnTime += Number(isOnTime);
  }
  const chances = orders.flatMap((order) => {
    const tally = tallies.get(order);
    return tally ? { id: order.id, onTime: tally.onTime / count, meanLateSeconds: tally.seconds / count } : [];
  });
  return { count, seed, allOnTime: allOnTime / count, orders: chances };
}
