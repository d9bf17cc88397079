// What a caller in JavaScript may get wrong in any of the library's ways to simulate or plan a day.
import { checkShape } from "../../json/json-shape.js";
import { anyNumber, count, listOf, objectOf, optional, satisfying, strictObjectOf } from "../../json/schemas.js";
import { InputError } from "../../model/errors.js";
import type { Instance } from "../../model/instance.js";
import type { Item } from "../../model/items.js";
import type { Stop } from "../../model/state.js";
import { expectTraffic } from "./traffic-schema.js";

interface CallOptions {
  readonly onProgress?: (progress: unknown) => void;
  readonly signal?: AbortSignal;
}

export const callOptions = {
  onProgress: optional(satisfying<(progress: unknown) => void>("a function", (value) => typeof value === "function")),
  signal: optional(
    satisfying<AbortSignal>("an AbortSignal", (value) => (value as AbortSignal | null)?.throwIfAborted !== undefined),
  ),
};
export const callOptionsSchema = strictObjectOf<CallOptions>(callOptions);

/** `resolveRules` checks its keys and values. */
export const anyRules = objectOf<object>({});

const items = listOf(
  satisfying<Item>("an item of the state", (value) => (value as Partial<Item> | null)?.order !== undefined),
);
export const stopShape = {
  factory: anyNumber,
  unload: items,
  load: items,
  parksUntil: optional(anyNumber),
  breaks: optional(count),
};
export const routeSchema = listOf(objectOf<Stop>(stopShape));
export const planSchema = listOf(routeSchema);

export function expectInstance(instance: Instance): void {
  const isBuilt =
    instance?.network?.seconds instanceof Int32Array && typeof instance.vehicles?.[0]?.startFactory === "number";
  if (!isBuilt) throw new InputError("expected an instance from buildInstance() or await readInstance()");
  expectTraffic(instance.network, "network");
}

/** For a function that takes settings. */
export function checkCall(name: string, instance: Instance, options: object): void {
  expectInstance(instance);
  if (options && "rules" in options) {
    throw new InputError(`${name}() takes the rules in its settings, as in { parameters: { dockingSeconds: 900 } }`);
  }
  checkShape("options", options, callOptionsSchema);
}
