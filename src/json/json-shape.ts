import { InputError } from "../model/errors.js";
import { MOST_FAULTS_SHOWN, quotedText } from "../text/shown.js";
import { type JsonFault, listOf, objectOf, parse, type Schema } from "./schemas.js";

export type { JsonFault };

const anyObject = objectOf<object>({});

/** One error for all of `faults`. `source` names the file or argument that `root` came from. */
export function jsonFaultsError(
  source: string,
  root: unknown,
  faults: readonly JsonFault[],
  unlistedFaults = 0,
): InputError {
  const lines = faults
    .slice(0, MOST_FAULTS_SHOWN)
    .map(({ path, expected }) => `${describePath(path)} is ${describeValue(valueAt(root, path))}; ${expected}`);
  const more = faults.length + unlistedFaults - lines.length;
  if (more > 0) lines.push(`and ${more} more`);
  return new InputError(`${source}:${lines.length > 1 ? "\n  " : " "}${lines.join("\n  ")}`);
}

/** `value` as the schema's type, or an `InputError` that names the source, each wrong path and its value. */
export function checkShape<Value>(source: string, value: unknown, schema: Schema<Value>): Value {
  const parsed = parse(schema, value);
  if (parsed.isValid) return parsed.value;
  throw jsonFaultsError(source, value, parsed.faults, parsed.unlistedFaults);
}

/** `checkShape` for an object whose keys are a user's ids, of which one may be `__proto__`. */
export function checkEntries<Value>(source: string, value: unknown, schema: Schema<Value>): Map<string, Value> {
  checkShape(source, value, anyObject);
  const given = Object.entries(value as object);
  const parsed = parse(
    listOf(schema),
    given.map(([, entry]) => entry),
  );
  if (parsed.isValid) return new Map(given.map(([key], index) => [key, parsed.value[index]]));
  const faults = parsed.faults.map(({ path: [index, ...rest], expected }) => ({
    path: [given[Number(index)][0], ...rest],
    expected,
  }));
  throw jsonFaultsError(source, value, faults, parsed.unlistedFaults);
}

/** Every stored file starts with `format` and `version`. Checked first, as another version may have any shape. */
export function checkFormat(source: string, value: unknown, format: string, newestVersion: number): void {
  if (valueAt(value, ["format"]) !== format) {
    throw jsonFaultsError(source, value, [{ path: ["format"], expected: `expected "${format}"` }]);
  }
  const version = valueAt(value, ["version"]);
  if (typeof version !== "number" || !Number.isInteger(version) || version < 1) {
    throw jsonFaultsError(source, value, [{ path: ["version"], expected: "expected a whole number from 1" }]);
  }
  if (version > newestVersion) {
    throw new InputError(
      `${source} has version ${version}, but this dockroute reads up to ${newestVersion}; upgrade it`,
    );
  }
}

function valueAt(root: unknown, path: readonly PropertyKey[]): unknown {
  let value = root;
  for (const key of path) {
    if (typeof value !== "object" || value === null || !Object.hasOwn(value, key)) return undefined;
    value = Reflect.get(value, key);
  }
  return value;
}

function describePath(path: readonly PropertyKey[]): string {
  const steps = path.map((key) =>
    typeof key === "string" && /^[a-z_]\w*$/i.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`,
  );
  return steps.join("").replace(/^\./, "") || "the top level";
}

function describeValue(value: unknown): string {
  if (value === undefined) return "missing";
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (typeof value === "object" && value !== null) return "an object";
  return typeof value === "string" ? quotedText(value) : String(value);
}
