// Which values a field may have, and how to tell a user.
import type { Amounts, Field, Kind } from "./field-kinds.js";
import { parseHours, parseWeekdays } from "./hours-notation.js";
import { DAY_SECONDS, LIMITS } from "./limits.js";

/** What parts the words in a cell, and so cannot be in one. */
export const WORD_SEPARATORS = /[\s,;|]+/;
export const A_WORD = `a word of 1 to ${LIMITS.idLength} characters, without spaces, commas, semicolons or bars`;
export const A_NAME = `a name that starts with a letter or a digit, and is ${A_WORD}`;
export const A_CLOCK = `a time of day from 0:00 to 24:00, which is ${DAY_SECONDS} s`;

export function isWord(text: string): boolean {
  return isId(text) && !WORD_SEPARATORS.test(text);
}

/** Of an amount. This keeps out `__proto__`, which many a program would lose on the way. */
export function isName(text: string): boolean {
  return isWord(text) && /^[\p{L}\p{N}]/u.test(text);
}

/** What is expected of each of the amounts that are wrong, by its name. Undefined if they are no amounts at all. */
export function wrongAmounts(field: Field, value: unknown): [name: string, expected: string][] | undefined {
  if (Object.prototype.toString.call(value) !== "[object Object]") return undefined;
  const number = { ...field, kind: "number" } as const;
  return Object.entries(value as Amounts).flatMap(([name, amount]) => {
    if (!isName(name)) return [[name, A_NAME]];
    return isNumberIn(amount, ...rangeOf(number)) ? [] : [[name, describeField(number)]];
  });
}

/** What was expected of a text of hours or weekdays, if it is wrong. */
export function notationFault(kind: "hours" | "weekdays", text: string): string | undefined {
  const read = kind === "hours" ? parseHours(text) : parseWeekdays(text);
  return typeof read === "string" ? read : undefined;
}

/** Of a number, a time or a time of day. */
export function rangeOf({ kind, limits, mayBeNegative }: Field): readonly [least: number, most: number] {
  if (kind === "time") return [mayBeNegative ? -LIMITS.horizonSeconds : 0, LIMITS.horizonSeconds];
  return kind === "clock" ? [0, DAY_SECONDS] : (limits ?? [-Infinity, Infinity]);
}

/** What follows "expected" in a message. */
export function describeField({ kind, unit, limits, choices }: Field): string {
  const range = `${unit ? ` of ${unit}` : ""}${limits ? ` from ${limits[0]} to ${limits[1]}` : ""}`;
  const descriptions: Record<Kind, string> = {
    id: `an id of 1 to ${LIMITS.idLength} characters`,
    text: "a string",
    number: `a number${range}`,
    whole: `a whole number${range}`,
    time: `a time in whole seconds within ${LIMITS.horizonSeconds / DAY_SECONDS} days of the first midnight`,
    clock: A_CLOCK,
    factory: "a site",
    flag: "true or false",
    words: `at most ${LIMITS.listEntries} words, each of at most ${LIMITS.idLength} characters`,
    periods: `at most ${LIMITS.listEntries} periods, each between 0:00 and 24:00`,
    windows: `at most ${LIMITS.listEntries} windows, each two times of which the second is not the earlier`,
    hours: "hours such as Mo-Fr 07:00-16:00",
    weekdays: "weekdays such as Mon-Fri",
    choice: `${choices?.join(" or ")}`,
    amounts: `an object that gives each name a number${range}`,
  };
  return descriptions[kind];
}

/** A test for the values that a record may hold in `field`. */
export function valueTest(field: Field, factoryCount: number): (value: unknown) => boolean {
  const [least, most] = rangeOf(field);
  const isInRange = (value: unknown): boolean => isWhole(value, least, most);
  const isClock = (value: unknown): boolean => isWhole(value, 0, DAY_SECONDS);
  const tests: Record<Kind, (value: unknown) => boolean> = {
    id: isId,
    text: (value) => typeof value === "string",
    number: (value) => isNumberIn(value, least, most),
    whole: isInRange,
    time: (value) => isInRange(value) || (value !== undefined && value === field.default),
    clock: isClock,
    factory: (value) => isWhole(value, 0, factoryCount - 1),
    flag: (value) => typeof value === "boolean",
    words: (value) => isListOf(value, (word) => typeof word === "string" && isWord(word)),
    periods: (value) => isListOf(value, (ends) => Array.isArray(ends) && ends.length === 2 && ends.every(isClock)),
    windows: (value) => isListOf(value, isWindow),
    hours: (value) => typeof value === "string" && !notationFault("hours", value),
    weekdays: (value) => typeof value === "string" && !notationFault("weekdays", value),
    choice: (value) => field.choices?.includes(value as string) === true,
    amounts: (value) => wrongAmounts(field, value)?.length === 0,
  };
  const { kind, none } = field;
  const test = none ? (value: unknown) => value === none.value || tests[kind](value) : tests[kind];
  return field.optional ? (value) => value === undefined || test(value) : test;
}

export function isWhole(value: unknown, least: number, most: number): boolean {
  return Number.isInteger(value) && Number(value) >= least && Number(value) <= most;
}

function isNumberIn(value: unknown, least: number, most: number): boolean {
  return Number.isFinite(value) && Number(value) >= least && Number(value) <= most;
}

function isWindow(ends: unknown): boolean {
  const isTime = (time: unknown): boolean => isWhole(time, -LIMITS.horizonSeconds, LIMITS.horizonSeconds);
  return Array.isArray(ends) && ends.length === 2 && ends.every(isTime) && ends[0] <= ends[1];
}

function isId(value: unknown): boolean {
  return typeof value === "string" && value.length > 0 && value.length <= LIMITS.idLength;
}

function isListOf(value: unknown, isEntry: (entry: unknown) => boolean): boolean {
  return Array.isArray(value) && value.length <= LIMITS.listEntries && value.every(isEntry);
}
