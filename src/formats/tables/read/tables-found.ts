// What was taken for what, as data.
import type { ListName } from "../../../model/check-instance.js";
import type { OwnHeadings } from "../../../model/instance.js";
import { type Column, UNITS } from "../columns.js";
import { unreadHeadings } from "../guess/header.js";
import { readCountPlace } from "./fleet-counts.js";
import { type Sheet, tidyText } from "./sheet.js";
import { SCALES } from "./units.js";

export interface TableFound {
  /** The file, and the sheet of a workbook. */
  readonly name: string;
  /** What it looks like. Absent if it is like none of our tables. */
  readonly kind?: ListName;
  /** Whether it is the instance's table of that kind. */
  readonly isTaken: boolean;
  /** A square matrix of routes has no headings to choose from. */
  readonly isMatrix: boolean;
  readonly columns: readonly ColumnFound[];
  /** All of them, in the table's order. */
  readonly headings: readonly string[];
  /** For each of `headings`, a value from the first rows. Empty for a table of no kind. */
  readonly examples: readonly string[];
  /** The headings that are not read. The option `map` can give any heading to a column. */
  readonly otherHeadings: readonly string[];
  /** The columns that it needs and lacks. */
  readonly missing: readonly Column[];
}

export interface ColumnFound {
  readonly column: Column;
  readonly heading: string;
  /** Of a time whose date stands in a column of its own. */
  readonly dateHeading?: string;
  /** What its numbers are taken to count. */
  readonly unit?: string;
  /** Neither our own name nor one from `map`. */
  readonly isGuess: boolean;
}

const ROWS_FOR_EXAMPLES = 30;

export function tableFound(sheet: Sheet, isTaken: boolean): TableFound {
  const { name, header } = sheet;
  const { kind, headings, missing, matrix } = header;
  const columns = headings.flatMap(({ text, column, claim, scale, datePlace, weekday }): ColumnFound[] => {
    if (weekday) return [{ column: kind === "vehicles" ? "shifts" : "hours", heading: text, isGuess: true }];
    if (!column) return [];
    const ours = UNITS[column];
    const unit = (scale ?? (ours && SCALES[ours][0]))?.name;
    const date = datePlace !== undefined && { dateHeading: headings[datePlace].text };
    const isGuess = claim === "usual" || claim === "vague";
    return [{ column, heading: text, ...date, ...(unit && { unit }), isGuess }];
  });
  const count = headings[readCountPlace(header)];
  const otherHeadings = matrix ? [] : unreadHeadings(header).flatMap((each) => (each === count ? [] : each.text));
  const all = matrix ? [] : headings.flatMap(({ text }) => text || []);
  const [isMatrix, examples] = [matrix !== undefined, matrix ? [] : examplesOf(sheet)];
  return { name, kind, isTaken, isMatrix, columns, headings: all, examples, otherHeadings, missing };
}

function examplesOf(sheet: Sheet): string[] {
  const { headings, line: headerLine } = sheet.header;
  const examples = headings.map(() => "");
  for (const { cells, line } of sheet.rows()) {
    if (line > headerLine + ROWS_FOR_EXAMPLES) break;
    for (const place of examples.keys()) examples[place] ||= tidyText(cells[place] ?? "");
  }
  return examples.filter((_, place) => headings[place].text !== "");
}

/** Undefined if all are spelt as ours. */
export function ownHeadings(sheets: readonly Sheet[]): OwnHeadings | undefined {
  const lists = sheets.flatMap(({ header: { kind, headings } }) => {
    const own = headings.flatMap(({ column, claim, text }) => (column && claim !== "proper" ? [[column, text]] : []));
    return own.length > 0 ? [[kind, Object.fromEntries(own)]] : [];
  });
  return lists.length > 0 ? Object.fromEntries(lists) : undefined;
}

export function otherTableFound(name: string, otherHeadings: readonly string[]): TableFound {
  const nothing = { columns: [], examples: [], missing: [] };
  return { name, isTaken: false, isMatrix: false, headings: otherHeadings, otherHeadings, ...nothing };
}
