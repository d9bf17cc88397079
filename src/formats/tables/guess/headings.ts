// Which column each name in a header means, for one kind of table.

import type { ListName } from "../../../model/check-instance.js";
import {
  COLUMNS,
  type Column,
  columnKeyed,
  DERIVED_COLUMNS,
  isForPeople,
  isMoment,
  isNamed,
  isNeeded,
  kindOf,
  namedColumn,
  UNITS,
  unitOf,
} from "../columns.js";
import { centsScale, costScale } from "../read/cost-units.js";
import { type Mapping, placesNamed } from "../read/mapping.js";
import { SCALES, type Scale, scaleNamed } from "../read/units.js";
import { isMoney } from "./amount-names.js";
import { FOREIGN_NAMES } from "./foreign-names.js";
import { named, type UsualName, VAGUE } from "./name-patterns.js";
import { type Name, withoutAccents } from "./names.js";
import { USUAL_NAMES } from "./usual-names.js";
import type { WeekdayColumn } from "./weekday-headings.js";

/** Why a name is taken for a column, with the best reason first. */
const CLAIMS = ["mapped", "proper", "converted", "usual", "vague", "unknown-unit"] as const;

export interface Heading {
  readonly text: string;
  /** Absent for a column that we do not read. */
  readonly column?: Column;
  /** What stands in brackets after the name, in lower case: a unit or a date format. */
  readonly remark?: string;
  readonly claim?: (typeof CLAIMS)[number];
  /** The unit that is stated. */
  readonly scale?: Scale;
  /** Of a time: the column that holds its date. */
  readonly datePlace?: number;
  /** It has no column of its own, and adds to `hours` or `shifts`. */
  readonly weekday?: WeekdayColumn;
  /** It is none of our columns, but chooses rows or tells how a vehicle loads. */
  readonly hasPurpose?: boolean;
}

export interface Reading extends Heading {
  readonly column: Column;
  readonly claim: (typeof CLAIMS)[number];
  /** Among claims of one sort, the lower wins. */
  readonly order?: number;
  /** Even if its unit is unknown, which is then refused. */
  readonly isMapped?: boolean;
  /** The name without its unit. */
  readonly stem?: string;
  readonly endsWindow?: boolean;
}

const DUE = "committed_completion_time";
/** The times that lie on the day of the delivery, unless they have a date. */
const TIMES_OF_THE_DAY: readonly Column[] = [DUE, "earliest_delivery_time", "ready_time", "latest_pickup_time"];
const NAMES_A_DAY = /(date|datum|termin|tag)$|^(date|fecha|day$)/;
const BARE_WEIGHT = named("max_weight_kg", ["weight|gewicht|poids|peso"], VAGUE);
const PLAIN_DAY = /^(date|datum|fecha)$/;

export interface HeadingContext {
  readonly kind: ListName;
  readonly mappings: readonly Mapping[];
  /** The table has all the columns that it needs under their proper names, so little else in it is ours. */
  readonly isProper: boolean;
  /** Whether the cells at a place could be that column's. */
  readonly fits?: (place: number, column: Column) => boolean;
  readonly lacksDates?: (place: number) => boolean;
}

/** Two headings get the same column only if nothing tells which is meant. */
export function headingsOf(names: readonly Name[], context: HeadingContext): Heading[] {
  const readings = names.map((name, place) => readingOf(name, place, context));
  for (const mapping of context.mappings.filter(({ kinds }) => kinds.includes(context.kind))) {
    for (const place of placesNamed(mapping.heading, names)) readings[place] = mappedReading(names[place], mapping);
  }
  if (!context.isProper) {
    pairDatesWithTimes(names, readings);
    pairDayWithWindow(names, readings, context);
    takeDayOfWindows(names, readings);
    countDemandAsPallets(readings);
    if (context.kind === "vehicles") takeWeightForPayload(names, readings);
  }
  return names.map(({ text, remark }, place) => {
    const reading = readings[place];
    const isRead = reading && !isSwitchedOff(reading, context) && !readings.some((other) => beats(other, reading));
    return isRead ? { remark, ...reading } : { text, remark };
  });
}

function readingOf(name: Name, place: number, { kind, isProper, fits }: HeadingContext): Reading | undefined {
  const keyed = columnKeyed(kind, name.key);
  // "Site name" may be all that a table has for an id, so text for people takes only the columns that are left.
  const proper = properReading(name, isForPeople(keyed) ? undefined : keyed);
  const isDerived = DERIVED_COLUMNS.some((column) => column === proper?.column);
  if (proper && proper.claim !== "unknown-unit" && !isDerived) return proper;
  const usual = USUAL_NAMES[kind].flatMap((entry, order) =>
    isProper && entry.isVague ? [] : (usualReading(name, entry, order) ?? []),
  );
  if (!isProper) usual.push(...foreignReadings(name, kind));
  // "Load time (min)" is no count of seconds to compare with the items.
  if (isDerived) return usual.find(({ scale }) => scale && scale.factor !== 1) ?? proper;
  // "capacity_kg" is the weight limit, but "capacity_litres" has a name of its own and is no volume to convert.
  const own = usual.every(({ column }) => isNamed(column)) ? namedReading(name, kind) : undefined;
  if (own && own.claim !== "usual") return own;
  return [...usual, ...(own ? [own] : [])].find(({ column }) => fits?.(place, column) ?? true) ?? proper;
}

/** Without its underscore it is only a usual name, as "Amount Due" and "Capacity Notes" are none of ours. */
function namedReading(name: Name, kind: ListName): Reading | undefined {
  const reading = properReading(name, namedColumn(kind, name));
  if (!reading || /^\p{L}+_/u.test(name.bare)) return reading;
  return isMoney(name) || reading.claim === "unknown-unit" ? undefined : { ...reading, claim: "usual" };
}

/** Among vague names, they come after the English ones. */
export function foreignReadings(name: Name, kind: ListName): Reading[] {
  const plain = { ...name, key: withoutAccents(name.key), stem: withoutAccents(name.stem) };
  return FOREIGN_NAMES[kind].flatMap(
    (entry, order) => usualReading(plain, entry, USUAL_NAMES[kind].length + order) ?? [],
  );
}

function properReading({ text, remark }: Name, column: Column | undefined): Reading | undefined {
  if (!column) return undefined;
  const unit = UNITS[column];
  if (!unit || !remark)
    return { text, column, claim: "proper", scale: momentScale(column, remark) ?? costScale(column, remark) };
  const scale = scaleNamed(unit, remark);
  return { text, column, scale, claim: !scale ? "unknown-unit" : scale === SCALES[unit][0] ? "proper" : "converted" };
}

function usualReading(name: Name, entry: UsualName, place: number): Reading | undefined {
  const { text, key, remark, stem, lastWord } = name;
  const { column, pattern, isVague, needsUnit, endsWindow, unit = UNITS[column] } = entry;
  const reading = { text, column, endsWindow, claim: isVague ? "vague" : "usual", order: isVague ? place : 0 } as const;
  if (pattern.test(key)) {
    const scale =
      unit && remark
        ? scaleNamed(unit, remark)
        : (costScale(column, remark, entry.scale) ?? momentScale(column, remark));
    const isUnitWrong = unit ? !scale && (needsUnit || remark) : scale && isVague;
    if (!isUnitWrong) return { ...reading, scale, stem: key };
  }
  if (!pattern.test(stem) || (stem === "" && lastWord.length < 2)) return undefined;
  // "Opening hours" are no count of hours.
  const counted = isVague || /^hours?$/.test(lastWord) ? undefined : momentScale(column, lastWord);
  const scale = unit ? scaleNamed(unit, lastWord) : (counted ?? centsScale(column, lastWord, entry.scale));
  return scale && { ...reading, scale, stem };
}

/** A time may be a count of some unit since midnight. */
function momentScale(column: Column, word: string | undefined): Scale | undefined {
  return word && isMoment(column) && !word.includes(":") ? scaleNamed("seconds", word) : undefined;
}

function mappedReading({ text, remark, lastWord }: Name, { column, scale: stated }: Mapping): Reading {
  const unit = unitOf(column);
  const shown = isMoment(column) ? momentScale(column, remark) : unit && scaleNamed(unit, remark || lastWord);
  const scale = stated ?? shown ?? costScale(column, remark);
  return { text, column, scale, claim: UNITS[column] && remark && !scale ? "unknown-unit" : "mapped", isMapped: true };
}

/** `--map ready_time=` says that the table has no such column. */
function isSwitchedOff({ column, claim }: Reading, { kind, mappings }: HeadingContext): boolean {
  return (
    claim !== "mapped" && !isNeeded(kind, column) && mappings.some((off) => off.column === column && off.heading === "")
  );
}

function beats(other: Reading | undefined, reading: Reading): boolean {
  if (other?.column !== reading.column || isForPeople(reading.column)) return false;
  const rank = ({ claim, isMapped }: Reading): number => (isMapped ? 0 : CLAIMS.indexOf(claim));
  const lead = rank(reading) - rank(other) || (reading.order ?? 0) - (other.order ?? 0);
  if (lead !== 0) return lead > 0;
  // The same in two units.
  const unitRank = ({ scale, column }: Reading): number => {
    const unit = unitOf(column);
    return scale && unit ? SCALES[unit].indexOf(scale) : Infinity;
  };
  return other.stem === reading.stem && unitRank(other) < unitRank(reading);
}

/** "Due date" and "Due time" are one column. */
function pairDatesWithTimes(names: readonly Name[], readings: (Reading | undefined)[]): void {
  for (const [place, { key }] of names.entries()) {
    const time = readings[place];
    if (!time || kindOf(time.column) !== "time" || !key.endsWith("time")) continue;
    const datePlace = names.findIndex((name) => name.key === key.replace(/time$/, "date"));
    const date = readings[datePlace];
    if (datePlace < 0 || date?.claim === "mapped") continue;
    readings[place] = { ...time, datePlace, remark: names[datePlace].remark ?? names[place].remark };
    readings[datePlace] = undefined;
  }
}

/** "Delivery date" gives its day to "Window start" and "Window end". */
function pairDayWithWindow(
  names: readonly Name[],
  readings: (Reading | undefined)[],
  { lacksDates }: HeadingContext,
): void {
  const end = readings.findIndex(
    (reading, place) =>
      reading?.column === DUE &&
      (reading.endsWindow || reading.isMapped) &&
      !NAMES_A_DAY.test(names[place].key) &&
      !readings.some((other) => beats(other, reading) && !other?.endsWindow),
  );
  const days = names.flatMap(({ key }, place) => {
    const reading = readings[place];
    const isOfDelivery = reading ? reading.column === DUE && !reading.isMapped : PLAIN_DAY.test(key);
    return isOfDelivery && NAMES_A_DAY.test(key) ? place : [];
  });
  if (end < 0 || days.length !== 1) return;
  const [datePlace] = days;
  readings[datePlace] = undefined;
  // A creation at 16:00 may be on any day before, so then no time gets a date.
  if (
    readings.some(
      (time, place) => time?.column === "creation_time" && time.datePlace === undefined && lacksDates?.(place),
    )
  )
    return;
  for (const [place, time] of readings.entries()) {
    if (!time || !TIMES_OF_THE_DAY.includes(time.column) || time.datePlace !== undefined) continue;
    if (NAMES_A_DAY.test(names[place].key)) continue;
    readings[place] = { ...time, datePlace, remark: names[datePlace].remark ?? names[place].remark };
  }
}

/** Beside "Delivery window", a plain "Date" is the day of the delivery. */
function takeDayOfWindows(names: readonly Name[], readings: (Reading | undefined)[]): void {
  const has = (column: Column): boolean => readings.some((reading) => reading?.column === column);
  const place = names.findIndex(({ key }, each) => !readings[each] && PLAIN_DAY.test(key));
  if (place < 0 || !has("delivery_windows") || has(DUE)) return;
  readings[place] = { text: names[place].text, column: DUE, claim: "vague" };
}

/** A fleet that counts no pallets gives its limits the orders' names. Beside pallets, "Weight" may be the vehicle's own. */
function takeWeightForPayload(names: readonly Name[], readings: (Reading | undefined)[]): void {
  const columns = readings.flatMap((reading) => (reading && reading.claim !== "vague" ? reading.column : []));
  if (!columns.some((column) => isNamed(column) || column.includes("cost") || column === "car_num")) return;
  if (readings.some((reading) => reading?.column === "capacity" || reading?.column === "max_weight_kg")) return;
  for (const [place, name] of names.entries()) readings[place] ??= usualReading(name, BARE_WEIGHT, 0);
}

/** Without items, there is nothing to compare a demand with: it is the load. */
function countDemandAsPallets(readings: (Reading | undefined)[]): void {
  if (readings.some((reading) => reading && COLUMNS.orders.anyOf.includes(reading.column))) return;
  for (const [place, reading] of readings.entries()) {
    if (reading?.column === "demand") readings[place] = { ...reading, column: "q_standard", claim: "vague" };
  }
}
