// A day in a caller's hands, to be stepped and forked.

import { anyRules, expectInstance, planSchema } from "../../formats/json/check-call.js";
import { storedRecord } from "../../formats/json/record-schemas.js";
import { checkShape, jsonFaultsError } from "../../json/json-shape.js";
import { count, listOf, optional, type Shape, strictObjectOf } from "../../json/schemas.js";
import { instanceFaults } from "../../model/check-instance.js";
import { InputError } from "../../model/errors.js";
import { expectDispatchable } from "../../model/foresight.js";
import type { Instance, Order } from "../../model/instance.js";
import { LIMITS } from "../../model/limits.js";
import { withNotice } from "../../model/notice.js";
import type { Rules } from "../../model/rules.js";
import type { Plan, State } from "../../model/state.js";
import { resolveRules } from "../../settings/settings.js";
import { type Day, type ForkOptions, Simulation as TrustedSimulation } from "../../simulate/simulation.js";
import { PolicyView } from "./policy-view.js";

export interface SimulationOptions {
  /** Changes to the competition's rules. `simulate` adds them to those that a policy from `createPolicy` names. */
  readonly rules?: Partial<Rules>;
  /** Of the noise, if the rules have any. Default 1. */
  readonly seed?: number;
}

export interface Simulation {
  /** What a policy may know in the present epoch, or in the last one once the day is done. */
  readonly state: State;
  readonly done: boolean;
  /** Of all that has happened so far. */
  readonly score: number;
  /** What `simulate` returns, once the day is done. */
  readonly day: Day | undefined;
  /** Plays the plan until the next epoch, or to its end in the last. After an error, the simulation is as before. */
  step(plan: Plan): void;
  /** A copy that goes its own way. A plan for this state fits both. */
  fork(options?: ForkOptions): Simulation;
}

export const simulationShape: Shape<SimulationOptions> = { rules: optional(anyRules), seed: optional(count) };
const optionsSchema = strictObjectOf<SimulationOptions>(simulationShape);
const forkSchema = strictObjectOf<ForkOptions>({
  futureOrders: optional(listOf(storedRecord("orders"), 0, LIMITS.orders)),
  seed: optional(count),
});

/** A day at its first epoch. */
export async function createSimulation(instance: Instance, options: SimulationOptions = {}): Promise<Simulation> {
  expectInstance(instance);
  checkShape("options", options, optionsSchema);
  const rules = resolveRules(options.rules);
  const view = new PolicyView(withNotice(instance, rules));
  return shownSimulation(new TrustedSimulation(view.instance, { rules, seed: options.seed }), view, () => view.close());
}

/** A copy, so that the caller cannot change it later. */
export function checkedPlan({ now }: State, plan: Plan): Plan {
  return checkShape(`the plan at ${now} s`, plan, planSchema);
}

function shownSimulation(real: TrustedSimulation, view: PolicyView, onDone?: () => void): Simulation {
  const rules = { ...real.state.rules };
  let state: State | undefined;
  let day: Day | undefined;
  let steppedAt = performance.now();
  return {
    get state(): State {
      state ??= view.shownState(real.state, rules);
      return state;
    },
    get done(): boolean {
      return real.day !== undefined;
    },
    get score(): number {
      return real.score;
    },
    get day(): Day | undefined {
      day ??= real.day && view.shownDay(real.day);
      return day;
    },
    step(plan: Plan): void {
      if (real.day) throw new InputError("the day is done, so it takes no further plan");
      const decisionSeconds = (performance.now() - steppedAt) / 1000;
      state = undefined;
      real.step(view.realPlan(real.state, checkedPlan(real.state, plan)), decisionSeconds);
      if (real.day) onDone?.();
      steppedAt = performance.now();
    },
    fork(options: ForkOptions = {}): Simulation {
      const { futureOrders, seed } = checkShape("options", options, forkSchema);
      if (futureOrders) expectFuture(real, futureOrders);
      return shownSimulation(real.fork({ futureOrders: futureOrders && view.adopt(futureOrders), seed }), view);
    },
  };
}

function expectFuture(real: TrustedSimulation, futureOrders: readonly Order[]): void {
  if (real.day) throw new InputError("the day is done, so it takes no further orders");
  const { now, rules } = real.state;
  const past = real.ordersSoFar;
  const instance = { ...real.instance, orders: past.concat(futureOrders) };
  const faults = futureOrders.flatMap(({ createdAt }, index) =>
    createdAt > now
      ? []
      : { path: ["futureOrders", index, "createdAt"], expected: `expected a time after now, ${now}` },
  );
  for (const { list, index, field, expected } of instanceFaults(instance, rules)) {
    if (list !== "orders" || index === undefined || field === undefined)
      throw new InputError(`options: futureOrders: ${expected}`);
    faults.push({ path: ["futureOrders", index - past.length, field], expected });
  }
  if (faults.length > 0) throw jsonFaultsError("options", { futureOrders }, faults);
  expectDispatchable("options: futureOrders", instance);
}
