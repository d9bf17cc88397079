// From files to tables whose columns are known.

import type { ListName } from "../../../model/check-instance.js";
import { InputError } from "../../../model/errors.js";
import { DRIVING_LAWS } from "../../../model/legal-hours.js";
import { zoneNamed } from "../../../model/time-zone.js";
import { LOADINGS } from "../../../model/vehicle.js";
import { TABLE_NAMES } from "../columns.js";
import { withBodyTypes } from "../guess/body-types.js";
import { chooseSheets, type Wanted } from "../guess/choose-sheets.js";
import { checkHeadings, describeTaken } from "../guess/heading-checks.js";
import { nameOf } from "../guess/names.js";
import { doubtRuleHeadings } from "../guess/rule-headings.js";
import { settled } from "../guess/settle-sheet.js";
import { doubtHiddenRows, withoutCancelled } from "../guess/status-rows.js";
import { chosenTablesOf } from "./chosen-tables.js";
import { constantsOf, mappingsOf } from "./column-map.js";
import { type Mapping, placesNamed } from "./mapping.js";
import { Problems } from "./problems.js";
import { conditionsOf, filtered, placeConditions, withPurpose } from "./row-filter.js";
import { DATE_ORDERS, noteTo, quoted, type ReadOptions, type Sheet } from "./sheet.js";
import { Table } from "./table.js";
import type { TableSource } from "./table-source.js";
import { tableFound } from "./tables-found.js";
import { encodingNamed } from "./text-file.js";
import { parseStamp } from "./times.js";

const MOST_KMH = 200;

/** Routes stand in no table, in one or in two. */
export type Tables<Kind extends ListName> = { [Each in Kind]: Each extends "routes" ? Table[] : Table };

/** The tables share their `problems`. Throws `InputError` if it is not clear what a column is. */
export async function openTables<Kind extends ListName>(
  source: TableSource,
  wanted: Wanted<Kind>,
  options: ReadOptions,
): Promise<Tables<Kind>> {
  checkOptions(options);
  const mappings = mappingsOf(options);
  const sheets = await chooseSheets(source, wanted, options).catch((error: Error) => {
    source.onNoTables?.();
    throw error;
  });
  expectMappedColumns(mappings, sheets);
  const problems = new Problems();
  const [factories] = (sheets as Partial<Record<ListName, Sheet[]>>).factories ?? [];
  const conditions = placeConditions(Object.values<Sheet[]>(sheets).flat(), options);
  const open = (sheet: Sheet): Table => {
    const own = conditions.filter((condition) => condition.sheet === sheet);
    const named = own.flatMap(({ place, isNegated }) => (isNegated ? [] : place));
    const rest = withoutCancelled(filtered(settled(sheet, mappings, factories), own, options), named, options);
    const chosen = withPurpose(
      rest,
      own.map(({ place }) => place),
    );
    doubtHiddenRows(chosen, options);
    return new Table(withBodyTypes(chosen, options), problems, options);
  };
  const entries = wanted.kinds.map((kind) => [kind, sheets[kind].map(open)] as const);
  const tables = entries.flatMap(([, ofKind]) => ofKind);
  for (const table of tables) table.neighbours = tables;
  for (const { sheet } of tables) source.onTable?.(tableFound(sheet, true));
  for (const table of tables) checkHeadings(table);
  problems.throwIfAny();
  const switchedOff = mappings.filter(({ heading }) => heading === "").map(({ column }) => column);
  for (const table of tables) {
    const taken = describeTaken(table.sheet);
    if (taken) noteTo(options, `${table.sheet.name}: took ${taken}`);
    doubtRuleHeadings(table, switchedOff);
  }
  return Object.fromEntries(
    entries.map(([kind, ofKind]) => [kind, kind === "routes" ? ofKind : ofKind[0]]),
  ) as Tables<Kind>;
}

/** Throws `InputError` for an option that is wrong whatever the tables hold. */
export function checkOptions(options: ReadOptions): void {
  const { encoding, dateOrder, decimalMark, speed, loading, drivingRules, start } = options;
  mappingsOf(options);
  constantsOf(options);
  chosenTablesOf(options);
  conditionsOf(options);
  if (decimalMark !== undefined && decimalMark !== "." && decimalMark !== ",") {
    throw new InputError(`decimal mark is ${quoted(decimalMark)}; expected "." or ","`);
  }
  if (options.timeZone !== undefined) zoneNamed(options.timeZone);
  if (encoding !== undefined) encodingNamed(encoding);
  if (dateOrder !== undefined && !DATE_ORDERS.includes(dateOrder)) {
    throw new InputError(`date order is ${quoted(dateOrder)}; expected ${DATE_ORDERS.join(" or ")}`);
  }
  if (loading !== undefined && !LOADINGS.includes(loading)) {
    throw new InputError(`loading is ${quoted(loading)}; expected ${LOADINGS.join(" or ")}`);
  }
  if (speed !== undefined && !(typeof speed === "number" && speed >= 1 && speed <= MOST_KMH)) {
    throw new InputError(`speed is ${quoted(speed)}; expected a number of km/h from 1 to ${MOST_KMH}`);
  }
  if (drivingRules !== undefined && !DRIVING_LAWS.includes(drivingRules)) {
    throw new InputError(`drivingRules is ${quoted(drivingRules)}; expected ${DRIVING_LAWS.join(" or ")}`);
  }
  if (start !== undefined && !(typeof start === "string" && parseStamp(start.trim()))) {
    throw new InputError(`start is ${quoted(start)}; expected a time such as 8:05, 2024-03-01 or 2024-03-01 08:05`);
  }
  for (const name of ["mergeLines", "onTheDay", "reversePriority", "returnHome"] as const) {
    const value = options[name];
    if (value === undefined || typeof value === "boolean") continue;
    throw new InputError(`${name} is ${quoted(value)}; expected true or false`);
  }
}

/** A mistyped name would leave its column unread. It may be meant for a table that this caller does not read. */
function expectMappedColumns(mappings: readonly Mapping[], sheets: Partial<Record<ListName, Sheet[]>>): void {
  for (const mapping of mappings) {
    const { column, heading, kinds } = mapping;
    if (heading === "" || !kinds.every((kind) => sheets[kind])) continue;
    const theirs = kinds.flatMap((kind) => sheets[kind] ?? []);
    const texts = theirs.flatMap(({ header }) => header.headings.map(({ text }) => text));
    if (placesNamed(mapping.heading, texts.map(nameOf)).length > 0) continue;
    const where =
      theirs.map(({ name }) => name).join(" or ") ||
      `a table of ${kinds.map((kind) => TABLE_NAMES[kind]).join(" or ")}`;
    throw new InputError(`--map gives ${quoted(heading)} for ${column}; expected a column of that name in ${where}`);
  }
}
