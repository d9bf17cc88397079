import {
  oneOf,
  optional,
  type Schema,
  type Shape,
  satisfying,
  strictObjectOf,
  textOfLength,
  textWhere,
  wholeIn,
} from "../../json/schemas.js";
import { DAY_LIMITS, type Usage } from "../../model/day-limits.js";
import type { Pause } from "../../model/driver.js";
import { FactoryIndex } from "../../model/factory-index.js";
import type { Network } from "../../model/instance.js";
import { LIMITS } from "../../model/limits.js";

export const identifier = textOfLength(1, LIMITS.idLength, `an id: a string of 1 to ${LIMITS.idLength} characters`);

export const startSchema: Schema<number> = wholeIn(0, LIMITS.horizonSeconds);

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

export const usageSchema: Schema<Usage> = strictObjectOf<Usage>(
  Object.fromEntries(
    Object.keys(DAY_LIMITS).map((name) => [name, optional(wholeIn(0, LIMITS.dayUsage))]),
  ) as Shape<Usage>,
);

export function pauseSchema<Time>(time: Schema<Time>): Schema<Pause<Time>> {
  return strictObjectOf<Pause<Time>>({ kind: oneOf(["break", "rest"]), startsAt: time, endsAt: time });
}
