// Schemas whose faults say what was expected. The only file that imports zod: the build bundles the two.
import * as z from "zod/mini";
import { isDate } from "../model/calendar.js";
import { MOST_FAULTS_SHOWN } from "../text/shown.js";

export type Schema<Value> = z.ZodMiniType<Value>;

/** Optional keys too need a schema, so that none can be forgotten. */
export type Shape<Value> = { readonly [Key in keyof Value]-?: Schema<Value[Key]> };

/** A place in a JSON value that does not hold what it should. */
export interface JsonFault {
  readonly path: readonly PropertyKey[];
  readonly expected: string;
}

export type Parsed<Value> =
  | { readonly isValid: true; readonly value: Value }
  | { readonly isValid: false; readonly faults: readonly JsonFault[]; readonly unlistedFaults: number };

const compiledSchemas = new WeakMap<Schema<unknown>, Schema<unknown>>();

/** A valid value comes back as a copy with only the keys that the schema names. */
export function parse<Value>(schema: Schema<Value>, value: unknown): Parsed<Value> {
  const compiled = compiledSchemas.get(schema) ?? z.compile(schema);
  compiledSchemas.set(schema, compiled);
  const result = z.safeParse(compiled, value);
  if (result.success) return { isValid: true, value: result.data as Value };
  const { issues } = result.error;
  const faults = issues.filter((issue) => unlistedIn(issue) === 0).flatMap(faultsOf);
  // Zod checks the length of a value even if it is of the wrong type.
  const listed = faults.filter(({ path }, index) => index === 0 || !isSamePath(path, faults[index - 1].path));
  return { isValid: false, faults: listed, unlistedFaults: issues.reduce((sum, issue) => sum + unlistedIn(issue), 0) };
}

function isSamePath(a: JsonFault["path"], b: JsonFault["path"]): boolean {
  return a.length === b.length && a.every((key, depth) => key === b[depth]);
}

/** One fault for a value, however many of its checks it would fail. */
function expecting(what: string): { error: string; abort: true } {
  return { error: `expected ${what}`, abort: true };
}

/** For what JSON cannot hold, such as a function. The value is not copied. */
export function satisfying<Value>(what: string, holds: (value: unknown) => boolean): Schema<Value> {
  return z.custom<Value>(holds, expecting(what));
}

export const text: Schema<string> = z.string(expecting("a string"));
export const truthValue: Schema<boolean> = z.boolean(expecting("true or false"));
/** Without an offset it is a local time. */
/** The seconds and the offset may be left out, and so may the offset's colon or its minutes. */
const ISO_TIME = /^\d{4}-\d\d-\d\dT([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d+)?)?(Z|[+-]([01]\d|2[0-3])(:?[0-5]\d)?)?$/;
const AN_ISO_TIME = { ...expecting("an ISO 8601 time such as 2026-03-02T08:00:00+01:00"), abort: true };
export const isoTime: Schema<string> = z.string(AN_ISO_TIME).check(
  z.regex(ISO_TIME, AN_ISO_TIME),
  z.refine((time) => isDate(time.slice(0, 10)), AN_ISO_TIME),
);
export const anyNumber: Schema<number> = z.number(expecting("a number"));
export const amount: Schema<number> = numberIn(0, Infinity, "a number from 0");
export const count: Schema<number> = wholeIn(0, Infinity, "a whole number from 0");

export function numberIn(least: number, most: number, what = `a number from ${least} to ${most}`): Schema<number> {
  return z.number(expecting(what)).check(...bounds(least, most, what));
}

export function wholeIn(least: number, most: number, what = `a whole number from ${least} to ${most}`): Schema<number> {
  return z.int(expecting(what)).check(...bounds(least, most, what));
}

function bounds(least: number, most: number, what: string): z.core.$ZodCheck<number>[] {
  return [
    ...(Number.isFinite(least) ? [z.gte(least, expecting(what))] : []),
    ...(Number.isFinite(most) ? [z.lte(most, expecting(what))] : []),
  ];
}

export function textOfLength(least: number, most: number, what: string): Schema<string> {
  return z.string(expecting(what)).check(z.minLength(least, expecting(what)), z.maxLength(most, expecting(what)));
}

/** `expectedFor` starts with "expected", and may tell what is wrong with the value given. */
export function textWhere(holds: (text: string) => boolean, expectedFor: (given: string) => string): Schema<string> {
  const error = ({ input }: { input?: unknown }): string => expectedFor(typeof input === "object" ? "" : String(input));
  return z.string({ error }).check(z.refine(holds, { error }));
}

export function oneOf<const Value extends string>(values: readonly Value[]): Schema<Value> {
  return z.literal(values, expecting(`one of ${values.join(", ")}`));
}

export function optional<Value>(schema: Schema<Value>): Schema<Value | undefined> {
  return z.optional(schema);
}

/** For a key that older files lack. */
export function orElse<Value>(schema: Schema<Value>, absent: Value): Schema<Value> {
  return z._default(schema, absent as z.core.util.NoUndefined<Value>) as Schema<unknown> as Schema<Value>;
}

/** The value is one that the schema would refuse. Any other has the schema's faults. */
export function orValue<Value>(schema: Schema<Value>, value: number): Schema<Value | number> {
  const error = ({ input }: { input?: unknown }): string | undefined =>
    z.safeParse(schema, input).error?.issues[0].message;
  return z.union([schema, z.literal(value)], { error });
}

/** An object has the faults of its keys. */
export function textOr<Value extends object>(object: Schema<Value>, what: string): Schema<string | Value> {
  return z.union([text, object], { error: `expected ${what}` });
}

/** The same schema, with another message for null. */
export function explainingNull<Value>(schema: Schema<Value>, expected: string): Schema<Value> {
  const error = (issue: { input?: unknown }) => (issue.input === null ? expected : schema.def.error?.(issue as never));
  return z.clone(schema, { ...schema.def, error });
}

export function nullable<Value>(schema: Schema<Value>): Schema<Value | null> {
  return z.nullable(schema);
}

export function listOf<Value>(entry: Schema<Value>, least = 0, most = Infinity): Schema<readonly Value[]> {
  const size = expecting(most < Infinity ? `${least} to ${most} entries` : `${least} or more entries`);
  const checks = [
    ...(least > 0 ? [z.minLength(least, size)] : []),
    ...(most < Infinity ? [z.maxLength(most, size)] : []),
  ];
  return withFewIssues(z.array(entry, expecting("a list")).check(...checks));
}

export function tupleOf<Value extends readonly unknown[]>(parts: Shape<Value>): Schema<Value> {
  const schemas = parts as readonly Schema<unknown>[] as [Schema<unknown>];
  return z.tuple(schemas, expecting(`a list of ${schemas.length}`)) as Schema<unknown> as Schema<Value>;
}

/** Drops other keys. */
export function objectOf<Value>(shape: Shape<Value>): Schema<Value> {
  return z.object(shape as z.core.$ZodShape, { error: "expected an object" }) as Schema<unknown> as Schema<Value>;
}

/** Refuses other keys. */
export function strictObjectOf<Value>(shape: Shape<Value>): Schema<Value> {
  const onlyKeys = `expected only the keys ${Object.keys(shape).join(", ")}`;
  const error = ({ code }: { code?: string }): string =>
    code === "unrecognized_keys" ? onlyKeys : "expected an object";
  return z.strictObject(shape as z.core.$ZodShape, { error }) as Schema<unknown> as Schema<Value>;
}

/** Drops a key named `__proto__`, so it does not suit keys that are a user's ids. */
export function recordOf<Value>(entry: Schema<Value>): Schema<Readonly<Record<string, Value>>> {
  return withFewIssues(z.record(z.string(), entry, expecting("an object")));
}

/** A `recordOf` whose keys are a user's names. They are checked as they were given, so none is dropped unseen. */
export function namedIn<Value>(
  entry: Schema<Value>,
  isName: (key: string) => boolean,
  aName: string,
  most: number,
): Schema<Readonly<Record<string, Value>>> {
  const keys = z.unknown().check(({ value, issues }) => {
    const names = typeof value === "object" && value !== null ? Object.keys(value) : [];
    const wrong = names.find((name, place) => place === most || !isName(name));
    if (wrong === undefined) return;
    const message = `expected ${isName(wrong) ? `at most ${most} names` : aName}`;
    issues.push({ code: "custom", input: value, path: [wrong], message });
  });
  return z.pipe(keys, recordOf(entry));
}

/** Its fault names no path inside the value, so it suits a description better than a check. */
export function eitherOf<First, Second>(first: Schema<First>, second: Schema<Second>): Schema<First | Second> {
  return z.union([first, second]);
}

/** In JSON Schema 2020-12. Where one holds another, it refers to it by `prefix` and its name. */
export function jsonSchemasOf(named: Record<string, Schema<unknown>>, prefix: string): Record<string, object> {
  const names = z.registry<{ id: string }>();
  for (const [id, schema] of Object.entries(named)) names.add(schema, { id });
  const { schemas } = z.toJSONSchema(names, {
    uri: (id) => prefix + id,
    override({ zodSchema, jsonSchema }): void {
      // What a number's fault says tells its unit.
      const { type, error } = zodSchema._zod.def;
      if (type === "number") jsonSchema.description = String(error?.({} as never)).replace("expected ", "");
    },
  });
  return Object.fromEntries(Object.entries(schemas).map(([name, { $schema, $id, ...schema }]) => [name, schema]));
}

/** Zod passes a list's issues on as the arguments of one call, and some 120,000 overflow the stack. */
function withFewIssues<List extends Schema<unknown>>(list: List): List {
  const { run } = list._zod;
  list._zod.run = (payload, context) => {
    const result = run(payload, context) as z.core.ParsePayload;
    if (result.issues.length <= MOST_FAULTS_SHOWN) return result;
    const rest = result.issues.splice(MOST_FAULTS_SHOWN);
    const unlisted = rest.reduce((sum, issue) => sum + (unlistedIn(issue) || faultCountOf(issue)), 0);
    result.issues.push({ code: "custom", input: undefined, params: { unlisted } });
    return result;
  };
  return list;
}

type Issue = z.core.$ZodIssue | z.core.$ZodRawIssue;

function unlistedIn(issue: Issue): number {
  return issue.code === "custom" ? (issue.params?.unlisted ?? 0) : 0;
}

function faultCountOf(issue: Issue): number {
  return issue.code === "unrecognized_keys" ? issue.keys.length : 1;
}

function faultsOf(issue: z.core.$ZodIssue): JsonFault[] {
  const { path, message: expected } = issue;
  const isOfAKey = (inner: z.core.$ZodIssue): boolean => inner.path.length > 0 || inner.code === "unrecognized_keys";
  const ofObject = issue.code === "invalid_union" && issue.errors.find((issues) => issues.every(isOfAKey));
  if (ofObject) return ofObject.flatMap(faultsOf).map((fault) => ({ ...fault, path: [...path, ...fault.path] }));
  if (issue.code !== "unrecognized_keys") return [{ path, expected }];
  return issue.keys.map((key) => ({ path: [...path, key], expected }));
}
