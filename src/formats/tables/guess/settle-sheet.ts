// What the names alone leave open, the cells below them decide.

import { DAY_SECONDS, LIMITS } from "../../../model/limits.js";
import { LOADINGS } from "../../../model/vehicle.js";
import { clockText } from "../clock-text.js";
import { type Column, isMoment, kindOf, missingColumns } from "../columns.js";
import type { Mapping } from "../read/mapping.js";
import { hasTwoReadings } from "../read/numbers.js";
import { type Cell, isBlank, isFailure, meansNoValue, type Sheet, type SheetRow, tidyText } from "../read/sheet.js";
import { parseStamp } from "../read/times.js";
import { converted } from "../read/units.js";
import { parseWindows } from "../read/window-cells.js";
import { columnsIn } from "./header.js";
import { type Heading, headingsOf } from "./headings.js";
import { nameOf } from "./names.js";
import { withTexts } from "./text-headings.js";
import { withWeekdays } from "./weekday-headings.js";

const TEXTS_SAMPLED = 200;
const CLOCK = /^\d\d?(:\d\d|h\d\d$| ?[ap]\.?m)/i;
const DATE = /^\d{1,4}([-./])\d\d?\1\d{2,4}\b/;
const SERIAL_DAY = /^\d{5}$/;
const DAY_FRACTION = /^0[.,]\d+$/;

/** The sheet as it is read: each time is one cell, in a form of times. */
export function settled(sheet: Sheet, mappings: readonly Mapping[], factories: Sheet | undefined): Sheet {
  if (sheet.header.kind === "routes") return sheet;
  const fitting = fittingHeadings(sheet, mappings, factories);
  const hoursColumn = sheet.header.kind === "factories" ? "hours" : "shifts";
  const isSwitchedOff = mappings.some(({ column, heading }) => column === hoursColumn && heading === "");
  const deciding = sheet.header.kind === "orders" || isSwitchedOff ? fitting : withWeekdays(fitting);
  const headings = withTexts(sheet.header.kind, deciding, mappings);
  const times = [...headings.entries()].filter(
    ([, { column, scale, datePlace }]) => column && isMoment(column) && (scale || datePlace !== undefined),
  );
  function* rows(): Generator<SheetRow> {
    for (const row of sheet.rows()) {
      const cells = [...row.cells];
      for (const [place, heading] of times)
        if (place < cells.length) cells[place] = timeCell(row, place, heading, headings);
      yield { ...row, cells };
    }
  }
  return { ...sheet, header: { ...sheet.header, headings }, rows: times.length > 0 ? rows : sheet.rows };
}

/** Some of the different texts in each column. */
export function samplesOf(sheet: Sheet, most = TEXTS_SAMPLED): string[][] {
  const samples = sheet.header.headings.map(() => new Set<string>());
  let rowsLeft = sheet.header.kind === "routes" ? most : LIMITS[sheet.header.kind];
  for (const { cells } of sheet.rows()) {
    for (const [place, texts] of samples.entries()) if (texts.size < most) texts.add(tidyText(cells[place] ?? ""));
    if (--rowsLeft === 0) break;
  }
  return samples.map((texts) => [...texts].filter((text) => !meansNoValue(text) || isFailure(text)));
}

/** "Start" may be a place or a time, and "Ready" a time or a yes. */
function fittingHeadings(sheet: Sheet, mappings: readonly Mapping[], factories: Sheet | undefined): readonly Heading[] {
  const { kind, headings, missing, properNames } = sheet.header;
  const isOpen = ({ claim, datePlace }: Heading): boolean =>
    claim === "usual" || claim === "vague" || datePlace !== undefined;
  if (!headings.some(isOpen)) return headings;
  const samples = samplesOf(sheet);
  const isProper = properNames === "all";
  const fits = (place: number, column: Column): boolean =>
    isProper && factories && kindOf(column) === "factory"
      ? namesAFactory(samples[place], factories)
      : couldBe(column, samples[place], isProper);
  const names = headings.map(({ text }) => nameOf(text));
  const lacksDates = (place: number): boolean => !samples[place].some((text) => parseStamp(text)?.date);
  const fitting = headingsOf(names, { kind, mappings, isProper, fits, lacksDates });
  // A column that is needed is read anyway, so that its cells are named as wrong.
  return missingColumns(kind, columnsIn(fitting)).length > missing.length ? headings : fitting;
}

function namesAFactory(texts: readonly string[], factories: Sheet): boolean {
  const samples = samplesOf(factories, LIMITS.factories);
  const ids = factories.header.headings.flatMap(({ column }, place) => (column === "factory_id" ? samples[place] : []));
  return texts.some((text) => ids.includes(text));
}

function couldBe(column: Column, texts: readonly string[], isProper: boolean): boolean {
  const kind = kindOf(column);
  // Nothing is lost by leaving it, and beside another it is no rival.
  if (texts.length === 0) return false;
  // It is read so as to be refused.
  if (texts.every(isFailure)) return true;
  if (kind === "factory") return !texts.every((text) => CLOCK.test(text) || DATE.test(text));
  if (column === "loading") return texts.some((text) => LOADINGS.some((loading) => loading === text.toLowerCase()));
  if (kind === "periods") return texts.some((text) => /\d\D+\d/.test(text));
  if (kind === "hours")
    return texts.some((text) => /\d\D+\d|24\/7/.test(text) && !DATE.test(text) && !parseStamp(text));
  if (kind === "weekdays") return texts.some((text) => /\p{L}/u.test(text));
  if (kind === "windows") return texts.some(parseWindows);
  if (isMoment(column)) return texts.some((text) => (isProper ? /\d.|.\d/ : /\d/).test(text));
  return (kind !== "number" && kind !== "whole") || texts.some((text) => /\p{Nd}/u.test(text));
}

function timeCell(
  { cells }: SheetRow,
  place: number,
  { column, scale, datePlace }: Heading,
  all: readonly Heading[],
): Cell {
  const written = tidyText(cells[place]);
  const isCount = /^\d+([.,]\d+)?$/.test(written) && (typeof cells[place] === "number" || !hasTwoReadings(written));
  const count = Number(written.replace(",", "."));
  const time = scale && isCount ? clockText(Math.round(converted(count, scale))) : written;
  const date = datePlace === undefined ? "" : (cells[datePlace] ?? "");
  if (isFailure(written)) return written;
  if (isBlank(date)) return scale && isCount ? time : cells[place];
  if (meansNoValue(time)) {
    // A day that several times share is the due date, and sets no other limit.
    const isShared = all.some((other) => other.datePlace === datePlace && other.column !== column);
    return isShared && column !== "committed_completion_time" ? "" : date;
  }
  const clock = DAY_FRACTION.test(time) && time.length > 4 ? clockText(Math.round(count * DAY_SECONDS)) : time;
  if (DATE.test(clock) || parseStamp(clock)?.date) return cells[place];
  const seconds = SERIAL_DAY.test(tidyText(date)) ? parseStamp(clock)?.seconds : undefined;
  if (seconds !== undefined) return Number(tidyText(date)) + seconds / DAY_SECONDS;
  // A workbook's bare date is its first midnight.
  return `${tidyText(date).replace(/[ T]0?0:00(:00)?$/, "")} ${clock}`;
}
