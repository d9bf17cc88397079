import { type Guard, numberIn, satisfying } from "../json/json-guards.js";
import { FactoryIndex } from "../model/factory-index.js";
import type { Network } from "../model/instance.js";
import { LIMITS } from "../model/limits.js";

export const identifier = satisfying<string>(
  `an id: a string of 1 to ${LIMITS.idLength} characters`,
  (value) => typeof value === "string" && value.length > 0 && value.length <= LIMITS.idLength,
);
export const capacity = numberIn(0.25, LIMITS.capacityPallets, "pallets");

export function factoryIdOf({ factories }: Network, ...others: string[]): Guard<string> {
  const ids = new Set<unknown>([...factories.map(({ id }) => id), ...others]);
  const index = new FactoryIndex(factories);
  return (value, path, faults): value is string => {
    if (!ids.has(value)) faults.push({ path: [...path], expected: index.expectedFor(String(value)) });
    return ids.has(value);
  };
}

export const builtNetwork = satisfying<Network>(
  "a network from buildNetwork or readNetwork",
  (value) => (value as Partial<Network> | undefined)?.seconds instanceof Int32Array,
);
