// What a user must be told, or asked, about the names of a table's columns.

import { type Column, isForPeople, isMoment, UNITS } from "../columns.js";
import { countPlace, readCountPlace } from "../read/fleet-counts.js";
import { listed, quoted, type Sheet } from "../read/sheet.js";
import { NOWHERE, type Table } from "../read/table.js";
import { describeScales, SCALES, scaleNamed } from "../read/units.js";
import { unreadHeadings } from "./header.js";
import type { Heading } from "./headings.js";
import { wordsOf } from "./names.js";
import { samplesOf } from "./settle-sheet.js";

/** Columns that give the unit of another, row by row. */
const UNIT_COLUMNS = [
  {
    column: "q_standard",
    unit: "pallets",
    name: /^((qty|quantity|base|sales|order) )?(uom|unit|unit of measure)$|^(me|(mengen)?einheit|unité|unidad)$/,
  },
  { column: "weight_kg", unit: "kg", name: /^(weight|wt) (uom|unit)$|^gewichtseinheit$/ },
  { column: "distance", unit: "km", name: /^(distance )?(uom|unit)$/ },
] as const;

export function checkHeadings(table: Table): void {
  const { headings, line, properNames } = table.sheet.header;
  for (const [column, place] of table.places) {
    if (place === NOWHERE || isForPeople(column)) continue;
    const rivals = headings.filter((heading) => heading.column === column);
    if (rivals.length > 1) table.report(line, undefined, describeRivals(table.sheet, column, rivals));
    const { text, claim } = headings[place];
    const unit = UNITS[column];
    if (claim !== "unknown-unit" || !unit) continue;
    table.report(line, undefined, `a column is named ${quoted(text)}; expected ${column} in ${describeScales(unit)}`);
  }
  if (properNames !== "all") checkUnitColumns(table);
  const count = countPlace(table.sheet.header);
  if (count !== readCountPlace(table.sheet.header)) {
    table.warn(line, undefined, `column ${quoted(headings[count].text)} is not read; each row is one vehicle`);
  }
}

function describeRivals(sheet: Sheet, column: Column, rivals: readonly Heading[]): string {
  const names = [...new Set(rivals.map(({ text }) => quoted(text)))];
  if (names.length === 1 || rivals[0].claim === "proper") return `two columns are named ${column}; expected one`;
  // A date alone would be refused beside times of day.
  const samples = isMoment(column) ? samplesOf(sheet) : [];
  const timed = rivals.find((rival) =>
    samples[sheet.header.headings.indexOf(rival)]?.some((text) => text.includes(":")),
  );
  const example = quoted((timed ?? rivals[0]).text);
  const cure = rivals[0].claim === "mapped" ? "map only one" : `say which, as in --map ${column}=${example}`;
  return `${names.join(" and ")} could each be ${column}; ${cure}`;
}

function unreadPlace({ header }: Sheet, name: RegExp): number {
  return header.headings.findIndex(
    ({ column, text }) => !column && name.test(wordsOf(text).join(" ").replace("uo m", "uom")),
  );
}

/** A "Qty" of 480 beside a "UoM" of "EA" is no count of pallets. */
function checkUnitColumns(table: Table): void {
  const { headings, line } = table.sheet.header;
  for (const { column, unit, name } of UNIT_COLUMNS) {
    const heading = headings.find((each) => each.column === column);
    const place = unreadPlace(table.sheet, name);
    if (!heading || place < 0 || heading.scale || heading.claim === "mapped" || /pal|plt|q_/i.test(heading.text))
      continue;
    const other = samplesOf(table.sheet)[place].find((text) => scaleNamed(unit, text.toLowerCase())?.factor !== 1);
    if (other === undefined) continue;
    const fact = `${quoted(heading.text)} would be read as ${SCALES[unit][0].name}, but ${quoted(headings[place].text)} holds ${quoted(other)}`;
    const cure = unit === "pallets" ? `--map ${column}=NAME names the column of pallets` : "put the unit in its name";
    table.report(line, undefined, `${fact}; ${cure}`);
  }
}

/** What was taken for what, and what was left. Empty for a table of proper names. */
export function describeTaken({ header, constants }: Sheet): string {
  const { headings, matrix } = header;
  const taken = headings.flatMap(({ text, column, claim = "proper", scale, datePlace }) => {
    if (!column || isForPeople(column) || (claim === "proper" && (scale?.factor ?? 1) === 1 && datePlace === undefined))
      return [];
    const unit = UNITS[column];
    const unitName =
      unit === "pallets" || column === "q_standard" ? undefined : (scale ?? (unit && SCALES[unit][0]))?.name;
    const date = datePlace === undefined ? "" : `${quoted(headings[datePlace].text)} with `;
    return `${matrix ? "the matrix" : date + quoted(text)} for ${column}${unitName ? ` in ${unitName}` : ""}`;
  });
  const weekdays = headings.filter(({ weekday }) => weekday).map(({ text }) => text);
  if (weekdays.length > 0)
    taken.push(`${listed(weekdays)} for ${header.kind === "vehicles" ? "shifts" : "hours"} on those days`);
  const count = headings[readCountPlace(header)];
  if (count) taken.push(`${quoted(count.text)} for the number of such vehicles`);
  for (const { column, value } of constants?.values() ?? [])
    taken.push(`${quoted(value)} as ${column} where a row has none`);
  // Text for people decides nothing, so it alone is worth no note.
  for (const { text, column, claim } of taken.length > 0 ? headings : [])
    if (isForPeople(column) && claim !== "proper") taken.push(`${quoted(text)} for ${column}`);
  const unread = unreadHeadings(header).flatMap((heading) => (heading === count ? [] : heading.text));
  return taken.join(", ") + (taken.length > 0 && unread.length > 0 ? `; not read: ${listed(unread)}` : "");
}
