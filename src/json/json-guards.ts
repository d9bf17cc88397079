// Shape checks for what `dispatch` reads. Loading zod would take a third of that command's time.
import { type JsonFault, jsonFaultsError } from "./json-shape.js";

/** Adds a fault for each wrong place in `value`. `path` is a stack that the guard leaves as it found it. */
export type Guard<Value> = (value: unknown, path: PropertyKey[], faults: JsonFault[]) => value is Value;

type Fields<Value> = { readonly [Key in keyof Value]-?: Guard<Value[Key]> };

/** `value` as the guard's type, or an `InputError` that names the source, each wrong path and its value. */
export function guarded<Value>(source: string, value: unknown, guard: Guard<Value>): Value {
  const faults: JsonFault[] = [];
  if (guard(value, [], faults)) return value;
  throw jsonFaultsError(source, value, faults);
}

export function satisfying<Value>(what: string, holds: (value: unknown) => boolean): Guard<Value> {
  return (value, path, faults): value is Value => {
    if (holds(value)) return true;
    faults.push({ path: [...path], expected: `expected ${what}` });
    return false;
  };
}

export const text = satisfying<string>("a string", (value) => typeof value === "string");
export const truthValue = satisfying<boolean>("true or false", (value) => typeof value === "boolean");
export const anyNumber = satisfying<number>("a number", Number.isFinite);
const anyList = satisfying<unknown[]>("a list", Array.isArray);
const anyObject = satisfying<Record<string, unknown>>(
  "an object",
  (value) => typeof value === "object" && value !== null && !Array.isArray(value),
);

export function numberIn(least: number, most: number, unit = "a number"): Guard<number> {
  const holds = (value: unknown): boolean => typeof value === "number" && value >= least && value <= most;
  return satisfying(`${unit} from ${least} to ${most}`, holds);
}

export function wholeIn(least: number, most: number): Guard<number> {
  const holds = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= least && Number(value) <= most;
  return satisfying(`a whole number from ${least} to ${most}`, holds);
}

export function optional<Value>(guard: Guard<Value>): Guard<Value | undefined> {
  return (value, path, faults): value is Value | undefined => value === undefined || guard(value, path, faults);
}

export function nullable<Value>(guard: Guard<Value>): Guard<Value | null> {
  return (value, path, faults): value is Value | null => value === null || guard(value, path, faults);
}

export function listOf<Value>(
  guard: Guard<Value>,
  least = 0,
  most = Number.POSITIVE_INFINITY,
): Guard<readonly Value[]> {
  return (value, path, faults): value is Value[] => {
    if (!anyList(value, path, faults)) return false;
    const before = faults.length;
    if (value.length < least || value.length > most) {
      faults.push({ path: [...path], expected: `expected ${least} to ${most} entries` });
    } else for (let index = 0; index < value.length; index++) checkPart(guard, value[index], index, path, faults);
    return faults.length === before;
  };
}

export function tupleOf<Value extends readonly unknown[]>(parts: Fields<Value>): Guard<Value> {
  return (value, path, faults): value is Value => {
    if (!anyList(value, path, faults)) return false;
    const before = faults.length;
    for (let index = 0; index < parts.length; index++) checkPart(parts[index], value[index], index, path, faults);
    return faults.length === before;
  };
}

export function objectOf<Value>(fields: Fields<Value>, otherKeys: "allowed" | "refused"): Guard<Value> {
  const keys = Object.keys(fields) as (keyof Value & string)[];
  return (value, path, faults): value is Value => {
    if (!anyObject(value, path, faults)) return false;
    const before = faults.length;
    for (const key of keys) checkPart(fields[key], value[key], key, path, faults);
    for (const key of otherKeys === "refused" ? Object.keys(value) : []) {
      if (Object.hasOwn(fields, key)) continue;
      faults.push({ path: [...path, key], expected: `expected only the keys ${keys.join(", ")}` });
    }
    return faults.length === before;
  };
}

export function recordOf<Value>(guard: Guard<Value>): Guard<Readonly<Record<string, Value>>> {
  return (value, path, faults): value is Record<string, Value> => {
    if (!anyObject(value, path, faults)) return false;
    const before = faults.length;
    for (const [key, part] of Object.entries(value)) checkPart(guard, part, key, path, faults);
    return faults.length === before;
  };
}

function checkPart(
  guard: Guard<unknown>,
  part: unknown,
  key: PropertyKey,
  path: PropertyKey[],
  faults: JsonFault[],
): void {
  path.push(key);
  guard(part, path, faults);
  path.pop();
}
