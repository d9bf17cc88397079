// A built-in policy in a caller's hands, where it may be wrapped, asked twice, passed over, or given another day.

import type { Engine } from "../../engine/engine.js";
import { checkState } from "../../formats/json/check-state.js";
import { checkShape } from "../../json/json-shape.js";
import { strictObjectOf } from "../../json/schemas.js";
import { InputError } from "../../model/errors.js";
import type { Factory } from "../../model/instance.js";
import { EMPTY_MEMORY, type Memory } from "../../model/memory.js";
import type { Rules } from "../../model/rules.js";
import type { Plan, Policy, State } from "../../model/state.js";
import { createEngine, taskOf, threadsOf } from "../../planners/create-policy.js";
import { decide } from "../../planners/decision.js";
import {
  expectNamedRules,
  expectSuitedTraining,
  namedRules,
  resolveBeforeNetwork,
} from "../../settings/given-settings.js";
import { settingsShape } from "../../settings/setting-schemas.js";
import type { Settings } from "../../settings/settings.js";

type ForkChanges = Partial<Pick<Settings, "effort" | "seed">>;

export interface BuiltInPolicy extends Policy {
  decide(state: State): Plan;
  /** A policy that goes on from the last decision of this one, for a fork of that day. It shares the kernel and threads. */
  fork(changes?: ForkChanges): BuiltInPolicy;
  /** Ends the search threads, and with them all forks. A fork need not be closed. */
  close(): void;
}

/** A symbol, as a caller's policy may have any named key; and a shared one, as its module may bundle its own dockroute. */
const NAMED_RULES = Symbol.for("dockroute.namedRules");

/** Those in the settings of a policy from `createPolicy`, or of one that was spread into this. */
export function rulesNamedBy(policy: Policy): Partial<Rules> {
  return Reflect.get(policy, NAMED_RULES) ?? {};
}

/** The last epoch of a day. */
interface Decided {
  readonly now: number;
  readonly factories: readonly Factory[];
  /** This policy's copy, for which its pieces are kept. */
  readonly rules: Rules;
  readonly memoryBefore: Memory;
  readonly memoryAfter: Memory;
}

/** What a policy shares with its forks. The kernel keeps nothing from one decision to the next. */
interface Family {
  readonly engine: Engine;
  readonly named: Partial<Rules>;
  isClosed: boolean;
}

const runShape = settingsShape("run");
const changesSchema = strictObjectOf<ForkChanges>({ effort: runShape.effort, seed: runShape.seed });

/** A built-in policy, to wrap, mix or pass to `simulate`. */
export async function createPolicy(given: Partial<Settings> = {}): Promise<BuiltInPolicy> {
  const settings = resolveBeforeNetwork(given);
  const named = namedRules(given);
  const engine = await createEngine(settings.engine, threadsOf(settings));
  return policyOn({ engine, named, isClosed: false }, settings, undefined, true);
}

function policyOn(family: Family, settings: Settings, start: Decided | undefined, ownsEngine: boolean): BuiltInPolicy {
  const { engine, named } = family;
  // The states of a simulated day share one object of rules, which tells days apart even if they run side by side.
  const days = new WeakMap<Rules, Decided>();
  let latest = start;
  let isClosed = false;

  function decideEpoch(givenState: State): Plan {
    if (isClosed || family.isClosed) throw new InputError("the policy is closed");
    engine.setDeadline(performance.now() + settings.timeLimitSeconds * 1000);
    const state = checkState(givenState);
    const { now, network } = state;
    expectNamedRules(named, state.rules, "give simulate() the same in its option rules");
    const sameDay = days.get(givenState.rules);
    const last = sameDay ?? latest;
    const goesOn = last !== undefined && last.factories === network.factories && last.now <= now;
    if (!goesOn) expectSuitedTraining(settings, network, state.rules);
    const memoryBefore = goesOn ? (last.now < now ? last.memoryAfter : last.memoryBefore) : EMPTY_MEMORY;
    const rules = goesOn && sameDay ? sameDay.rules : state.rules;
    const { plan, memory } = decide(engine, taskOf({ ...state, rules }, memoryBefore, settings));
    latest = { now, factories: network.factories, rules, memoryBefore, memoryAfter: memory };
    days.set(givenState.rules, latest);
    return plan;
  }

  function close(): void {
    isClosed = true;
    if (!ownsEngine) return;
    family.isClosed = true;
    engine.close();
  }

  function fork(changes: ForkChanges = {}): BuiltInPolicy {
    const { effort = settings.effort, seed = settings.seed } = checkShape("changes", changes, changesSchema);
    return policyOn(family, { ...settings, effort, seed }, latest, false);
  }

  const policy = { decide: decideEpoch, fork, close, [NAMED_RULES]: named };
  return policy;
}
