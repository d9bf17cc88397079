// A clause is the TypeScript half of a cost term or a rule: its parameters, and the calls that set its kernel half.
import type { KernelCall } from "../engine/problem.js";
import type { Outlook } from "../planners/anticipate/outlook.js";
import type { Parameter, PolicyName } from "../settings/parameter.js";
import type { Epoch } from "./epoch.js";

export interface Situation extends Epoch {
  readonly policy: PolicyName;
  /** Only `anticipate` has one. */
  readonly outlook?: Outlook;
}

export interface Clause<Name extends string> {
  readonly parameters: Readonly<Record<Name, Parameter>>;
  /** Runs in every epoch of every policy. A parameter that the policy does not take is 0. */
  calls(situation: Situation, values: Readonly<Record<Name, number>>): readonly KernelCall[];
}

/** Infers the names of the parameters. */
export function defineClause<Name extends string = never>(clause: Clause<Name>): Clause<Name> {
  return clause;
}
