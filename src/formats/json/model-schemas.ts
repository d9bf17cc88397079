import { type Schema, satisfying, textOfLength, textWhere } from "../../json/schemas.js";
import { FactoryIndex } from "../../model/factory-index.js";
import type { Network } from "../../model/instance.js";
import { LIMITS } from "../../model/limits.js";

export const identifier = textOfLength(1, LIMITS.idLength, `an id: a string of 1 to ${LIMITS.idLength} characters`);

export function factoryIdOf({ factories }: Network, ...others: string[]): Schema<string> {
  const ids = new Set([...factories.map(({ id }) => id), ...others]);
  const index = new FactoryIndex(factories);
  return textWhere(
    (id) => ids.has(id),
    (id) => index.expectedFor(id),
  );
}

export const builtNetwork = satisfying<Network>(
  "a network from buildNetwork or readNetwork",
  (value) => (value as Partial<Network> | undefined)?.seconds instanceof Int32Array,
);
