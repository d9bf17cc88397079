import type { KernelCall } from "../../engine/problem.js";
import { HOUR_SECONDS } from "../../model/limits.js";
import type { State, VehicleState } from "../../model/state.js";
import type { AllParameters, PolicyName } from "../../settings/parameters.js";
import { Log } from "../../simulate/limits.js";
import { type Epoch, lockedLegOf } from "../epoch.js";
import type { Outlook } from "../outlook.js";

export interface Situation extends Epoch {
  readonly policy: PolicyName;
  /** Only `anticipate` has one. */
  readonly outlook?: Outlook;
}

/** The calls that set a rule or a cost in the kernel, in every epoch. A parameter that the policy does not take is 0. */
export type Feature = (situation: Situation, values: AllParameters) => readonly KernelCall[];

/** The cost of that many late seconds, as a whole number: the yardstick of the other terms. */
export function costOfLateSeconds({ state, facts }: Epoch, seconds = 1): number {
  return Math.round(seconds * ((facts.unitsPerPoint * state.rules.latenessWeight) / HOUR_SECONDS));
}

/** The same for the terms that stand for orders yet to come. */
export function costOfFearedSeconds(situation: Situation, seconds = 1): number {
  return costOfLateSeconds(situation, seconds * (situation.outlook?.fearedShare ?? 1));
}

/** As of when the kernel's route starts, which is at a locked destination even if the vehicle has yet to set out for it. */
export function logOf(state: State, status: VehicleState): Log {
  const log = new Log(state, status);
  if (status.destination) log.drive({ ...status.destination, ...lockedLegOf(state, status, status.destination) });
  return log;
}
