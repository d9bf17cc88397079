// What a request may hold. The server's limits are part of these schemas, and so of its description.

import { dateText, zoneName } from "../formats/json/calendar-schema.js";
import type { InstanceData, NetworkData, OrderOrJob, VehicleData } from "../formats/json/instance-data.js";
import { factoryIdOf, startSchema } from "../formats/json/model-schemas.js";
import { dataShape } from "../formats/json/record-schemas.js";
import { trafficSchema } from "../formats/json/traffic-schema.js";
import { problemShape, type VroomProblem } from "../formats/vroom/input.js";
import {
  listOf,
  nullable,
  numberIn,
  optional,
  type Schema,
  type Shape,
  strictObjectOf,
  wholeIn,
} from "../json/schemas.js";
import type { Network } from "../model/instance.js";
import { LIMITS } from "../model/limits.js";
import type { Rules } from "../model/rules.js";
import type { DispatcherSettings } from "../planners/live/live-settings.js";
import type { SolveSettings } from "../planners/solve/settings.js";
import { type VroomSettings, vroomSettingsShape } from "../planners/solve/solve-vroom.js";
import { CHANGE_COST, PARAMETERS } from "../settings/parameters.js";
import { parametersShape, rulesShape, settingsShape } from "../settings/setting-schemas.js";
import type { ServiceLimits } from "./limits.js";

/** A trained file is the server's to choose. */
export type RequestSettings = Partial<Omit<DispatcherSettings, "trained">>;

export interface DispatchRequest {
  readonly snapshot: unknown;
  readonly memory?: unknown;
  readonly settings?: RequestSettings | null;
}

export interface QuoteRequest extends DispatchRequest {
  readonly order: unknown;
}

export interface SolveRequest
  extends Pick<InstanceData, "firstDay" | "timeZone" | "startsAt">,
    Pick<NetworkData, "traffic">,
    Pick<DispatcherSettings, "drivingRules"> {
  readonly vehicles: readonly VehicleData[];
  readonly orders: readonly OrderOrJob[];
  readonly settings?: Partial<SolveSettings> | null;
}

export interface VroomRequest extends VroomProblem {
  readonly settings?: VroomSettings | null;
}

function upToLimit(most: number, unit = "a number"): Schema<number | undefined> {
  return optional(numberIn(0, most, `${unit} from 0 to ${most}, which is this server's limit`));
}

function limitedSearch({ effort, threads }: ServiceLimits): Shape<Pick<RequestSettings, "effort" | "threads">> {
  return {
    effort: upToLimit(effort),
    threads: optional(wholeIn(1, threads, `a whole number from 1 to ${threads}, which is this server's limit`)),
  };
}

export interface LiveRequestSchemas {
  readonly dispatch: Schema<DispatchRequest>;
  readonly quote: Schema<QuoteRequest>;
}

/** The dispatcher checks a snapshot, its memory and an order itself, so their schemas are the caller's to give. */
export function liveRequestSchemas(
  limits: ServiceLimits,
  snapshot: Schema<unknown>,
  memory: Schema<unknown>,
  order: Schema<unknown>,
): LiveRequestSchemas {
  const settings = strictObjectOf<RequestSettings>({
    ...settingsShape("run"),
    ...settingsShape("live"),
    ...limitedSearch(limits),
    timeLimitSeconds: upToLimit(limits.timeLimitSeconds, "seconds"),
    parameters: optional(strictObjectOf(parametersShape(Object.entries({ changeCost: CHANGE_COST, ...PARAMETERS })))),
  });
  const shape = { snapshot, memory: optional(nullable(memory)), settings: optional(nullable(settings)) };
  return { dispatch: strictObjectOf<DispatchRequest>(shape), quote: strictObjectOf<QuoteRequest>({ ...shape, order }) };
}

export function solveRequestSchema(limits: ServiceLimits, network: Network): Schema<SolveRequest> {
  const factoryId = factoryIdOf(network);
  const spellings = { factory: () => factoryId };
  const settings = strictObjectOf<Partial<SolveSettings>>({
    ...settingsShape("solve"),
    ...limitedSearch(limits),
    seconds: upToLimit(limits.timeLimitSeconds, "seconds"),
    parameters: optional(strictObjectOf<Partial<Rules>>(rulesShape)),
  });
  return strictObjectOf<SolveRequest>({
    firstDay: optional(dateText),
    timeZone: optional(zoneName),
    startsAt: optional(startSchema),
    traffic: optional(trafficSchema),
    drivingRules: settingsShape("live").drivingRules,
    vehicles: listOf(strictObjectOf<VehicleData>(dataShape("vehicles", spellings)), 1, LIMITS.vehicles),
    orders: listOf(strictObjectOf<OrderOrJob>(dataShape("orders", spellings, true)), 0, LIMITS.orders),
    settings: optional(nullable(settings)),
  });
}

export function vroomRequestSchema(limits: ServiceLimits): Schema<VroomRequest> {
  const settings = strictObjectOf<VroomSettings>({
    ...vroomSettingsShape,
    ...limitedSearch(limits),
    seconds: upToLimit(limits.timeLimitSeconds, "seconds"),
  });
  return strictObjectOf<VroomRequest>({ ...problemShape, settings: optional(nullable(settings)) });
}
