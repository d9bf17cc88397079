import type { Instance } from "../model/instance.js";
import type { Policy } from "../model/state.js";
import { letEventsThrough } from "../runtime.js";
import { type Day, Simulation, type SimulationOptions } from "./simulation.js";

export type { Day, EpochRecord } from "./simulation.js";

export interface Progress {
  readonly now: number;
  readonly openItems: number;
  /** When the instance's last order is created: a rough end for a progress bar. */
  readonly lastOrderAt: number;
}

export interface SimulateOptions extends SimulationOptions {
  /** Called after each epoch's decision. */
  readonly onProgress?: (progress: Progress) => void;
  /** Heeded between epochs. */
  readonly signal?: AbortSignal;
}

/** Plays a whole day. Throws `InvalidPlanError` at the first plan that breaks a rule. */
export async function simulate(instance: Instance, policy: Policy, options: SimulateOptions = {}): Promise<Day> {
  const { onProgress, signal } = options;
  const simulation = new Simulation(instance, options);
  const lastOrderAt = instance.orders.reduce((last, order) => Math.max(last, order.createdAt), 0);
  for (;;) {
    signal?.throwIfAborted();
    const { state } = simulation;
    const progress = { now: state.now, openItems: state.openItems.length, lastOrderAt };
    const startedAt = performance.now();
    const plan = await policy.decide(state);
    simulation.step(plan, (performance.now() - startedAt) / 1000);
    onProgress?.(progress);
    if (simulation.day) return simulation.day;
    // The policy may never yield.
    await letEventsThrough();
  }
}
