// A clause is the TypeScript half of a cost term or a rule: the calls that set its kernel half.
import type { KernelCall } from "../engine/problem.js";
import type { AllParameters, PolicyName } from "../settings/parameters.js";
import type { Epoch } from "./epoch.js";
import type { Outlook } from "./outlook.js";

export interface Situation extends Epoch {
  readonly policy: PolicyName;
  /** Only `anticipate` has one. */
  readonly outlook?: Outlook;
}

export interface Clause {
  /** Runs in every epoch of every policy. A parameter that the policy does not take is 0. */
  calls(situation: Situation, values: AllParameters): readonly KernelCall[];
}
