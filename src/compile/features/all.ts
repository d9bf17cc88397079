// The host's half of the kernel's features: the calls that set them for an epoch.
import type { KernelCall } from "../../engine/problem.js";
import { type AllParameters, PARAMETER_NAMES, type Parameters } from "../../settings/parameters.js";
import type { Feature, Situation } from "./feature.js";
import { GUESSES } from "./guesses.js";
import { reserve } from "./reserve.js";
import { RULES } from "./rules.js";

const FEATURES = [...RULES, ...GUESSES, reserve];

export function setupOf(situation: Situation, given: Parameters): KernelCall[] {
  return callsOf(FEATURES, situation, given);
}

/** After a problem's own calls, they leave only what is certain in its cost. */
export function noGuessCalls(situation: Omit<Situation, "outlook">): KernelCall[] {
  return callsOf(GUESSES, situation, {});
}

function callsOf(features: readonly Feature[], situation: Situation, given: Parameters): KernelCall[] {
  const values = Object.fromEntries(PARAMETER_NAMES.map((name) => [name, given[name] ?? 0])) as AllParameters;
  return features.flatMap((feature) => feature(situation, values));
}
