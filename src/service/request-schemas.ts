// What a request may hold. The server's limits are part of these schemas, and so of its description.
import type { OrderData, VehicleData } from "../formats/json/instance-data.js";
import { factoryIdOf } from "../formats/json/model-schemas.js";
import { dataShape } from "../formats/json/record-schemas.js";
import {
  listOf,
  nullable,
  numberIn,
  objectOf,
  oneOf,
  optional,
  type Schema,
  type Shape,
  text,
  truthValue,
  wholeIn,
} from "../json/schemas.js";
import type { Network } from "../model/instance.js";
import { LIMITS } from "../model/limits.js";
import { COMPETITION_RULES } from "../model/rules.js";
import { CHANGE_COST, type DispatcherSettings } from "../planners/live/live-settings.js";
import type { SolveSettings } from "../planners/solve/settings.js";
import { PARAMETERS, type Parameter, POLICY_NAMES } from "../settings/parameters.js";
import { ENGINE_NAMES } from "../settings/settings.js";
import type { ServiceLimits } from "./limits.js";

/** A trained file is the server's to choose. */
export type RequestSettings = Partial<Omit<DispatcherSettings, "trained">>;

export interface DispatchRequest {
  readonly snapshot: unknown;
  readonly memory?: unknown;
  readonly settings?: RequestSettings | null;
}

export interface SolveRequest {
  readonly vehicles: readonly VehicleData[];
  readonly orders: readonly OrderData[];
  readonly settings?: Partial<SolveSettings> | null;
}

type Range = Pick<Parameter, "least" | "most" | "whole">;
type SearchSettings = Pick<RequestSettings, "effort" | "seed" | "engine" | "threads">;

function numbersOf<Numbers>(ranges: readonly (readonly [name: string, range: Range])[]): Schema<Numbers> {
  const entries = ranges.map(([name, { least, most, whole }]) => [
    name,
    optional((whole ? wholeIn : numberIn)(least, most)),
  ]);
  return objectOf<Numbers>(Object.fromEntries(entries), "refused");
}

function upToLimit(most: number, unit = "a number"): Schema<number | undefined> {
  return optional(numberIn(0, most, `${unit} from 0 to ${most}, which is this server's limit`));
}

function searchShape({ effort, threads }: ServiceLimits): Shape<SearchSettings> {
  return {
    effort: upToLimit(effort),
    seed: optional(wholeIn(0, 2 ** 32 - 1)),
    engine: optional(oneOf(ENGINE_NAMES)),
    threads: optional(wholeIn(1, threads, `a whole number from 1 to ${threads}, which is this server's limit`)),
  };
}

/** `plan` checks a snapshot and its memory itself, so their schemas are the caller's to give. */
export function dispatchRequestSchema(
  limits: ServiceLimits,
  snapshot: Schema<unknown>,
  memory: Schema<unknown>,
): Schema<DispatchRequest> {
  const settings = objectOf<RequestSettings>(
    {
      policy: optional(oneOf(POLICY_NAMES)),
      timeLimitSeconds: upToLimit(limits.timeLimitSeconds, "seconds"),
      ...searchShape(limits),
      timeZone: optional(text),
      parameters: optional(numbersOf([["changeCost", CHANGE_COST], ...Object.entries(PARAMETERS)])),
    },
    "refused",
  );
  return objectOf<DispatchRequest>(
    { snapshot, memory: optional(nullable(memory)), settings: optional(nullable(settings)) },
    "refused",
  );
}

export function isRule(name: string): boolean {
  return Object.hasOwn(COMPETITION_RULES, name);
}

export function solveRequestSchema(limits: ServiceLimits, network: Network): Schema<SolveRequest> {
  const factoryId = factoryIdOf(network);
  const spellings = { factory: () => factoryId };
  const settings = objectOf<Partial<SolveSettings>>(
    {
      seconds: upToLimit(limits.timeLimitSeconds, "seconds"),
      ...searchShape(limits),
      hard: optional(truthValue),
      fewestVehicles: optional(truthValue),
      parameters: optional(numbersOf(Object.entries(PARAMETERS).filter(([name]) => isRule(name)))),
    },
    "refused",
  );
  return objectOf<SolveRequest>(
    {
      vehicles: listOf(objectOf<VehicleData>(dataShape("vehicles", spellings), "refused"), 1, LIMITS.vehicles),
      orders: listOf(objectOf<OrderData>(dataShape("orders", spellings), "refused"), 0, LIMITS.orders),
      settings: optional(nullable(settings)),
    },
    "refused",
  );
}
