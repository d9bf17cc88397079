import { Option } from "commander";
import type { Instance } from "../model/instance.js";
import type { Trained } from "../settings/trained/trained.js";
import { expectTrainedNetwork, otherRulesWarning, type TrainedUse } from "../settings/trained/trained-use.js";
import { printable } from "../text/render.js";

export interface TrainedFlag {
  readonly trained?: string;
}

export function trainedOption(): Option {
  return new Option("--trained <file>", "what `dockroute train` learnt, for policy anticipate; --set goes before it");
}

export async function trainedFrom({ trained }: TrainedFlag): Promise<Trained | undefined> {
  if (trained === undefined) return undefined;
  return (await import("../settings/trained/read-trained.js")).readTrained(trained);
}

/** Throws if a day is of another network than the trained file, and warns of other rules. */
export function checkTrainedUse({ trained }: TrainedFlag, all: readonly TrainedUse[], days: readonly Instance[]): void {
  const settings = all.find((each) => each.trained);
  if (trained === undefined || !settings) return;
  for (const { network, name } of days) expectTrainedNetwork(settings, trained, network, `that of ${printable(name)}`);
  for (const warning of new Set(all.map(otherRulesWarning))) if (warning) console.error(`warning: ${warning}`);
}
