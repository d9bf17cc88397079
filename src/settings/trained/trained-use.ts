// Whether what was trained suits the day that it is used on.
import { InputError } from "../../model/errors.js";
import type { Network } from "../../model/instance.js";
import { rulesOf, type Settings } from "../settings.js";
import { networkDifference } from "./network-sample.js";

export type TrainedUse = Pick<Settings, "parameters" | "trained">;

/** `source` names the trained file, and `place` what the network came from. */
export function expectTrainedNetwork({ trained }: TrainedUse, source: string, network: Network, place: string): void {
  const difference = trained && networkDifference(trained.network, network);
  if (difference) {
    throw new InputError(`${source} was trained on another network than ${place}: ${difference}; train on this one`);
  }
}

/** A warning, if the rules are not those of the training. */
export function otherRulesWarning(settings: TrainedUse): string | undefined {
  if (!settings.trained) return undefined;
  const then = new Map(Object.entries(rulesOf({ parameters: settings.trained.rules })));
  const changes = Object.entries(rulesOf(settings))
    .filter(([name, value]) => value !== then.get(name))
    .map(([name, value]) => `${name} was ${then.get(name)} and is ${value}`);
  return changes.length > 0
    ? `the training had other rules, so it may not suit these: ${changes.join(", ")}`
    : undefined;
}
