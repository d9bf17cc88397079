import { builtNetwork } from "../instance/model-schemas.js";
import { checkShape } from "../json/json-shape.js";
import { checkPlan } from "../model/check-plan.js";
import { InputError, InvalidPlanError } from "../model/errors.js";
import type { Unassigned } from "../model/fleet.js";
import type { Network } from "../model/instance.js";
import type { State } from "../model/state.js";
import { type BuiltInPolicy, createPolicy } from "../policy/create-policy.js";
import { resolveGivenSettings } from "../policy/given-settings.js";
import { rulesOf, type Settings } from "../policy/settings.js";
import { schedule } from "../simulation/schedule.js";
import { plannedRoutes } from "./planned-routes.js";
import type { PlannedRoute, Snapshot } from "./snapshot.js";
import { snapshotSchema } from "./snapshot-schema.js";
import { stateOfSnapshot } from "./snapshot-state.js";

export interface Dispatcher {
  /** A route for each vehicle of the snapshot, in its order. The search runs on the calling thread. */
  dispatch(snapshot: Snapshot): PlannedRoute[];
  /** The open orders of the last snapshot that none of its vehicles can take. */
  readonly unassigned: readonly Unassigned[];
  /** Ends the search threads. */
  close(): void;
}

/** A built-in policy for live use. It starts each search from its last plan, as far as that still fits. */
export async function createDispatcher(network: Network, given: Partial<Settings> = {}): Promise<Dispatcher> {
  checkShape("network", network, builtNetwork);
  const settings = resolveGivenSettings(given, network);
  const schema = snapshotSchema(network);
  const policy = await createPolicy(settings);
  let lastNow = 0;
  let isClosed = false;
  let unassigned: readonly Unassigned[] = [];
  return {
    get unassigned(): readonly Unassigned[] {
      return unassigned;
    },
    dispatch(snapshot: Snapshot): PlannedRoute[] {
      if (isClosed) throw new InputError("the dispatcher is closed");
      const state = stateOfSnapshot("snapshot", checkShape("snapshot", snapshot, schema), network, rulesOf(settings));
      if (state.now < lastNow) {
        throw new InputError(
          `snapshot: now is ${state.now}, before the last snapshot's ${lastNow}; a new day needs a new dispatcher`,
        );
      }
      lastNow = state.now;
      unassigned = state.unassigned;
      return planRoutes(policy, state);
    },
    close(): void {
      isClosed = true;
      policy.close();
    },
  };
}

/** The policy's plan, checked, with ids and planned times. */
export function planRoutes(policy: BuiltInPolicy, state: State): PlannedRoute[] {
  const plan = policy.decide(state);
  const violations = checkPlan(state, plan);
  if (violations.length > 0) throw new InvalidPlanError(state.now, violations);
  return plannedRoutes(state, schedule(state, plan));
}
