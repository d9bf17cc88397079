import type { ZodType } from "zod";
import { InputError } from "../model/errors.js";
import { MOST_FAULTS_SHOWN, quotedText } from "../text/shown.js";

/** A place in a JSON value that does not hold what it should. */
export interface JsonFault {
  readonly path: readonly PropertyKey[];
  readonly expected: string;
}

/** One error for all of `faults`. `source` names the file or argument that `root` came from. */
export function jsonFaultsError(source: string, root: unknown, faults: readonly JsonFault[]): InputError {
  const lines = faults
    .slice(0, MOST_FAULTS_SHOWN)
    .map(({ path, expected }) => `${describePath(path)} is ${describeValue(valueAt(root, path))}; ${expected}`);
  if (faults.length > lines.length) lines.push(`and ${faults.length - lines.length} more`);
  return new InputError(`${source}:${lines.length > 1 ? "\n  " : " "}${lines.join("\n  ")}`);
}

/** `value` as the schema's type, or an `InputError` that names the source, each wrong path and its value. */
export function checkShape<Value>(source: string, value: unknown, schema: ZodType<Value>): Value {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const faults = result.error.issues.map(({ path, message }) => ({
    path,
    expected: message.replace(/^(Invalid \w+|Too \w+): |, received \w+$/g, ""),
  }));
  throw jsonFaultsError(source, value, faults);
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
